"""Two figures on the sampled nodes: which bound beats which, and the paper's dominance theorem.

As in the table of tightness, values are raised to the lower bound, except for the theorem.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nearclique.analysis.figures.style import literal
from nearclique.analysis.tables.tightness import sampled_text, values_by_node
from nearclique.analysis.view import View

# DnBk's Theorem 3: the first is never above the second. These five share one partition, and Club
# makes its own, which the theorem allows.
DOMINANCE = [
    ("PackColorConf", "DPBound"),
    ("DPBound", "Sorting"),
    ("Sorting", "DPBound"),
    ("Sorting", "Packing"),
    ("DPBound", "PrintedColoring"),
    ("Club", "Packing"),
]
_PLACES = {
    "PackColorConf": (0, 1),
    "DPBound": (1, 1),
    "Sorting": (2, 1),
    "PrintedColoring": (1, 0),
    "Packing": (3, 1),
    "Club": (3, 0),
}


def wins(view: View) -> tuple[Figure, str] | None:
    measures, artefact = view.measures, view.artefact
    if measures.empty:
        return None
    nodes, values = values_by_node(measures)
    raised = values.clip(lower=nodes["lower_bound"], axis="index")
    raised = raised[raised.mean().sort_values(kind="stable").index]
    table, names = raised.to_numpy(), [*map(literal, raised.columns)]
    shares = 100 * (table[:, :, None] < table[:, None, :]).mean(axis=0)
    figure = Figure((2 + 0.55 * len(names), 1.4 + 0.42 * len(names)), layout="constrained")
    panel = figure.subplots()
    panel.imshow(shares, cmap="Blues", vmin=0, vmax=100, aspect="auto")
    for (i, j), share in np.ndenumerate(shares):
        text = "" if i == j else "<1" if 0 < share < 1 else f"{share:.0f}"
        panel.text(j, i, text, ha="center", va="center", color="white" if share > 55 else "black")
    panel.set_xticks(range(len(names)), names, rotation=35, ha="right")
    panel.set_yticks(range(len(names)), names)
    panel.set(title="% of the nodes on which the row is below the column")
    panel.grid(visible=False)
    return figure, (
        f"{artefact.title}, on the same {sampled_text(nodes)}. Values are raised to the lower "
        "bound, so two bounds that both prune are level. The tightest comes first."
    )


def violations(measures: pd.DataFrame) -> dict[tuple[str, str], tuple[int, int, int]]:
    """For each relation: on how many nodes it fails, on how many it is strict, and of how many."""
    values = values_by_node(measures)[1]
    return {
        (a, b): (
            int((values[a] > values[b]).sum()),
            int((values[a] < values[b]).sum()),
            len(values),
        )
        for a, b in DOMINANCE
        if a in values and b in values
    }


def warnings(measures: pd.DataFrame) -> list[str]:
    found = violations(measures) if len(measures) else {}
    return [f"{a} is above {b} on {it[0]} nodes." for (a, b), it in found.items() if it[0]]


def _arrow(
    panel: Axes, pair: tuple[str, str], counts: tuple[int, int, int], boxes: dict[str, Any]
) -> None:
    (failed, strict, total), (start, end) = counts, (np.array(_PLACES[it]) for it in pair)
    color, both_ways = "#C00000" if failed else "#333333", pair[::-1] in DOMINANCE
    arrow = {
        "arrowstyle": "-|>",
        "color": color,
        "patchA": boxes[pair[0]],
        "patchB": boxes[pair[1]],
    }
    arrow |= {"connectionstyle": f"arc3,rad={-0.25 * both_ways}", "linewidth": 2 if failed else 1}
    panel.annotate("", _PLACES[pair[1]], _PLACES[pair[0]], arrowprops=arrow)
    said = f"lower on {strict / total:.0%}" if strict else "equal on all"
    (x, y), level = (start + end) / 2, start[1] == end[1]
    panel.text(
        x + 0.04 * (not level),
        y + level * (0.3 * np.sign(end[0] - start[0]) if both_ways else 0.12),
        f"VIOLATED on {failed}" if failed else said,
        color=color,
        ha="center" if level else "left",
        va="center",
        size=8,
    )


def dominance(view: View) -> tuple[Figure, str] | None:
    measures, artefact = view.measures, view.artefact
    if measures.empty:
        return None
    figure, found = Figure((7, 2.2), layout="constrained"), violations(measures)
    panel, box = figure.subplots(), {"boxstyle": "round,pad=0.5", "facecolor": "#EAF2F8"}
    panel.set(xlim=(-0.4, 3.55), ylim=(-0.25, 1.45))
    panel.set_axis_off()
    boxes = {
        name: panel.text(*place, name, ha="center", va="center", bbox=box).get_bbox_patch()
        for name, place in _PLACES.items()
    }
    for pair, counts in found.items():
        _arrow(panel, pair, counts, boxes)
    failed = [f"{a} is above {b} on {it[0]} nodes" for (a, b), it in found.items() if it[0]]
    outcome = f"VIOLATED: {'; '.join(failed)}" if failed else "No node violates a relation"
    sampled = sampled_text(values_by_node(measures)[0])
    return figure, (
        f"{artefact.title}. An arrow is the paper's claim that a bound is never above another on "
        f"one shared partition; beside it is what we measured on {sampled}. "
        f"PrintedColoring is the paper's Coloring rule. {outcome}."
    )
