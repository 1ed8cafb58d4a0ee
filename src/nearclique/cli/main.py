"""The commands for people. Heavy modules are imported late, so that `--help` is instant."""

import atexit
import gc
import json
import logging
import sys
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

import nearclique
from nearclique.cli.enumeration import enumerate_sets, predict_links
from nearclique.cli.options import AsJson, Format, GraphName, K, Threads, TimeLimit, aligned, source
from nearclique.cli.results import compare, init, report, status
from nearclique.cli.scaffolding import check_bound, new_bound, new_solver
from nearclique.cli.steps import steps
from nearclique.problems.status import Status
from nearclique.solvers.registry import DEFAULT, names_for
from nearclique.support.errors import InputError
from nearclique.support.progress import log

app = typer.Typer(
    help="Find k-defective cliques: sets of vertices that miss at most k edges.",
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.add_typer(steps, name="step", hidden=True)


@app.command()
def info(graph: GraphName, format: Format = None, as_json: AsJson = False) -> None:
    """Show a graph's size, degeneracy and format, and what was dropped in reading it."""
    facts = asdict(nearclique.graph_info(source(graph, format)))
    dropped = [
        name if count is True else f"{count:,} {name}"
        for name, count in facts["dropped"].items()
        if count
    ]
    print(
        json.dumps(facts)
        if as_json
        else aligned(facts | {"dropped": ", ".join(dropped) or "nothing"})
    )


@app.command()
def solve(
    graph: GraphName,
    k: K,
    solver: Annotated[
        str, typer.Option(help=f"One of {', '.join(names_for('maximum'))}.")
    ] = DEFAULT,
    bound: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Run DnBk with the bound in this file.")
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    format: Format = None,
    as_json: AsJson = False,
) -> None:
    """Find a largest set of vertices that misses at most k edges."""
    result = nearclique.max_defective_clique(
        source(graph, format), k, solver, time_limit, threads, bound
    )
    none = f"none (no set of k+2 = {k + 2} or more vertices misses at most {k} edges)"
    print(json.dumps(asdict(result)) if as_json else _result_lines(result, none))


@app.command()
def dense(
    graph: GraphName,
    gamma: Annotated[
        str | None,
        typer.Option(metavar="G", help="The least share of all possible edges, as in 0.9 or 2/3."),
    ] = None,
    defects: Annotated[
        int | None, typer.Option(metavar="S", help="Or how many edges may be missing.")
    ] = None,
    solver: Annotated[str, typer.Option(help=f"One of {', '.join(names_for('dense'))}.")] = DEFAULT,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    seed: Annotated[int, typer.Option(help="For the solvers that branch at random.")] = 0,
    format: Format = None,
    as_json: AsJson = False,
) -> None:
    """Find a largest dense subgraph of diameter at most 2."""
    if (gamma is None) == (defects is None):
        raise InputError("give either --gamma or --defects")
    result = nearclique.max_dense_subgraph(
        source(graph, format),
        gamma,
        defects,
        solver=solver,
        time_limit=time_limit,
        threads=threads,
        seed=seed,
    )
    print(json.dumps(asdict(result)) if as_json else _result_lines(result))


def _result_lines(result: "nearclique.Result", none: str = "none") -> str:
    instead = {Status.NONE: none, Status.MEMOUT: "memout (the model would not fit in memory)"}
    facts: dict[str, object] = {"status": instead.get(Status(result.status), result.status)}
    if result.status != Status.NONE:
        facts["size"] = result.size
        facts["vertices"] = ", ".join(map(str, result.vertices))
        facts["missing edges"] = ", ".join(f"({u}, {v})" for u, v in result.missing_edges) or "none"
    if result.status in (Status.TIMEOUT, Status.MEMOUT):
        facts["upper bound"] = result.upper_bound
    return aligned(facts | {"nodes": result.nodes, "seconds": f"{result.seconds:.4f}"})


@app.command()
def profile(
    graph: GraphName,
    k: Annotated[int, typer.Option("-k", help="The most edges that may be missing.")],
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the sizes to a PNG, PDF or SVG file.")
    ] = None,
    time_limit: TimeLimit = None,
    threads: Threads = 1,
    format: Format = None,
    as_json: AsJson = False,
) -> None:
    """Find a largest set for every number of missing edges from 0 to k."""
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"the plot's file must end in .png, .pdf or .svg, not {plot.name!r}")
    found = nearclique.defective_clique_profile(source(graph, format), k, time_limit, threads)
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
        vertices = ", ".join(map(str, found.witnesses[values[0]]))
        lines.append(f"{_span(values[0], values[-1]):8} {_span(size, most):8} {vertices}")
    lines.append(f"{found.status}: {found.nodes:,} nodes, {found.seconds:.4f} s")
    return "\n".join(lines)


def _span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low}-{high}"


app.command("enumerate")(enumerate_sets)
for command in predict_links, new_bound, check_bound, new_solver, init, status, compare, report:
    app.command()(command)


def main() -> None:
    # Importing numba makes many objects and no garbage; looking through them takes 0.4 s.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    try:
        sys.exit(app(sys.argv[1:] or ["--help"], prog_name="nearclique", standalone_mode=False))
    except typer.TyperException as error:
        cause = error.format_message()
    except (InputError, OSError) as error:
        cause = str(error)
    except MemoryError:
        cause = "out of memory"
    log.error(f"nearclique: {' '.join(cause.splitlines())}")
    sys.exit(2)
