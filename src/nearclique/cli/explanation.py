"""The command that says where a solver's time goes, and what each of its parts prunes."""

import json
import sys
import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import click

from nearclique.cli.commands import Option
from nearclique.cli.flags import (
    AsJson,
    GraphName,
    K,
    Options,
    Source,
    check_outputs,
    reading,
)
from nearclique.solvers.naming.options import assignments

if TYPE_CHECKING:
    from nearclique.queries.explanation import Explanation

_HEADINGS = ["part", "kind", "calls", "time", "nodes closed", "vertices dropped", "edges cut"]
_MOST_DEPTHS = 16  # with more, several share an entry


@reading
def explain(
    graph: GraphName,
    source: Source,
    k: K,
    solver: Annotated[
        list[str] | None, Option(help="A solver to explain. Repeatable. Default: Ladder.")
    ] = None,
    part: Annotated[
        list[str] | None,
        Option(metavar="FILE", help="Also run each solver with this part added. Repeatable."),
    ] = None,
    option: Options = None,
    time_limit: Annotated[
        float | None, Option(help="Stop each run after this many seconds.")
    ] = None,
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Draw it as .png, .pdf or .svg.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show each part's calls, its share of the time and what it pruned.

    It also shows the nodes by depth, and when the best set was found. Each solver runs twice, once
    for its time and once for the rest.
    """
    from nearclique.api import explanations

    check_outputs(graph, plot=plot)
    found = explanations(
        source(), k, solver or [], part or [], assignments(option or []), time_limit
    )
    losses = _losses(found, k)
    if as_json:
        print(json.dumps({"graph": graph, "k": k, "solvers": [*map(asdict, found)]}))
    elif losses:
        print("\n\n".join(map(_lines, found)))
    else:
        pairs = zip(found[::2], found[1::2], strict=True) if part else []
        ratios = [_ratios(*it) for it in pairs or ((found[0], it) for it in found[1:])]
        print("\n\n".join(filter(None, [*map(_lines, found), "\n".join(ratios)])))
    if plot:
        from nearclique.analysis.figures.explanation import plot_explanations

        plot_explanations(found, f"{Path(graph).name}, k = {k}", plot)
    if losses:
        print(*losses, sep="\n", file=sys.stderr)
        raise click.exceptions.Exit(1)


def _losses(found: list["Explanation"], k: int) -> list[str]:
    """A line for each solver that finished below another's set, which has been checked."""
    best = max(found, key=lambda it: it.size or 0)
    claims = {"optimal": lambda it: it.size or 0, "none": lambda _: k + 1}
    return [
        f"{it.solver} is wrong: it missed the {best.size} vertices that {best.solver} found. "
        "`nearclique check-part` looks for the fault in a part."
        for it in found
        if it.status in claims and claims[it.status](it) < (best.size or 0)
    ]


def _count(value: int | None) -> str:
    return "-" if value is None else f"{value:,}"


def _table(found: "Explanation") -> list[str]:
    rows = [_HEADINGS]
    for it in found.parts:
        share = "-" if it.share is None else f"{it.share:.1%}"
        pruned = map(_count, (it.nodes_closed, it.vertices_dropped, it.edges_cut))
        rows.append([it.name, it.kind, _count(it.calls), share, *pruned])
    columns = [it for it in zip(*rows, strict=True) if set(it[1:]) != {"-"}]
    aligned = [
        [cell.ljust(width) if i < 2 else cell.rjust(width) for cell in column]
        for i, column in enumerate(columns)
        for width in [max(map(len, column))]
    ]
    return ["  " + "  ".join(row) for row in zip(*aligned, strict=True)]


def _by_depth(nodes: list[int]) -> str:
    step, entries = -(-len(nodes) // _MOST_DEPTHS), []
    for first in range(0, len(nodes), step or 1):
        own = nodes[first : first + step]
        depths = f"{first}-{first + len(own) - 1}" if len(own) > 1 else str(first)
        entries += [f"{depths}:\N{NO-BREAK SPACE}{sum(own):,}"] if sum(own) else []
    return "; ".join(entries) or "none"


def _lines(found: "Explanation") -> str:
    size = "no set" if found.size is None else f"{found.size} vertices"
    head = f"{found.solver}: {found.status}, {size}, {_count(found.nodes)} nodes"
    head += f", {found.seconds:.4f} s"
    facts = {}
    for title, counts in ("counters", found.counters), ("rules that had an effect", found.effects):
        facts[title] = "; ".join(f"{name}\N{NO-BREAK SPACE}{it:,}" for name, it in counts.items())
    if found.parts:
        facts["nodes by depth"] = _by_depth(found.nodes_by_depth)
    else:
        facts["parts"] = "they were not measured"
    if found.best_so_far:
        seconds, best = found.best_so_far[-1]
        share = seconds / found.seconds
        facts["best set"] = f"{best} vertices, found after {seconds:.4f} s, {share:.0%} of the run"
    if found.measured_status == "timeout":
        facts["note"] = "the counts are those of a second run, up to the time limit"
    notes = [
        textwrap.fill(f"{name}: {it}", 100, initial_indent="  ", subsequent_indent="    ")
        for name, it in facts.items()
        if it
    ]
    table = _table(found) if found.parts else []
    return "\n".join([head, *table, *notes]).replace("\N{NO-BREAK SPACE}", " ")


def _ratios(first: "Explanation", second: "Explanation") -> str:
    if "timeout" in (first.status, second.status):
        return f"{second.solver} and {first.solver} cannot be compared: the time ran out."
    nodes = f"{(second.nodes or 0) / first.nodes:.2f} times the nodes and " if first.nodes else ""
    time = f"{second.seconds / first.seconds:.2f} times the time"
    return f"In this one run, {second.solver} took {nodes}{time} of {first.solver}."
