"""The command that compiles solvers ahead of their first use."""

import json
import time
from typing import Annotated

from nearclique.cli.commands import Argument
from nearclique.cli.flags import AsJson
from nearclique.support.errors import InputError
from nearclique.support.files import user_cache

Names = Annotated[list[str] | None, Argument(metavar="SOLVER", help="Default: all of them.")]


def compile_solvers(solvers: Names = None, as_json: AsJson = False) -> None:
    """Compile the solvers now, on all cores, so that no later command waits for that."""
    from nearclique.compiler.cache.ahead import compile_all
    from nearclique.compiler.cache.keys import kernels_behind
    from nearclique.compiler.cache.store import path_of
    from nearclique.solvers.naming.registry import SOLVERS, WITH_CONDITIONS
    from nearclique.solvers.naming.roster import Roster
    from nearclique.support.machine import cpus_at_hand

    started = time.monotonic()
    named = [it for name in solvers or [] for it in Roster().named(name)] or SOLVERS
    if any(it.name == WITH_CONDITIONS.name for it in named):
        named = [*named, WITH_CONDITIONS]
    roots = [kernel for it in named for kernel in getattr(it, "kernels", [])]
    kernels = kernels_behind([*roots, *_other_users_of_kernels(everything=not solvers)])
    made = compile_all(kernels, cpus_at_hand(), "compiling")
    if not all(path_of(it).exists() for it in kernels):
        raise InputError(f"the compiled code cannot be written to {user_cache()}")
    seconds = time.monotonic() - started
    facts = {"functions": len(kernels), "compiled": made, "folder": str(user_cache())}
    said = f"All {len(kernels)} functions are in {user_cache()}; {made} took {seconds:.0f} s."
    print(json.dumps(facts) if as_json else said)


def _other_users_of_kernels(everything: bool) -> list[object]:
    """What reads graphs and writes answers, and with `everything` what compares bounds."""
    from nearclique.bounds.checking.exact import exhaust
    from nearclique.bounds.loading import BUILT_IN, built_in_bound
    from nearclique.cli.set_writer import SetWriter
    from nearclique.graphs import build, facts, vertex_sets
    from nearclique.graphs.text import scan
    from nearclique.queries import links, listing
    from nearclique.solvers.dnbk import sampling

    found: list[object] = [build.from_numbered, scan.read_pairs, scan.read_rows, facts.degeneracy]
    found += [vertex_sets.induced, SetWriter, links.predict, listing.list_sets]
    if everything:
        found += [exhaust, sampling.sample_nodes, sampling.measure]
        found += map(built_in_bound, BUILT_IN.values())
    return found
