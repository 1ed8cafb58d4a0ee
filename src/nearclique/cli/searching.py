"""The commands that describe a graph, and that find its largest sets."""

import json
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict
from itertools import groupby, islice
from pathlib import Path
from typing import Annotated, Any

import click

import nearclique
from nearclique.cli.commands import Option
from nearclique.cli.flags import (
    AsJson,
    Containing,
    GraphName,
    K,
    Options,
    Plot,
    Save,
    Source,
    Threads,
    TimeLimit,
    aligned,
    check_outputs,
    reading,
)
from nearclique.problems.status import Status
from nearclique.solvers.naming.options import assignments
from nearclique.solvers.naming.registry import DEFAULT, find_solver, names_for
from nearclique.support.errors import InputError
from nearclique.support.labels import shown
from nearclique.support.machine import cpus_at_hand


@reading
def info(graph: GraphName, source: Source, as_json: AsJson = False) -> None:
    """Show a graph's size, degeneracy, format and first edges, and what was dropped."""
    read = nearclique.read_graph(source())
    facts = asdict(nearclique.graph_info(read))
    dropped = [
        name if count is True else f"{count:,} {name}"
        for name, count in facts["dropped"].items()
        if count
    ]
    lists = (
        read.neighbors[read.offsets[v] : read.offsets[v + 1]] for v in range(read.vertex_count)
    )
    edges = ((v, u) for v, own in enumerate(lists) for u in own if u > v)
    first = _pairs([read.labels[[*it]].tolist() for it in islice(edges, 5)])
    more = {"dropped": ", ".join(dropped) or "nothing", "first edges": first}
    print(json.dumps(facts) if as_json else aligned(facts | more))


def _compiling_ladder() -> AbstractContextManager[None]:
    """On its first use, the other cores start on it while this one reads the graph."""
    from nearclique.compiler.cache.ahead import helpers_for  # slow to import

    return helpers_for(find_solver("Ladder").kernels, cpus_at_hand())


@reading
def solve(
    graph: GraphName,
    source: Source,
    k: K,
    solver: Annotated[
        str | None, Option(help=f"One of {', '.join(names_for('maximum'))}. Default: Ladder.")
    ] = None,
    part: Annotated[
        list[str] | None,
        Option(metavar="FILE", help="Add this part to the solver. Repeatable."),
    ] = None,
    option: Options = None,
    bound: Annotated[
        Path | None, Option(metavar="FILE", help="Run DnBk, or the solver, with this bound.")
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    containing: Containing = None,
    verify: Annotated[bool, Option(help="Ask a solver with another search too.")] = False,
    save: Save = None,
    plot: Plot = None,
    as_json: AsJson = False,
) -> None:
    """Find a largest set of vertices that misses at most k edges."""
    check_outputs(graph, save=save, plot=plot)
    with nullcontext() if solver or bound or containing else _compiling_ladder():
        result = nearclique.max_defective_clique(
            source(),
            k,
            solver,
            time_limit,
            threads,
            bound,
            part or [],
            assignments(option or []),
            containing or [],
            verify,
        )
    none = f"none (no set of k+2 = {k + 2} or more vertices misses at most {k} edges)"
    print(json.dumps(asdict(result)) if as_json else _result_lines(result, none))
    if result.status in ("wrong", "disputed"):
        raise click.exceptions.Exit(1)
    if _is_unlisted(result) and (save or plot):
        raise InputError(f"{solver} does not list its set, so there is nothing to save or plot")
    _keep(result, save, plot, f"{Path(graph).name}, k = {k}")


@reading
def top(
    graph: GraphName,
    source: Source,
    k: K,
    n: Annotated[int, Option("-n", help="How many groups.")] = 10,
    overlap: Annotated[
        float, Option(metavar="SHARE", help="How much of a group may lie in an earlier one.")
    ] = 0,
    containing: Containing = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    save: Save = None,
    plot: Plot = None,
    as_json: AsJson = False,
) -> None:
    """Find the largest groups that really differ.

    The first is a largest set that misses at most k edges. Each later one is a largest such set of
    which at most SHARE lies in any one earlier group; by default they are disjoint.
    """
    check_outputs(graph, save=save, plot=plot)
    found = nearclique.top_defective_cliques(
        source(), k, n, overlap, containing or [], time_limit, threads
    )
    print(json.dumps(asdict(found)) if as_json else _group_lines(found, n))
    _keep(found, save, plot, f"{Path(graph).name}, k = {k}")


def _group_lines(found: "nearclique.Groups", wanted: int) -> str:
    lines = [f"{'group':7}{'size':6}{'missing':9}vertices"]
    for number, it in enumerate(found.groups, start=1):
        lines.append(f"{number:<7}{it.size:<6}{len(it.missing_edges):<9}{_listed(it.vertices)}")
    lines.append(f"{found.status}: {found.nodes:,} nodes, {found.seconds:.4f} s")
    if (
        found.status != Status.OPTIMAL
        and found.groups
        and found.groups[-1].status != Status.OPTIMAL
    ):
        lines.append(
            f"The last group is the best found; it could have up to {found.groups[-1].upper_bound}."
        )
    elif found.status == Status.OPTIMAL and len(found.groups) < wanted:
        lines.append("There is no further group.")
    return "\n".join(lines)


def _keep(found: Any, save: Path | None, plot: Path | None, title: str) -> None:
    if save:
        found.save(save)
    if plot:
        nearclique.plot_groups(found, plot, title)


def _listed(labels: list[Any]) -> str:
    return ", ".join(map(shown, labels))


def _pairs(edges: list[Any]) -> str:
    return ", ".join(f"({_listed(it)})" for it in edges) or "none"


@reading
def dense(
    graph: GraphName,
    source: Source,
    gamma: Annotated[
        str | None,
        Option(metavar="G", help="The least share of all possible edges, as in 0.9 or 2/3."),
    ] = None,
    defects: Annotated[
        int | None, Option(metavar="S", help="Or how many edges may be missing.")
    ] = None,
    solver: Annotated[str, Option(help=f"One of {', '.join(names_for('dense'))}.")] = DEFAULT,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    seed: Annotated[int, Option(help="For the solvers that branch at random.")] = 0,
    save: Save = None,
    plot: Plot = None,
    as_json: AsJson = False,
) -> None:
    """Find a largest dense subgraph of diameter at most 2."""
    check_outputs(graph, save=save, plot=plot)
    if (gamma is None) == (defects is None):
        raise InputError("give either --gamma or --defects")
    result = nearclique.max_dense_subgraph(
        source(),
        gamma,
        defects,
        solver=solver,
        time_limit=time_limit,
        threads=threads,
        seed=seed,
    )
    print(json.dumps(asdict(result)) if as_json else _result_lines(result))
    density = f"gamma = {gamma}" if gamma else f"defects = {defects}"
    _keep(result, save, plot, f"{Path(graph).name}, {density}")


def _is_unlisted(result: "nearclique.Result") -> bool:
    """As of an external program that prints only a size."""
    return bool(result.size) and not result.vertices


def _result_lines(result: "nearclique.Result", none: str = "none") -> str:
    instead: dict[str, str] = {
        Status.NONE: none,
        Status.MEMOUT: "memout (the model would not fit in memory)",
    }
    facts: dict[str, object] = {"status": instead.get(result.status, result.status)}
    if result.status != Status.NONE:
        facts["size"] = result.size
    if result.status != Status.NONE and not _is_unlisted(result):
        facts["vertices"] = _listed(result.vertices)
        facts["missing edges"] = _pairs(result.missing_edges)
    if result.status in (Status.TIMEOUT, Status.MEMOUT):
        facts["upper bound"] = result.upper_bound
    if result.confirmed_by:
        facts["confirmed by"] = result.confirmed_by
    if result.nodes is not None:
        facts["nodes"] = result.nodes
    return aligned(facts | {"seconds": f"{result.seconds:.4f}"})


@reading
def profile(
    graph: GraphName,
    source: Source,
    k: Annotated[int, Option("-k", help="The most edges that may be missing.")],
    plot: Plot = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    as_json: AsJson = False,
) -> None:
    """Find a largest set for every number of missing edges from 0 to k."""
    check_outputs(graph, plot=plot)
    found = nearclique.defective_clique_profile(source(), k, time_limit, threads)
    print(json.dumps(asdict(found)) if as_json else _profile_lines(found))
    if plot:
        from nearclique.analysis.figures.sizes_by_k import plot_profile

        plot_profile(found, Path(graph).name, plot)


def _profile_lines(found: "nearclique.Profile") -> str:
    """A line for each run of values of k with the same answer."""
    lines = [f"{'k':9}{'size':9}vertices"]
    for (size, most), same in groupby(
        range(len(found.sizes)), lambda k: (found.sizes[k], found.upper_bounds[k])
    ):
        values = list(same)
        vertices = _listed(found.witnesses[values[0]])
        lines.append(f"{_span(values[0], values[-1]):8} {_span(size, most):8} {vertices}")
    lines.append(f"{found.status}: {found.nodes:,} nodes, {found.seconds:.4f} s")
    return "\n".join(lines)


def _span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low}-{high}"
