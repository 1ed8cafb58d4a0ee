"""Trying a user's part or solver before it is used, in a process that may crash or hang."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.bounds.loading import load_bound
from nearclique.harness.execution.limited import Ending, call_limited
from nearclique.harness.records.record import Limits
from nearclique.harness.records.runs_csv import run_columns
from nearclique.problems.status import Status
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import Numbers
from nearclique.solvers.parts.declaration import load_part, part_in
from nearclique.solvers.parts.findings import HOSTS, OF_PARTS, LostSet, PartCheck
from nearclique.solvers.parts.hosts import GUEST_KINDS, AssembledHost, OneBoundHost
from nearclique.support.errors import InputError
from nearclique.support.explaining import explain
from nearclique.support.importing import checked_fingerprint
from nearclique.support.progress import announced

if TYPE_CHECKING:
    from nearclique.bounds.checking.soundness import BoundCheck, Counterexample

LIMITS = Limits(seconds=900, memory=4 * 10**9)  # compiling included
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


def check_counters(part: Any, path: Path, options: Iterable[str] = ()) -> None:
    from nearclique.primitives.control.part_state import counter_names  # slow to import

    for name in {*run_columns(), *options}.intersection(counter_names(part)):
        raise InputError(f"{path}: rename the counter {name}: runs.csv has a column of that name")


def _loaded(path: Path, kind: str) -> Any:
    part = load_bound(path) if kind == "bound" else load_part("", path)
    check_counters(part, path)
    return part


def check_bound(path: Path, options: Numbers | None = None, kind: str = "bound") -> "BoundCheck":
    """On single nodes; a filter is checked alike. Raises InputError if the file cannot be loaded or
    compiled."""
    from nearclique.bounds.checking.soundness import BoundCheck, examine

    checked_fingerprint(path)
    found, failure = _in_child(lambda: examine(_loaded(path, kind), path, options), path, LIMITS)
    return BoundCheck(False, 0, failure) if failure else found


def _check_in(hosts: list[str], path: Path, kind: str, options: Numbers) -> PartCheck:
    from nearclique.solvers.parts.checking import examine

    if kind in GUEST_KINDS and not (found := check_bound(path, options, kind)).sound:
        return PartCheck(False, found.nodes, found.problem, found.counterexample)
    check, failure = _in_child(
        lambda: examine(path, _loaded(path, kind), kind, options, hosts), path, LIMITS
    )
    return PartCheck(False, 0, failure) if failure else check


def check_part(path: Path, options: Numbers) -> PartCheck:
    """In every host that takes its kind."""
    kind = part_in(path)[1]
    return _check_in(HOSTS if kind in GUEST_KINDS else [OF_PARTS], path, kind, options)


def _kind_in(solver: InProcess, path: Path) -> str:
    is_its_bound = isinstance(solver.host, OneBoundHost) and path == Path(solver.parts.bounds[0])
    return "bound" if is_its_bound else part_in(path)[1]


def part_of(solver: InProcess, path: Path) -> Any:
    """The function in one of its files."""
    return _loaded(path, _kind_in(solver, path))


def check_for_solver(solver: InProcess, path: Path, options: Numbers) -> PartCheck:
    """The file need pass only in the host where it is to run."""
    host = solver.host
    name = OF_PARTS if isinstance(host, AssembledHost) else host.family_prefix.rstrip("_")
    return _check_in([name], path, _kind_in(solver, path), options)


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


def _facts_of_graph(found: LostSet) -> dict[str, Any]:
    facts: dict[str, Any] = {"host": found.host, "k": found.k}
    if found.graph:
        facts["graph"] = found.graph
    else:
        facts["vertices"] = list(range(found.vertex_count))
        facts["edges"] = [f"{u}-{v}" for u, v in found.edges]
    facts |= {"size to beat": found.lower_bound, "search's answer": found.found}
    facts |= {"a largest set": found.largest_set}
    if found.on_lists:
        facts["only on lists"] = "a large node has no adjacency matrix; use count_neighbors"
    if found.graph:
        facts["only if large"] = "repacking renumbers the candidates; see docs/state.md"
    return facts


def _facts_of_node(found: "Counterexample") -> dict[str, Any]:
    edges = [f"{u}-{v}" for u, v in found.edges]
    facts = {"k": found.k, "vertices": found.vertices, "edges": edges}
    facts |= {"chosen (P)": found.chosen, "branchable (R)": found.branchable}
    facts |= {"lower bound": found.lower_bound}
    facts |= {"dropped": found.dropped} if found.dropped else {"bound's value": found.value}
    facts |= {"larger set": found.larger_set}
    if found.then_chosen:
        facts["then chosen"] = found.then_chosen
        facts["only below"] = "a child may number its candidates anew; see docs/state.md"
    return facts


def describe_check(check: "BoundCheck | PartCheck") -> str:
    """For people."""
    if check.sound and isinstance(check, PartCheck):
        hosts = " and ".join(filter(None, [", ".join(check.hosts[:-1]), check.hosts[-1]]))
        return (
            f"sound on all {check.cases:,} graphs, each held to exhaustive search, and on "
            f"{check.large_cases} larger ones; tried in {hosts}"
        )
    if check.sound and not isinstance(check, PartCheck):
        return f"sound on all {check.nodes:,} nodes, each held to exhaustive search"
    if not (found := check.counterexample):
        return check.problem
    facts = _facts_of_graph(found) if isinstance(found, LostSet) else _facts_of_node(found)
    lines = [
        f"  {name:15} {' '.join(map(str, it)) or 'none' if isinstance(it, list) else it}"
        for name, it in facts.items()
    ]
    return "\n".join([f"{check.problem}, so it is not sound. The smallest case found:", *lines])
