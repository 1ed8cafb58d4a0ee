"""How figures look. A solver keeps one colour and marker; published results are dashed and
hollow, so that they are not taken for ours even in grey."""

import zlib
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from nearclique.support.files import atomic_writer

# Colours of Okabe and Ito's palette, which is legible with colour blindness.
_LOOKS = {
    "Ladder": ("#D55E00", "o"),
    "Ladder/laziness": ("#0072B2", "s"),
    "Ladder/sets": ("#000000", "P"),
    "Ladder/propagation": ("#009E73", "^"),
    "Ladder/recoloring": ("#E69F00", "D"),
    "Ladder/tabu": ("#CC79A7", "v"),
    "Ladder/dominance": ("#56B4E9", "p"),
    "Ladder/interior": ("#332288", "X"),
    "Ladder/colorings": ("#882255", "<"),
    "Ladder/color_order": ("#999933", ">"),
    "Ladder/leaps": ("#661100", "d"),
    "DnBk_L": ("#000000", "P"),
    "WODC_S-cpp": ("#882255", "<"),
    "BBRes": ("#44AA99", "h"),
    "BBRes-FlowUB": ("#E69F00", "^"),
    "BBRes-Branch": ("#332288", "s"),
    "BBRes-cpp": ("#117733", ">"),
    "DnBk-cpp": ("#999933", "h"),
    "kDC-2-cpp": ("#56B4E9", "s"),
    "MDC-cpp": ("#CC79A7", "^"),
    "DnBk": ("#0072B2", "d"),
    "DnBk_S": ("#009E73", "s"),
    "DnBk_Club": ("#E69F00", "D"),
    "DnBk_P": ("#CC79A7", "^"),
    "DnBk_C": ("#56B4E9", "v"),
    "kDC": ("#000000", "p"),
    "KDClub": ("#009E73", "X"),
    "kDC-2": ("#E69F00", "D"),
    "KDBB": ("#56B4E9", "s"),
    "MADEC+": ("#CC79A7", "^"),
    "MDC": ("#332288", "v"),
    "kDC/UB1": ("#0072B2", "s"),
    "kDC/RR3&4": ("#009E73", "^"),
    "kDC-Degen": ("#E69F00", "v"),
    "kDC_roots": ("#E69F00", "o"),
    "KDClub_roots": ("#56B4E9", "s"),
    "Pivot2": ("#56B4E9", "v"),
    "Pivot2+": ("#000000", "P"),
    "WODC_S": ("#AA4499", "<"),
    "WODC_E": ("#AA4499", "o"),
    "WODC_E-pivot": ("#E69F00", "^"),
    "WODC_E-selection": ("#0072B2", "s"),
    "WODC_E-reduction": ("#009E73", "d"),
    "dOmega": ("#0072B2", "s"),
    "dOmega_BS": ("#009E73", "^"),
    "TwoDeg-BnB": ("#0072B2", "s"),
    "Deg-BnB": ("#009E73", "^"),
    "BnB": ("#56B4E9", "v"),
    "TwoDeg-MIP": ("#CC79A7", "D"),
    "Deg-MIP": ("#E69F00", "p"),
    "MIP": ("#000000", "X"),
    "TwoDeg-BnB/ub": ("#882255", ">"),
    "1 thread": ("#999999", "v"),
    "sets found": ("#999999", "_"),
    "2 threads": ("#0072B2", "o"),
    "4 threads": ("#009E73", "s"),
    "8 threads": ("#E69F00", "^"),
    "16 threads": ("#D55E00", "D"),
}
_IN_WORDS = {  # the papers' dash is a minus, but reads as "with"
    "BBRes-FlowUB": "BBRes without its flow bound",
    "BBRes-Branch": "BBRes without its branching",
    "WODC_E-pivot": "WODC_E without pivots",
    "WODC_E-selection": "WODC_E with random pivots",
    "WODC_E-reduction": "WODC_E without reduction",
}
COLUMN_WIDTH, TEXT_WIDTH = 3.33, 7.0  # in inches, of a two-column paper
DPI = 200
MARGIN = 0.02  # in inches, around a saved figure
MOST_CURVES = 7  # that can be told apart in one panel
LIMIT_STYLE: dict[str, Any] = {"color": "#999999", "linewidth": 0.8, "linestyle": ":"}
_LONGEST_IN_TWO_COLUMNS = 24  # characters of a label, in the legend of a panel
_SPARE_COLORS, _SPARE_MARKERS = ["#332288", "#999933", "#661100", "#44AA99", "#EE3377"], "*1234"
_MARKERS = "os^DvPX*<>ph"
_COLORS = ["#0072B2", "#009E73", "#000000", "#D55E00", "#E69F00", "#CC79A7", "#56B4E9", "#332288"]

matplotlib.rcParams.update(
    {
        "font.size": 8,
        "axes.titlesize": 8,
        "axes.titley": 1.0,  # nothing stands above a panel, and looking for it is slow
        "xtick.labelsize": 7,
        "ytick.labelsize": 7,
        "legend.fontsize": 7.5,
        "legend.columnspacing": 1.2,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "grid.color": "#E8E8E8",
        "grid.linewidth": 0.6,
        "legend.frameon": False,
        "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    }
)


def line_style(solver: str, published: bool = False) -> dict[str, Any]:
    spare = zlib.crc32(solver.encode())
    color, marker = _LOOKS.get(solver) or (_SPARE_COLORS[spare % 5], _SPARE_MARKERS[spare // 5 % 5])
    size, width = (8, 1.3) if marker in _SPARE_MARKERS else (4.5, 0.8)  # those are thin
    style = {"color": color, "marker": marker, "markersize": size, "markeredgewidth": width}
    if published:
        return style | {"linestyle": (0, (3, 2)), "linewidth": 0.9, "markerfacecolor": "white"}
    return style | {"linewidth": 1.3, "zorder": 3}


def line_styles(solvers: list[str]) -> dict[str, dict[str, Any]]:
    """For the lines of one figure. No two share a marker or a colour while there are enough, so
    that they can be told apart in grey too. A built-in solver keeps its own if it can."""
    styles: dict[str, dict[str, Any]] = {}
    for solver in sorted(solvers, key=lambda it: it not in _LOOKS):
        style = line_style(solver) | ({} if solver in _LOOKS else {"markersize": 4.5})
        for key, spare in ("marker", _MARKERS), ("color", _COLORS):
            used = [it[key] for it in styles.values()]
            if solver not in _LOOKS or style[key] in used:
                style[key] = min(spare, key=used.count)
        styles[solver] = style | {"markeredgewidth": 0.8}
    return {solver: styles[solver] for solver in solvers}


def literal(name: str) -> str:
    """So that matplotlib neither reads it as a formula nor, for an underscore, hides it."""
    name = _IN_WORDS.get(name, name)
    return "\N{ZERO WIDTH SPACE}" * name.startswith("_") + name.replace("$", r"\$")


def legend_above(figure: Figure, handles: list[Any]) -> None:
    """With as many columns as fit. The figure grows by its rows."""
    longest = max(len(it.get_label()) for it in handles)
    columns = max(1, min(len(handles), int(figure.get_figwidth() / (0.55 + 0.062 * longest))))
    figure.set_figheight(figure.get_figheight() + 0.16 * -(-len(handles) // columns))
    figure.legend(handles=handles, loc="outside upper center", ncols=columns)


def legible_groups(solvers: list[str]) -> list[list[str]]:
    """Few enough for a panel each. The first solver is in all of them, to compare by."""
    first, step = solvers[:1], MOST_CURVES - 1
    if len(solvers) <= MOST_CURVES + 1:
        return [solvers]
    return [first + solvers[i : i + step] for i in range(1, len(solvers), step)]


def panels_for(solvers: list[str]) -> tuple[Figure, list[tuple[Any, list[str]]]]:
    """A figure with one panel for these solvers' curves, or more if there are many."""
    groups = legible_groups(solvers)
    if not groups[1:]:
        figure = Figure((COLUMN_WIDTH, 2.3), layout="constrained")
        return figure, [(figure.subplots(), solvers)]
    figure, grid = panel_grid(len(groups), COLUMN_WIDTH, 4.2, sharey=True)
    return figure, list(zip(grid.flat, groups, strict=False))


def legend_for(figure: Figure, panel: Any, handles: list[Any]) -> None:
    """Above a figure of one panel, and otherwise below the panel."""
    longest = max(len(it.get_label()) for it in handles)
    columns = 2 if longest <= _LONGEST_IN_TWO_COLUMNS else 1
    tight = {"handlelength": 1.4, "handletextpad": 0.5, "labelspacing": 0.25, "fontsize": 7}
    if len(figure.axes) > 1:
        panel.legend(
            handles=handles, ncols=columns, loc="upper center", bbox_to_anchor=(0.5, -0.15), **tight
        )
        return
    figure.set_figheight(figure.get_figheight() + 0.13 * -(-len(handles) // columns))
    figure.legend(handles=handles, ncols=columns, loc="outside upper center", **tight)


def panel_grid(count: int, width: float, height: float, sharey: bool) -> tuple[Figure, Any]:
    """Rows of panels of about this size in inches, in a figure as wide as a column or the text."""
    rows = -(-count // max(1, int(1.25 * TEXT_WIDTH / width)))
    columns = -(-count // rows)  # so that the last row is nearly full
    whole = COLUMN_WIDTH if width * columns <= COLUMN_WIDTH else TEXT_WIDTH
    figure = Figure((whole, 0.2 + 0.85 * height * rows), layout="constrained")
    grid = figure.subplots(rows, columns, sharey=sharey, squeeze=False)
    for panel in grid.flat[count:]:
        panel.set_visible(False)
    return figure, grid


def save_figure(figure: Figure, path: Path) -> None:
    """In the format that the path's suffix names."""
    with atomic_writer(path) as file:
        figure.savefig(
            file, format=path.suffix[1:].lower(), dpi=DPI, bbox_inches="tight", pad_inches=MARGIN
        )
