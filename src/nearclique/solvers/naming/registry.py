"""The built-in solvers by name.

A solver with a search of its own is a module with a function `solve` (in_process.py), and one line
in SOLVERS. That line gives it three things.

- Its `arguments` are fixed, and `solve` gets them by name.
- Its `options` are the numbers that a user may set. `solve` gets those that are set as `tuned`.
- Its `host` (`solvers/parts/hosts.py`) says which kinds of part it takes, and `parts` which it has.
  With `host=GuestHost()`, `solve` gets `guests` whenever a user adds a bound or a filter.
  `solvers/ladder/node/guests.py` shows how a search lets them read a node of its own form.

A run's key holds all three, beside the fingerprint of the code. Stored runs are found by that key,
so tests/solvers/test_settings.py pins its form.
"""

from dataclasses import replace
from pathlib import Path
from typing import Any

from nearclique.problems.registry import find_problem
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.ladder.thresholds import DEFAULTS, OPTIONS, WITHOUT
from nearclique.solvers.naming.options import Options
from nearclique.solvers.parts.declaration import Declaration, Entry
from nearclique.solvers.parts.hosts import AssembledHost, GuestHost, OneBoundHost, OwnBoundHost
from nearclique.solvers.rivals import CITATIONS, RIVALS
from nearclique.support.errors import InputError, unknown_name

DEFAULT, DEFAULT_ENUMERATOR = "Ladder", "WODC_E"
_OURS, _WODC = "nearclique", "Jang, Nam and Park, 2026"
DNBK_HOST = OneBoundHost(family_prefix="DnBk_")


def _search(name: str, problem: str, module: str, citation: str, **traits: Any) -> InProcess:
    return InProcess(name, problem, f"nearclique.solvers.{module}", citation=citation, **traits)


def _ladder(without: str) -> InProcess:
    name = f"Ladder/{without}".rstrip("/")
    options = Options(own={it: DEFAULTS[it] for it in OPTIONS if it not in WITHOUT[without]})
    traits = {"threaded": True, "arguments": {"without": without}, "options": options}
    host = GuestHost(family_prefix="Ladder_")
    return _search(name, "maximum", "ladder.climb.solve", _OURS, host=host, **traits)


def _wodc_s() -> InProcess:
    host = OwnBoundHost(family_prefix="WODC_S_", own_bound="sorting")
    parts = Declaration(bounds=(host.own_bound,))
    return _search("WODC_S", "maximum", "wodc.maximum", _WODC, host=host, parts=parts)


def _dnbk(name: str, bound: Entry) -> InProcess:
    parts = Declaration(bounds=(bound,))
    options = Options().with_parts(parts.files())
    traits = {"host": DNBK_HOST, "parts": parts, "options": options, "nontrivial_only": True}
    return _search(name, "maximum", "dnbk.decompose", "Luo, Zhou, Wang and Xiao, 2024", **traits)


def declared(name: str, parts: Declaration) -> InProcess:
    citation = CITATIONS.get(name, _OURS)
    return _search(name, "maximum", "parts.assembly", citation, host=AssembledHost(), parts=parts)


def _wodc_e(without: str) -> InProcess:
    name = f"WODC_E-{without}".rstrip("-")
    traits = {"threaded": True, "arguments": {"without": without}}
    return _search(name, "enumeration", "wodc.enumeration", _WODC, **traits)


def _pivot(name: str, pruning: bool) -> InProcess:
    citation = "Dai, Li, Liao and Wang, 2023"
    traits = {"threaded": True, "arguments": {"pruning": pruning}}
    return _search(name, "enumeration", "pivot.enumeration", citation, **traits)


def _domega(name: str, binary: bool) -> InProcess:
    traits = {"threaded": True, "largest_k": 0, "arguments": {"binary": binary}}
    return _search(name, "maximum", "domega.gap", "Walteros and Buchanan, 2020", **traits)


def _mfds(name: str, module: str, **arguments: Any) -> InProcess:
    branching, citation = module == "framework", "Zhou, Luo, Wang and Fu, 2025"
    traits = {"seeded": branching, "limited": not branching, "bound_only": module == "graph_bounds"}
    return _search(name, "dense", f"mfds.{module}", citation, arguments=arguments, **traits)


SOLVERS = [
    _ladder(""),
    _dnbk("DnBk", "pack_color_conf"),
    _dnbk("DnBk_S", "sorting"),
    _dnbk("DnBk_Club", "club"),
    _dnbk("DnBk_P", "packing"),
    _dnbk("DnBk_C", "coloring"),
    _dnbk("DnBk_L", "layered"),
    _wodc_s(),
    _search("Ladder_plain", "maximum", "ladder.plain", _OURS),
    *(declared(name, parts) for name, parts in RIVALS.items()),
    *map(_wodc_e, ["", "pivot", "selection", "reduction"]),
    _pivot("Pivot2", pruning=False),
    _pivot("Pivot2+", pruning=True),
    _domega("dOmega", binary=False),
    _domega("dOmega_BS", binary=True),
    *map(_ladder, filter(None, WITHOUT)),  # Ladder/IDEA is Ladder without that one
    _search("Ladder", "dense", "ladder.dense.solve", _OURS, threaded=True),
    replace(_ladder(""), problem="profile", arguments={"every_k": True}),
    replace(_wodc_s(), problem="profile"),
    _mfds("TwoDeg-BnB", "framework", order="two-hop"),
    _mfds("Deg-BnB", "framework", order="degeneracy"),
    _mfds("BnB", "framework", order=""),
    _mfds("TwoDeg-BnB/ub", "framework", order="two-hop", bounding=False),
    _mfds("TwoDeg-MIP", "mip", order="two-hop"),
    _mfds("Deg-MIP", "mip", order="degeneracy"),
    _mfds("MIP", "mip", order=""),
    _mfds("LP-bound", "graph_bounds", kind="lp"),
    _mfds("Simple-bound", "graph_bounds", kind="simple"),
    _mfds("SortBound", "graph_bounds", kind="sort"),
]


# No experiment runs it: it answers `--containing` and `--overlap`.
WITH_CONDITIONS = _search("Ladder", "maximum", "ladder.conditions.solve", _OURS)


def dnbk_with(bound_file: Path) -> InProcess:
    return _dnbk(f"DnBk_{bound_file.stem}", bound_file)


def names_for(problem: str) -> list[str]:
    return [it.name for it in SOLVERS if it.problem == problem and not it.bound_only]


def find_solver(name: str, problem: str | None = None) -> InProcess:
    """A built-in one. Ladder has several problems; without one named, it is the first."""
    named = [solver for solver in SOLVERS if solver.name.lower() == name.lower()]
    for solver in named:
        if problem in (None, solver.problem):
            return solver
    if named:
        other = find_problem(named[0].problem)
        which = f"that of `nearclique {other.command}`" if other.command else other.name
        raise InputError(f"{named[0].name} solves another problem: {which}")
    raise unknown_name("solver", name, names_for(problem) if problem else [s.name for s in SOLVERS])
