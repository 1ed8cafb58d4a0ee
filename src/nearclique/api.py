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
from nearclique.problems.dense import Dense
from nearclique.problems.enumeration import Maximal
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.largest_set import profile_of, result_of
from nearclique.solvers.links import predict
from nearclique.solvers.listing import count_sets, iterate_sets
from nearclique.solvers.registry import DEFAULT, DEFAULT_ENUMERATOR, dnbk_with, find_solver
from nearclique.solvers.result import Enumeration, Prediction, Profile, Result, enumeration_of
from nearclique.solvers.result import Link as Link
from nearclique.solvers.search import Search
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
    found, parameters = find_solver(solver, "maximum"), Maximum(k)
    if bound is not None:
        if found.name not in (DEFAULT, "DnBk"):
            raise InputError(f"a bound runs in DnBk, not in {found.name}")
        found = dnbk_with(Path(bound))
    if not found.takes(parameters):
        raise InputError(
            f"{found.name} needs k = 0, not {k}: it covers every missing edge with vertices that "
            "it leaves out, and so finds only cliques"
        )
    context = _context(found, time_limit, threads)
    return result_of(found, _graph(graph), parameters, context)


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
    found, parameters = find_solver(solver, "dense"), Dense(gamma, defects, f)
    if found.bound_only:
        raise InputError(f"{found.name} finds no set: it is a bound, for the MfDS experiment")
    if not isinstance(seed, Integral) or not 0 <= int(seed) < 2**63:
        raise InputError(f"the seed must be a whole number from 0 to 2^63 - 1, not {seed!r}")
    context = replace(_context(found, time_limit, threads), seed=int(seed))
    return result_of(found, _graph(graph), parameters, context)


def defective_clique_profile(
    graph: Any, k: int, time_limit: float | None = None, threads: int = 1
) -> Profile:
    """The largest set for every number of missing edges from 0 to k, in one run of Ladder.

    >>> defective_clique_profile([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=4).sizes
    [3, 4, 4, 4, 5]
    """
    ladder, parameters = find_solver(DEFAULT), Maximum(k)
    context = _context(ladder, time_limit, threads)
    if k > MOST_PROFILE_K:
        raise InputError(f"a profile goes up to k = {MOST_PROFILE_K:,}, not {k:,}")
    return profile_of(ladder, _graph(graph), parameters, context)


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
    arguments = enumeration_arguments(graph, k, q, solver, time_limit, threads)
    return enumeration_of(count_sets(*arguments))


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
    solver, graph, parameters, context = enumeration_arguments(
        graph, k, q, DEFAULT_ENUMERATOR, time_limit, threads
    )
    outcome, links = predict(solver, graph, parameters, replace(context, complexes=complexes))
    found, scored = (
        enumeration_of(outcome),
        [it.in_complex for it in links if it.in_complex is not None],
    )
    accuracy = sum(scored) / len(scored) if scored else None
    return Prediction(found.status, found.count, links, accuracy, found.seconds)


def check_bound(path: str | os.PathLike[str]) -> "BoundCheck":
    """Test the bound in this file against exhaustive search on thousands of small nodes.

    Raises InputError if it cannot be loaded or compiled.
    """
    from nearclique.harness.execution import vetting

    return vetting.check_bound(Path(path))


def compare_solvers(runs: str | os.PathLike[str], first: str, second: str) -> "Verdict":
    """How the first solver did against the second, on the instances of a runs.csv that both ran."""
    from nearclique.analysis.statistics.comparison import compare
    from nearclique.harness.records.runs_csv import read_runs

    return compare(read_runs(Path(runs)), first, second)


def enumeration_arguments(
    graph: Any, k: Any, q: Any, solver: str, time_limit: Any, threads: Any
) -> tuple[Search, Graph, Maximal, Context]:
    """Checked, with the graph read last."""
    found, parameters = find_solver(solver, "enumeration"), Maximal(k, q)
    context = _context(found, time_limit, threads)
    return found, _graph(graph), parameters, context


def _context(solver: Search, time_limit: Any, threads: Any) -> Context:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    if not isinstance(threads, Integral) or not 1 <= int(threads) <= MOST_THREADS:
        raise InputError(
            f"threads must be a whole number from 1 to {MOST_THREADS}, not {threads!r}"
        )
    if int(threads) > 1 and not solver.threaded:
        raise InputError(f"{solver.name} runs on one thread only")
    return Context(None if time_limit is None else float(time_limit), int(threads), Ticker().tick)
