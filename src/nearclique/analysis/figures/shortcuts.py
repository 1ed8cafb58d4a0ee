"""Work that matplotlib repeats, or does in vain, when it saves a finished figure.

No shortcut changes a pixel. Those that replace a private method are left out if it is gone.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser
from matplotlib.text import Text

Method = Callable[..., Any]

# Rules for choosing and placing glyphs, which are slow to cut down. A PDF has placed its glyphs.
_UNUSED_FONT_TABLES = ["GSUB", "GPOS", "GDEF", "MATH", "kern"]
_TEXT_LAYOUTS: dict[tuple[Any, ...], Any] = {}
_FORMULAS: dict[tuple[Any, ...], Any] = {}


@contextmanager
def shortcuts(figure: Figure) -> Iterator[None]:
    """Within the block, the figure may be laid out and saved, but not added to."""
    from fontTools.subset import Options  # type: ignore[import-untyped]  # slow to import

    for panel in figure.axes:
        for axis in panel.xaxis, panel.yaxis:
            if not axis.get_label_text():  # or it is moved clear of each tick's label
                axis.set_label_coords(0.5, 0.5)
    replacements: list[tuple[type, str, Callable[[Any], Any]]] = [
        (Axis, "_update_ticks", _remembering_ticks),
        (Text, "_get_layout", _remembering_layouts),
        (MathTextParser, "_parse_cached", _remembering_formulas),
        (Options, "_drop_tables_default", lambda usual: usual + _UNUSED_FONT_TABLES),
    ]
    with ExitStack() as stack:
        for owner, name, improved in replacements:
            if hasattr(owner, name):
                usual = getattr(owner, name)
                stack.callback(setattr, owner, name, usual)
                setattr(owner, name, improved(usual))
        yield


def _remembering_ticks(update_ticks: Method) -> Method:
    """They are asked for by each spine, title and label, and depend only on the axis's range and
    on how many fit."""
    latest: dict[Axis, tuple[tuple[float, ...], Any]] = {}

    def ticks(axis: Axis) -> Any:
        state = (*axis.get_view_interval(), axis.get_tick_space())
        if axis not in latest or latest[axis][0] != state:
            latest[axis] = state, update_ticks(axis)
        return latest[axis][1]

    return ticks


def _remembering_layouts(get_layout: Method) -> Method:
    """A text's layout is relative to its anchor, so all the labels that look alike share one."""

    def layout(text: Any, renderer: Any) -> Any:
        if text.get_wrap():  # then it depends on the place
            return get_layout(text, renderer)
        looks = (
            type(renderer),
            text.figure.dpi,
            text.get_text(),
            hash(text.get_fontproperties()),
            text.get_parse_math(),
            text.get_rotation(),
            text.get_rotation_mode(),
            text.get_horizontalalignment(),
            text.get_verticalalignment(),
            getattr(text, "_multialignment", None),
            getattr(text, "_linespacing", None),
        )
        if looks not in _TEXT_LAYOUTS:
            _TEXT_LAYOUTS[looks] = get_layout(text, renderer)
        return _TEXT_LAYOUTS[looks]

    return layout


def _remembering_formulas(parse: Method) -> Method:
    """Each renderer has a parser of its own, which reads the powers of ten again."""

    def parsed(parser: Any, *arguments: Any) -> Any:
        formula = (getattr(parser, "_output_type", parser), *arguments)
        if formula not in _FORMULAS:
            _FORMULAS[formula] = parse(parser, *arguments)
        return _FORMULAS[formula]

    return parsed
