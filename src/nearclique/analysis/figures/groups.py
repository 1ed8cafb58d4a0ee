"""The picture of `--plot`: each group with its labels, and its missing edges dashed. A group that
is too large for that is drawn as its adjacency matrix."""

import warnings
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from nearclique.analysis.figures.style import save_figure
from nearclique.support.labels import shown

MOST_IN_A_CIRCLE, MOST_LABELS, MOST_GROUPS = 24, 90, 30
_EDGE, _MISSING, _VERTEX = "#B8C4CE", "#D55E00", "#0072B2"


def _short(label: Any) -> str:
    text = shown(label)
    return text if len(text) <= 24 else f"{text[:22]}…"


def _draw_circle(panel: Axes, labels: list[str], missing: list[tuple[int, int]]) -> None:
    angles = np.pi / 2 - 2 * np.pi * (np.arange(len(labels)) + 0.5) / len(labels)
    places = np.column_stack([np.cos(angles), np.sin(angles)])
    edges = [places[[*it]] for it in combinations(range(len(labels)), 2) if it not in missing]
    panel.add_collection(LineCollection(edges, colors=_EDGE, linewidths=0.7))
    dashed = [places[[*it]] for it in missing]
    panel.add_collection(
        LineCollection(dashed, colors=_MISSING, linewidths=1.6, linestyles="dashed")
    )
    panel.scatter(places[:, 0], places[:, 1], s=36, color=_VERTEX, zorder=3)
    for label, angle, (x, y) in zip(labels, angles, 1.1 * places, strict=True):
        is_left = x < -1e-9
        turn = np.degrees(angle) + 180 * is_left if len(labels) > 10 else 0
        side = "center" if abs(x) < 1e-9 and not turn else "right" if is_left else "left"
        placed: dict[str, Any] = {
            "ha": side,
            "va": "center" if side != "center" else "bottom" if y > 0 else "top",
            "rotation": turn,
            "rotation_mode": "anchor",
        }
        panel.text(x, y, label, parse_math=False, **placed)
    reach = 1.25 + 0.075 * max(map(len, labels))
    panel.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect=1)
    panel.set_axis_off()


def _draw_matrix(panel: Axes, labels: list[str], missing: list[tuple[int, int]]) -> None:
    cells = 1 - np.eye(len(labels))
    for u, v in missing:
        cells[u, v] = cells[v, u] = 2
    colors = ListedColormap(["white", _EDGE, _MISSING])
    panel.imshow(cells, cmap=colors, vmin=0, vmax=2, interpolation="nearest")
    ticks = range(len(labels)) if len(labels) <= MOST_LABELS else []
    text: dict[str, Any] = {"fontsize": min(8, 270 / len(labels)), "parse_math": False}
    panel.set_xticks(ticks, labels[: len(ticks)], rotation=90, **text)
    panel.set_yticks(ticks, labels[: len(ticks)], **text)
    panel.tick_params(length=0, pad=2)
    panel.grid(visible=False)
    panel.spines[:].set_visible(False)


def draw_groups(groups: list[Any], title: str = "") -> Figure:
    drawn = [it for it in groups if it.vertices][:MOST_GROUPS]
    columns = max(1, min(len(drawn), 2 if len(drawn) == 4 else 3 if len(drawn) < 10 else 4))
    rows = max(1, -(-len(drawn) // columns))
    side = (
        5.5 if len(drawn) < 2 or any(len(it.vertices) > MOST_IN_A_CIRCLE for it in drawn) else 3.6
    )
    figure = Figure((side * columns, side * rows + 0.5), layout="constrained")
    for number, group in enumerate(drawn, start=1):
        panel = figure.add_subplot(rows, columns, number)
        place = {v: i for i, v in enumerate(group.vertices)}
        missing = [
            (min(it), max(it)) for it in ((place[u], place[v]) for u, v in group.missing_edges)
        ]
        draw = _draw_circle if len(place) <= MOST_IN_A_CIRCLE else _draw_matrix
        draw(panel, [*map(_short, group.vertices)], missing)
        name = f"Group {number}: " * (len(groups) > 1)
        unproven = ", not proven largest" * (group.status != "optimal")
        panel.set_title(
            f"{name}{len(place)} vertices, {len(missing)} missing{unproven}", fontsize=10
        )
    key = "Missing edges are orange." if drawn else "No set was found."
    key += f" The first {MOST_GROUPS} groups are shown." * (len(groups) > MOST_GROUPS)
    figure.supxlabel(key, fontsize=8)
    figure.suptitle(shown(title), fontsize=11, parse_math=False)
    return figure


def save_picture(figure: Figure, path: Path) -> None:
    with warnings.catch_warnings(action="ignore"):  # of each letter that the font lacks
        save_figure(figure, path)
