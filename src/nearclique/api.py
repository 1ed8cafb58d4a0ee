"""The functions behind the commands."""

import os
from collections.abc import Callable, Iterator, Sequence, Sized
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Integral, Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.graphs.facts import degeneracy
from nearclique.graphs.graph import Dropped, Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.sources.library import Library, is_graph_file
from nearclique.problems.dense import Dense
from nearclique.problems.enumeration import Maximal
from nearclique.problems.maximum import Maximum
from nearclique.problems.problem import whole_number
from nearclique.problems.profile import UpTo
from nearclique.queries import groups
from nearclique.queries.largest_set import profile_of, result_of
from nearclique.queries.listing import Listing, iterate_sets, list_sets
from nearclique.queries.results import (
    Enumeration,
    Groups,
    Prediction,
    Profile,
    Result,
    enumeration_of,
)
from nearclique.queries.results import Link as Link
from nearclique.queries.second_opinion import verified
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import checked_values, options_of_part
from nearclique.solvers.naming.registry import (
    DEFAULT,
    DEFAULT_ENUMERATOR,
    DNBK_HOST,
    dnbk_with,
    find_solver,
)
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant, changed, with_options
from nearclique.solvers.parts.declaration import label_of, part_in
from nearclique.support.errors import InputError
from nearclique.support.files import check_picture_name
from nearclique.support.progress import Ticker, log

if TYPE_CHECKING:
    from nearclique.analysis.statistics.comparison import Comparison
    from nearclique.bounds.checking.soundness import BoundCheck
    from nearclique.queries.explanation import Explanation
    from nearclique.solvers.parts.findings import PartCheck

MOST_THREADS = 1024
MOST_PROFILE_K = 100_000


@dataclass(frozen=True)
class GraphInfo:
    vertices: int
    edges: int
    degeneracy: int
    format: str
    dropped: Dropped


def read_graph(
    path: Any,
    format: str | None = None,
    columns: Any = None,
    weight: str | int | None = None,
    min_weight: float | None = None,
    absolute: bool = False,
    sheet: str | int | None = None,
) -> Graph:
    """Read a graph file, get a benchmark graph by its name, or convert a Python object.

    >>> read_graph("soc-karate")
    <Graph with 34 vertices and 78 edges>

    Loops, repeated edges and directions are dropped. The format is found from the content, unless
    `format` names it. Of a table or a DataFrame, `columns` are the two that hold the vertices, by
    name or by number from 1. With `min_weight`, a pair is an edge only if its weight, or with
    `absolute` its size, is at least that; `weight` names the column or the attribute. `sheet`
    chooses among those of a workbook. Raises InputError if it cannot be read.

    A data frame may be of any library with Arrow's interface, such as polars. A dict may list each
    vertex's neighbours, as in {"a": ["b", "c"]}, or weigh edges, as in {("a", "b"): 0.9}. With
    `min_weight`, each edge of a list has its weight, or a dict of attributes, as its third item.
    An igraph's vertices go by their `name`, `label` or `_nx_name`. The repeated entries of a sparse
    matrix are summed. None and NaN are refused as vertices.
    """
    reading = Reading(format, columns, weight, min_weight, absolute, sheet)
    if not isinstance(path, str | os.PathLike):
        from nearclique.graphs.convert import to_graph

        return to_graph(path, reading)
    graph = Library.nearby(os.fspath(path)).get(os.fspath(path), reading).graph
    if is_graph_file(Path(path)) and (graph.format != "edges" or graph.read_as):
        how = ", ".join(
            filter(None, ["a table" if graph.format == "edges" else graph.format, graph.read_as])
        )
        log.info(
            f"read {path} as {how}: {graph.vertex_count:,} vertices, {graph.edge_count:,} edges"
        )
    return graph


def graph_info(graph: Any) -> GraphInfo:
    """The size and degeneracy of anything that `max_defective_clique` takes as a graph."""
    graph = read_graph(graph)
    return GraphInfo(
        graph.vertex_count, graph.edge_count, degeneracy(graph), graph.format, graph.dropped
    )


def max_defective_clique(
    graph: Any,
    k: int,
    solver: str | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    bound: str | os.PathLike[str] | None = None,
    parts: Sequence[str | os.PathLike[str]] = (),
    options: dict[str, Any] | None = None,
    containing: Any = (),
    verify: bool = False,
) -> Result:
    """The largest set of vertices that misses at most k edges.

    >>> max_defective_clique([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=1).vertices
    [1, 2, 3, 4]

    `graph` is a Graph, a path, a catalogue name, a graph of networkx or igraph, a square matrix, a
    DataFrame, or pairs of labels. The set holds every label in `containing`.

    After `time_limit` seconds, or at Ctrl-C, the best set so far is
    returned with the status "timeout". The solver is Ladder unless it is named, or a `bound` file
    is given, which runs in DnBk. `parts` are added to the solver, and `options` sets its numeric
    options. Neither file is checked here: see `check_part`. In a workspace, the solver may also be
    one of its external programs.

    With `verify`, a solver with another search is asked too, for `time_limit` seconds or else a
    minute. `confirmed_by` then names it, or is "unconfirmed". If the two disagree, the status is
    "disputed".
    """
    found, parameters = _any_solver(solver, bound, parts, options or {}), Maximum(k)
    if not found.takes(parameters):
        raise InputError(_why_not_this_k(found, k))
    context = _context(found, time_limit, threads)
    if _is_given(containing):
        if found != find_solver(DEFAULT):
            raise InputError(
                "only Ladder, without parts or options, looks for a set containing given vertices"
            )
        if verify:
            raise InputError("no second solver can verify a set containing given vertices")
        return groups.largest_containing(read_graph(graph), containing, parameters, context)
    graph = read_graph(graph)
    result = _largest_set(found, graph, parameters, context)
    return verified(result, found, graph, parameters, context) if verify else result


def _any_solver(name: str | None, bound: Any, parts: Any, options: dict[str, Any]) -> Solver:
    try:
        return _solver_with(name, bound, parts, options)
    except InputError:
        from nearclique.harness.planning.settings import program_called  # slow to import

        if not (name and (program := program_called(name, Path("config")))):
            raise
    if bound or parts or options:
        raise InputError(f"{program.name} is an external program, which has no parts or options")
    if program.problem != "maximum":
        raise InputError(f"{program.name} solves another problem: {program.problem}")
    return program


def _why_not_this_k(solver: Solver, k: int) -> str:
    if isinstance(solver, InProcess):
        return (
            f"{solver.name} needs k = 0, not {k}: it covers every missing edge with vertices that "
            "it leaves out, and so finds only cliques"
        )
    return f"{solver.name} does not take k = {k}; see its `min_k` and `max_k`"


def _largest_set(solver: Solver, graph: Graph, parameters: Maximum, context: Context) -> Result:
    if not isinstance(solver, InProcess):
        from nearclique.harness.execution.one_off import result_of_program  # slow to import

        return result_of_program(solver, graph, parameters, context.time_limit)
    result = result_of(solver, graph, parameters, context)
    is_invalid = len(result.missing_edges) > parameters.k or len({*result.vertices}) < result.size
    if solver.own_files and is_invalid:
        raise InputError(f"a part gave an invalid set; run check-part on {solver.own_files[0]}")
    return result


def top_defective_cliques(
    graph: Any,
    k: int,
    n: int = 10,
    overlap: float = 0,
    containing: Any = (),
    time_limit: float | None = None,
    threads: int = 1,
) -> Groups:
    """Up to n sets that miss at most k edges each, and that really differ.

    >>> [it.size for it in top_defective_cliques("soc-karate", k=1, n=3).groups]
    [6, 4, 3]

    The first is a largest set. Each later one is a largest set of which at most the share `overlap`
    lies in any one earlier set. The labels in `containing` are in every set, and do not count as
    overlap. `time_limit` is for all the sets together.
    """
    parameters, context = Maximum(k), _context(find_solver(DEFAULT), time_limit, threads)
    if not isinstance(overlap, Real) or not 0 <= float(overlap) < 1:
        raise InputError(
            f"the overlap must be a share from 0 to below 1, such as 0.25, not {overlap!r}"
        )
    count, share = whole_number("n", n, 1), Fraction(float(overlap)).limit_denominator(10**6)
    return groups.largest_groups(read_graph(graph), count, share, containing, parameters, context)


def plot_groups(
    found: Result | Groups, path: str | os.PathLike[str] | None = None, title: str = ""
) -> Any:
    """A matplotlib figure of the set or sets, with the missing edges marked; saved if there is a
    `path`, as PNG, PDF or SVG."""
    from nearclique.analysis.figures.groups import draw_groups, save_picture

    if path is not None:
        check_picture_name(Path(path))
    figure = draw_groups(found.groups if isinstance(found, Groups) else [found], title)
    if path is not None:
        save_picture(figure, Path(path))
    return figure


def _is_given(labels: Any) -> bool:
    return labels is not None and not (
        isinstance(labels, Sized) and not isinstance(labels, str) and len(labels) == 0
    )


def _solver_with(name: str | None, bound: Any, parts: Any, options: dict[str, Any]) -> InProcess:
    name = name or ("DnBk" if bound is not None else DEFAULT)
    if (found := Roster().find(name, "maximum")) is None:
        found = find_solver(Roster().named(name)[0].name, "maximum")  # says which is its problem
    assert isinstance(found, InProcess)
    added = [str(it) for it in ([parts] if isinstance(parts, str | os.PathLike) else parts)]
    if bound is not None and found.host == DNBK_HOST:
        found = dnbk_with(Path(bound))
    elif bound is not None:
        if part_in(Path(bound))[1] != "bound":
            raise InputError(f"{bound} is not a bound; give it as a part")
        added.append(os.fspath(bound))
    return changed(found, Variant(name, add=added, options=options), found.name)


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
    return result_of(found, read_graph(graph), parameters, context)


def defective_clique_profile(
    graph: Any, k: int, time_limit: float | None = None, threads: int = 1
) -> Profile:
    """The largest set for every number of missing edges from 0 to k, in one run of Ladder.

    >>> defective_clique_profile([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], k=4).sizes
    [3, 4, 4, 4, 5]
    """
    ladder, parameters = find_solver(DEFAULT, "profile"), UpTo(k)
    context = _context(ladder, time_limit, threads)
    if k > MOST_PROFILE_K:
        raise InputError(f"a profile goes up to k = {MOST_PROFILE_K:,}, not {k:,}")
    return profile_of(ladder, read_graph(graph), parameters, context)


def maximal_defective_cliques(
    graph: Any,
    k: int,
    q: int,
    solver: str = DEFAULT_ENUMERATOR,
    threads: int = 1,
    containing: Any = (),
) -> Iterator[list[Any]]:
    """Each maximal k-defective clique of at least q vertices, once, as it is found.

    >>> list(maximal_defective_cliques([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)], 1, 4))
    [[1, 2, 3, 4]]

    q must be at least k + 2. Only the sets that hold every label in `containing` are given.
    The search takes constant memory, and stops when the iterator is
    closed or dropped.
    """
    return iterate_sets(listing_of(graph, k, q, solver, None, threads, containing))


def count_maximal_defective_cliques(
    graph: Any,
    k: int,
    q: int,
    solver: str = DEFAULT_ENUMERATOR,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Any = (),
) -> Enumeration:
    """How many sets `maximal_defective_cliques` gives; none is stored.

    >>> count_maximal_defective_cliques("soc-karate", k=1, q=5).count
    1
    """
    listing = listing_of(graph, k, q, solver, time_limit, threads, containing)
    return enumeration_of(list_sets(listing))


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
    from nearclique.graphs.formats.complexes import read_complexes
    from nearclique.queries.links import predict

    if isinstance(complexes, str | os.PathLike):
        complexes = read_complexes(Path(complexes))
    listing = listing_of(graph, k, q, DEFAULT_ENUMERATOR, time_limit, threads)
    outcome, links = predict(listing, complexes)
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


def check_part(path: str | os.PathLike[str], options: dict[str, Any] | None = None) -> "PartCheck":
    """Test the part in this file against exhaustive search on thousands of small graphs.

    Raises InputError if it cannot be loaded or compiled.
    """
    from nearclique.harness.execution import vetting

    values = checked_values(str(path), options_of_part(Path(path)), options or {})
    return vetting.check_part(Path(path), values)


def explanations(
    graph: Any,
    k: int,
    solvers: list[str],
    parts: list[str],
    options: dict[str, Any],
    time_limit: float | None,
) -> "list[Explanation]":
    """Of each solver; and if there are `parts`, of it with those. An option goes to each that has
    it."""
    from nearclique.queries.explanation import explanation_of

    parameters, lineup = Maximum(k), []
    for name in dict.fromkeys(solvers or [DEFAULT]):
        lineup.append(plain := _solver_with(name, None, [], {}))
        if not plain.takes(parameters):
            raise InputError(_why_not_this_k(plain, k))
        if parts:
            together = "+".join([plain.name, *map(label_of, parts)])
            lineup.append(replace(_solver_with(name, None, parts, {}), name=together))
    known = {name: it for solver in lineup for name, it in solver.options.defaults.items()}
    values = checked_values(lineup[-1].name, known, options)
    lineup = [
        with_options(it, {name: values[name] for name in values.keys() & it.options.defaults})
        for it in lineup
    ]
    context, graph = _context(lineup[0], time_limit, 1), read_graph(graph)
    return [explanation_of(it, graph, parameters, context) for it in lineup]


def compare_solvers(runs: str | os.PathLike[str], first: str, second: str) -> "Comparison":
    """How the first solver did against the second, on the instances of a runs.csv that both ran."""
    from nearclique.analysis.statistics.comparison import compare
    from nearclique.harness.records.runs_csv import read_runs

    return compare(read_runs(Path(runs)), first, second)


def listing_of(
    graph: Any, k: Any, q: Any, solver: str, time_limit: Any, threads: Any, containing: Any = ()
) -> Listing:
    """Checked, with the graph read last."""
    found, parameters = find_solver(solver, "enumeration"), Maximal(k, q)
    context = _context(found, time_limit, threads)
    graph = read_graph(graph)
    required = (
        groups.required_vertices(graph, containing, parameters.k) if _is_given(containing) else []
    )
    return Listing(found, graph, parameters, context, required)


def _context(solver: Solver, time_limit: Any, threads: Any) -> Context:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    if not isinstance(threads, Integral) or not 1 <= int(threads) <= MOST_THREADS:
        raise InputError(
            f"threads must be a whole number from 1 to {MOST_THREADS}, not {threads!r}"
        )
    if int(threads) > 1 and not solver.threaded:
        raise InputError(f"{solver.name} runs on one thread only")
    return Context(None if time_limit is None else float(time_limit), int(threads), Ticker().tick)
