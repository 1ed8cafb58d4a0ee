"""What `compare` prints."""

import textwrap
from pathlib import Path

import pandas as pd

from nearclique.analysis.statistics.comparison import (
    ASSUMED_NOISE,
    FEWEST_GRAPHS,
    METHOD,
    Comparison,
    Ratio,
)
from nearclique.analysis.tables.cells import number
from nearclique.support.plurals import counted


def _on_time(verdict: Comparison) -> list[str]:
    first, second, faster, ratio = verdict.first, verdict.second, verdict.faster, verdict.speedup
    if faster:
        headline = f"{faster} is faster than {second if faster == first else first}."
    elif ratio.low:
        headline = f"There is no clear difference in time between {first} and {second}."
    else:
        headline = f"There is no clear difference: a verdict needs {FEWEST_GRAPHS} solved graphs."
    noise = f"a factor of {verdict.noise or ASSUMED_NOISE:.2f}"
    repeats = f"{verdict.repeats} repeat{'s' * (verdict.repeats > 1)}"
    noise += (
        f", measured, with {repeats}" if verdict.noise else ", assumed: these runs have no measure"
    )
    lines = [
        headline,
        f"  {second}'s time over {first}'s: {ratio}, on {_counted(ratio)}",
        f"  timing noise: {noise}",
    ]
    more = max(5, 2 * verdict.repeats + 1)
    advice = (
        f"  For a finer verdict, run snakemake again with --cores 1 and --config repeats={more}."
    )
    return lines + [advice] * (not faster)


def _on_nodes(verdict: Comparison) -> list[str]:
    first, second, fewer, ratio = (
        verdict.first,
        verdict.second,
        verdict.fewer_nodes,
        verdict.node_saving,
    )
    if not ratio.mean:
        return ["There are no node counts to compare."]
    if fewer:
        headline = f"{fewer} visits fewer nodes than {second if fewer == first else first}."
    elif ratio.mean == ratio.low == ratio.high == 1:
        headline = "They visit the same number of nodes."
    else:
        headline = "There is no clear difference in nodes."
    return [headline, f"  {second}'s nodes over {first}'s: {ratio}, on {_counted(ratio)}"]


def _counted(ratio: Ratio) -> str:
    return f"{counted(ratio.instances, 'instance')} of {counted(ratio.graphs, 'graph')}"


def verdict_lines(verdict: Comparison, runs: Path) -> str:
    measures = {"solved": ("solved", 0), "par2": ("PAR-2 (s)", 3), "seconds": ("mean time (s)", 4)}
    measures |= {"nodes": ("mean nodes", 0), "spread": ("spread of repeats", 2)}
    table = {
        solver: {title: number(scores[key], places) for key, (title, places) in measures.items()}
        for solver, scores in verdict.scores.items()
    }
    return "\n".join(
        [
            *_on_time(verdict),
            *_on_nodes(verdict),
            "",
            f"They share {counted(verdict.instances, 'instance')} in {runs}.",
            pd.DataFrame(table).to_string(),
            "",
            textwrap.fill(METHOD, 100),
            *(f"Warning: {warning}" for warning in verdict.warnings),
        ]
    )
