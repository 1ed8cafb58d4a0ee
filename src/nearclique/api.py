"""The functions behind the commands."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from numbers import Integral, Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.graphs.convert import to_graph
from nearclique.graphs.facts import degeneracy
from nearclique.graphs.formats.complexes import read_complexes
from nearclique.graphs.graph import Dropped, Graph
from nearclique.graphs.sources.library import Library
from nearclique.solvers.density import density_of
from nearclique.solvers.largest_set import run_profile, run_solver
from nearclique.solvers.links import run_prediction
from nearclique.solvers.listing import iterate_sets, run_enumeration
from nearclique.solvers.registry import DEFAULT, DEFAULT_ENUMERATOR, Solver, dnbk_with, find_solver
from nearclique.solvers.result import Enumeration, Prediction, Profile, Result
from nearclique.solvers.result import Link as Link
from nearclique.solvers.supervise import Control
from nearclique.support.errors import InputError
from nearclique.support.progress import Ticker

if TYPE_CHECKING:
    from nearclique.analysis.statistics.comparison import Verdict
    from nearclique.bounds.checking.soundness import BoundCheck

MOST_THREADS = 1024
MOST_PROFILE_K = 100_000


@dataclass(frozen=True)
class GraphInfo:
    vertices: int
    edges: int
    degeneracy: int
    format: str
    dropped: Dropped


def read_graph(path: str | os.PathLike[str], format: str | None = None) -> Graph:
    """Read a graph file, or get a benchmark graph by its name.

    >>> read_graph("soc-karate")
    <Graph with 34 vertices and 78 edges>

    Loops, repeated edges and directions are dropped. The format is found from the content, unless
    `format` names it. Raises InputError if it cannot be read.
    """
    return Library.nearby().get(os.fspath(path), format).graph


def _graph(source: Any) -> Graph:
    return read_graph(source) if isinstance(source, str | os.PathLike) else to_graph(source)


def graph_info(graph: Any) -> GraphInfo:
    """The size and degeneracy of anything that `max_defective_clique` takes as a graph."""
    graph = _graph(graph)
    return GraphInfo(
        graph.vertex_count, graph.edge_count, degeneracy(graph), graph.format, graph.dropped
    )


def max_defective_clique(
    graph: Any,
    k: int,
    solver: str = DEFAULT,
    time_limit: float | None = None,
    threads: int = 1,
    bound: str | os.PathLike[str] | None = None,
) -> Result:
    """The largest set of vertices that misses at most k edges.

    >>> max_defective_clique([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=1).vertices
    [1, 2, 3, 4]

    `graph` is a Graph, a path, a catalogue name, a networkx graph, a scipy sparse matrix, or
    edges in two columns. After `time_limit` seconds, or at Ctrl-C, the best set so far is
    returned with the status "timeout". With `bound`, a bound's file, the solver is DnBk with that
    bound, which is not checked here: see `check_bound`.
    """
    found, k = find_solver(solver, "maximum"), _checked_k(k)
    if bound is not None:
        if found.name not in (DEFAULT, "DnBk"):
            raise InputError(f"a bound runs in DnBk, not in {found.name}")
        found = dnbk_with(Path(bound))
    if found.max_k is not None and k > found.max_k:
        raise InputError(
            f"{found.name} needs k = 0, not {k}: it covers every missing edge with vertices that "
            "it leaves out, and so finds only cliques"
        )
    control = _control(found, time_limit, threads)
    return run_solver(found, _graph(graph), k, control)[0]


def max_dense_subgraph(
    graph: Any,
    gamma: Any = None,
    defects: int | None = None,
    f: Callable[[int], Any] | None = None,
    solver: str = DEFAULT,
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
) -> Result:
    """The largest dense set of vertices whose subgraph has diameter 2 at most.

    >>> max_dense_subgraph([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], gamma=0.8).vertices
    [1, 2, 3, 4]

    Give one of three. A dense set has a share `gamma` of all possible edges; or misses at most
    `defects` edges; or has at least f(i) edges, where i is its size. `seed` is for the solvers
    that branch at random.
    """
    found, density = find_solver(solver, "dense"), density_of(gamma, defects, f)
    if found.bound_only:
        raise InputError(f"{found.name} finds no set: it is a bound, for the MfDS experiment")
    if not isinstance(seed, Integral) or not 0 <= int(seed) < 2**63:
        raise InputError(f"the seed must be a whole number from 0 to 2^63 - 1, not {seed!r}")
    control = replace(_control(found, time_limit, threads), seed=int(seed))
    return run_solver(found, _graph(graph), density, control)[0]


def defective_clique_profile(
    graph: Any, k: int, time_limit: float | None = None, threads: int = 1
) -> Profile:
    """The largest set for every number of missing edges from 0 to k, in one run of Ladder.

    >>> defective_clique_profile([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=4).sizes
    [3, 4, 4, 4, 5]
    """
    k, control = _checked_k(k), _control(find_solver(DEFAULT), time_limit, threads)
    if k > MOST_PROFILE_K:
        raise InputError(f"a profile goes up to k = {MOST_PROFILE_K:,}, not {k:,}")
    return run_profile(_graph(graph), k, control)


def maximal_defective_cliques(
    graph: Any, k: int, q: int, solver: str = DEFAULT_ENUMERATOR, threads: int = 1
) -> Iterator[list[Any]]:
    """Each maximal k-defective clique of at least q vertices, once, as it is found.

    >>> list(maximal_defective_cliques([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], 1, 4))
    [[1, 2, 3, 4]]

    q must be at least k + 2. The search takes constant memory, and stops when the iterator is
    closed or dropped.
    """
    return iterate_sets(*enumeration_arguments(graph, k, q, solver, None, threads))


def count_maximal_defective_cliques(
    graph: Any,
    k: int,
    q: int,
    solver: str = DEFAULT_ENUMERATOR,
    time_limit: float | None = None,
    threads: int = 1,
) -> Enumeration:
    """How many sets `maximal_defective_cliques` gives; none is stored.

    >>> count_maximal_defective_cliques("soc-karate", k=1, q=5).count
    1
    """
    return run_enumeration(*enumeration_arguments(graph, k, q, solver, time_limit, threads))[0]


def predict_links(
    graph: Any,
    k: int,
    q: int,
    complexes: Any = None,
    time_limit: float | None = None,
    threads: int = 1,
) -> Prediction:
    """The edges that the maximal k-defective cliques of at least q vertices miss.

    >>> predict_links([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=1, q=4).links
    [Link(u=2, v=4, support=1, in_complex=None)]

    `complexes` are known groups to score them against: a file with one to a line, or collections
    of vertices.
    """
    if isinstance(complexes, str | os.PathLike):
        complexes = read_complexes(Path(complexes))
    arguments = enumeration_arguments(graph, k, q, DEFAULT_ENUMERATOR, time_limit, threads)
    return run_prediction(*arguments, complexes)[0]


def check_bound(path: str | os.PathLike[str]) -> "BoundCheck":
    """Test the bound in this file against exhaustive search on thousands of small nodes.

    Raises InputError if it cannot be loaded or compiled.
    """
    from nearclique.harness.execution import vetting as user_checks

    return user_checks.check_bound(Path(path))


def compare_solvers(runs: str | os.PathLike[str], first: str, second: str) -> "Verdict":
    """How the first solver did against the second, on the instances of a runs.csv that both ran."""
    from nearclique.analysis.statistics.comparison import compare
    from nearclique.analysis.statistics.selections import read_runs

    return compare(read_runs(Path(runs)), first, second)


def enumeration_arguments(
    graph: Any, k: Any, q: Any, solver: str, time_limit: Any, threads: Any
) -> tuple[Solver, Graph, int, int, Control]:
    """Checked, with the graph read last."""
    found, k = find_solver(solver, "enumeration"), _checked_k(k)
    if not isinstance(q, Integral):
        raise InputError(f"q must be a whole number, not {q!r}")
    if int(q) < k + 2:
        raise InputError(
            f"q must be at least k + 2 = {k + 2}, not {q}: a smaller set may be disconnected, "
            "and the search looks only within two hops of each vertex"
        )
    control = _control(found, time_limit, threads)
    return found, _graph(graph), k, int(q), control


def _checked_k(k: Any) -> int:
    if not isinstance(k, Integral) or int(k) < 0:
        raise InputError(f"k must be a whole number, 0 or more, not {k!r}")
    return int(k)


def _control(solver: Solver, time_limit: Any, threads: Any) -> Control:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    if not isinstance(threads, Integral) or not 1 <= int(threads) <= MOST_THREADS:
        raise InputError(
            f"threads must be a whole number from 1 to {MOST_THREADS}, not {threads!r}"
        )
    if int(threads) > 1 and not solver.threaded:
        raise InputError(f"{solver.name} runs on one thread only")
    return Control(None if time_limit is None else float(time_limit), int(threads), Ticker().tick)
