"""Trying a user's part or solver before it is used, in a process that may crash or hang."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.bounds.loading import load_bound
from nearclique.harness.execution.limited import Ending, call_limited
from nearclique.harness.records.record import Limits
from nearclique.problems.status import Status
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import Numbers
from nearclique.solvers.parts.declaration import part_in
from nearclique.solvers.parts.findings import LostSet, PartCheck
from nearclique.solvers.parts.hosts import Host
from nearclique.support.errors import InputError
from nearclique.support.explaining import explain
from nearclique.support.importing import checked_fingerprint
from nearclique.support.progress import announced

if TYPE_CHECKING:
    from nearclique.bounds.checking.soundness import BoundCheck

LIMITS = Limits(seconds=300, memory=4 * 10**9)  # compiling included
SOLVER_LIMITS = Limits(seconds=120, memory=4 * 10**9)


def _in_child(work: Callable[[], Any], path: Path, limits: Limits) -> tuple[Any, str]:
    """Its value, or else what became of the process. Bad input is raised here."""

    def guarded() -> Any:
        try:
            return work()
        except InputError as error:
            return error

    with announced(f"compiling and checking {path}"):
        ending: Ending = call_limited(guarded, limits)
    if isinstance(ending.value, InputError):
        raise ending.value
    causes = {
        Status.TIMEOUT: f"it had not ended after {limits.seconds:g} s",
        Status.MEMOUT: f"it took more than {limits.memory / 1e9:g} GB",
        Status.ERROR: f"it crashed the process ({(ending.log.strip().splitlines() or [''])[-1]})",
    }
    return ending.value, f"{path}: {causes[ending.failure]}" if ending.failure else ""


def check_bound(path: Path, options: Numbers | None = None) -> "BoundCheck":
    """Raises InputError if the file cannot be loaded or compiled."""
    from nearclique.bounds.checking.soundness import BoundCheck, examine

    checked_fingerprint(path)
    found, failure = _in_child(lambda: examine(load_bound(path), path, options), path, LIMITS)
    return BoundCheck(False, 0, failure) if failure else found


def check_part(path: Path, options: Numbers) -> PartCheck:
    """A bound must pass as DnBk's, and in the search made of parts."""
    if part_in(path)[1] == "bound" and not (found := check_bound(path, options)).sound:
        return PartCheck(False, found.nodes, found.problem, found.counterexample)
    from nearclique.solvers.parts.checking import examine

    check, failure = _in_child(lambda: examine(path, options), path, LIMITS)
    return PartCheck(False, 0, failure) if failure else check


def check_for_host(host: Host, path: Path, options: Numbers) -> "BoundCheck | PartCheck":
    """Where only a bound can run, the file need not also pass in the search made of parts."""
    if host.kinds == ("bound",):
        return check_bound(path, options)
    return check_part(path, options)


def check_solver(solver: InProcess) -> None:
    """Raises InputError unless it loads and runs on a square. Each later answer is checked."""
    from nearclique.solvers.running.supervise import make_ready

    path = solver.file
    assert path

    def run() -> None:
        try:
            make_ready(solver)
        except InputError:
            raise
        except Exception as error:
            raise InputError(explain(error, path)) from None

    if failure := _in_child(run, path, SOLVER_LIMITS)[1]:
        raise InputError(failure)


def describe_check(check: "BoundCheck | PartCheck") -> str:
    """For people."""
    if check.sound:
        cases = (
            f"{check.cases:,} graphs" if isinstance(check, PartCheck) else f"{check.nodes:,} nodes"
        )
        return f"sound on all {cases}, each held to exhaustive search"
    if not (found := check.counterexample):
        return check.problem
    edges = [f"{u}-{v}" for u, v in found.edges]
    facts: dict[str, Any]
    if isinstance(found, LostSet):
        facts = {"k": found.k, "vertices": list(range(found.vertex_count)), "edges": edges}
        facts |= {"size to beat": found.lower_bound, "search's answer": found.found}
        facts |= {"a largest set": found.largest_set}
        if found.on_lists:
            facts["only on lists"] = "a large node has no adjacency matrix; use count_neighbors"
    else:
        facts = {"k": found.k, "vertices": found.vertices, "edges": edges}
        facts |= {"chosen (P)": found.chosen, "branchable (R)": found.branchable}
        facts |= {"lower bound": found.lower_bound, "bound's value": found.value}
        facts |= {"larger set": found.larger_set}
    lines = [
        f"  {name:15} {' '.join(map(str, it)) or 'none' if isinstance(it, list) else it}"
        for name, it in facts.items()
    ]
    return "\n".join([f"{check.problem}, so it is not sound. The smallest case found:", *lines])
