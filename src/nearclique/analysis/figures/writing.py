"""A figure as PNG and PDF, with its caption.

Measuring takes longer than drawing, so a figure is laid out once for both formats.
"""

from io import BytesIO

from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from nearclique.analysis.figures.shortcuts import shortcuts
from nearclique.analysis.figures.style import DPI, MARGIN
from nearclique.analysis.tables.latex import latex_figure


def figure_files(figure: Figure, caption: str, name: str) -> dict[str, bytes]:
    """By suffix. The caption is a file of its own, since a paper sets it in its own type."""
    with shortcuts(figure):
        _lay_out(figure)
        png = _saved(figure, "png", figure.get_tightbbox())
        figure.set_dpi(72)  # a PDF's unit
        # Its letters are not fitted to pixels, so a long label may reach further.
        pdf = _saved(figure, "pdf", figure.get_tightbbox(RendererBase()))
    return {
        "png": png,
        "pdf": pdf,
        "txt": f"{caption}\n".encode(),
        "tex": latex_figure(name, caption, figure.get_figwidth()).encode(),
    }


def _lay_out(figure: Figure) -> None:
    """Fix the panels' places."""
    figure.set_dpi(DPI)
    FigureCanvasAgg(figure)  # it keeps one renderer, and with that the sizes of the texts
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)


def _saved(figure: Figure, suffix: str, area: Bbox) -> bytes:
    file = BytesIO()
    figure.savefig(file, format=suffix, dpi=DPI, bbox_inches=area.padded(MARGIN))
    return file.getvalue()
