"""Tables and figures as LaTeX that goes into a paper as it is, with one column or two.

A table takes one column of a two-column page if it fits there, and otherwise both. One that is
wider still is cut into several, and one that is longer than a page becomes a longtable.
"""

import re
import textwrap
from functools import cache
from itertools import groupby

from nearclique.analysis.tables.table import Table

PACKAGES = (
    r"\usepackage[T1]{fontenc}",
    r"\usepackage{booktabs,graphicx,longtable}",
)
MOST_ROWS = 45  # of a float
# In points: the usual column and text widths of the two-column journals; a digit and any other
# character at \scriptsize; and the gap between two columns.
_COLUMN, _TEXT, _DIGIT, _OTHER, _GAP = 240, 500, 4.0, 3.6, 8
_HEADING_CHARACTERS = 13  # a longer heading is broken at its blanks
_NEEDS = f"% Needs {' '.join(PACKAGES)}\n"
_ESCAPES = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_ESCAPES |= {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
}
_ESCAPES |= {'"': r"\textquotedbl{}", "`": r"\textasciigrave{}"}
_ESCAPES |= {character: "\\" + character for character in "&%$#_{}"}


def one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", text)


@cache  # cells recur
def escape(text: str) -> str:
    """pdflatex stops at a letter that its fonts lack, so one beyond Latin-1 is given by number."""
    plain = re.sub(r"[^\x00-\xff]", lambda it: f"<U+{ord(it[0]):04X}>", one_line(text))
    return "".join(_ESCAPES.get(it, it) for it in plain).replace("--", "-{}-")


def _label(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9-]", "-", name)


def _heading_lines(heading: str) -> list[str]:
    spaced = re.sub(r"(?<=\S)\((?=\w+=)", " (", heading)  # a solver's options go on a second line
    wrapped = textwrap.wrap(
        spaced, _HEADING_CHARACTERS, break_long_words=False, break_on_hyphens=False
    )
    return wrapped or [""]


@cache
def _width(text: str) -> float:
    return sum(_DIGIT if it.isdigit() else _OTHER * (0.6 if it in " .,()" else 1) for it in text)


def _widths(table: Table) -> list[float]:
    rows = table.rows_for_reading
    return [
        _GAP + max(map(_width, [*_heading_lines(heading), *(row[i] for row in rows)]))
        for i, (_, heading) in enumerate(table.columns)
    ]


def _pieces(table: Table, widths: list[float]) -> list[list[int]]:
    """The columns of each. All have the leading ones, which name the row, and a group stays whole
    if it can."""
    groups = [group for group, _ in table.columns]
    leading = next((i for i, it in enumerate(groups) if it), max(1, table.instance_columns))
    if sum(widths[:leading]) > _TEXT / 1.5:
        leading = max(1, table.instance_columns)
    pieces = [list(range(leading))]
    for _, members in groupby(range(leading, len(groups)), groups.__getitem__):
        together = list(members)
        fits_alone = sum(widths[i] for i in (*range(leading), *together)) <= _TEXT
        for run in [together] if fits_alone else [[it] for it in together]:
            if len(pieces[-1]) > leading and sum(widths[i] for i in pieces[-1] + run) > _TEXT:
                pieces.append(list(range(leading)))
            pieces[-1] += run
    return pieces


def _head(table: Table, columns: list[int]) -> list[str]:
    spans, rules, first = [], [], 1
    for group, members in groupby(table.columns[i][0] for i in columns):
        width = len(list(members))
        spans.append(rf"\multicolumn{{{width}}}{{c}}{{{escape(group)}}}")
        rules += [rf"\cmidrule(lr){{{first}-{first + width - 1}}}"] if group else []
        first += width
    headings = []
    for i in columns:
        lines, side = (
            [*map(escape, _heading_lines(table.columns[i][1]))],
            "lr"[i >= table.text_columns],
        )
        stacked = (
            rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"
        )
        headings.append(stacked if lines[1:] else lines[0])
    groups = [" & ".join(spans) + r" \\", "".join(rules)] if rules else []
    return [r"\toprule", *groups, " & ".join(headings) + r" \\", r"\midrule"]


def _body(table: Table, columns: list[int]) -> list[str]:
    lines, best, rows = [], table.best_cells, table.rows_for_reading
    is_grouped = not all(row[0] for row in rows)
    for r, row in enumerate(rows):
        cells = [
            rf"\textbf{{{escape(row[c])}}}" if (r, c) in best else escape(row[c]) for c in columns
        ]
        if "published" in row:  # so that it is not taken for ours
            cells = [it and rf"\textit{{{it}}}" for it in cells]
        lines += [r"\addlinespace"] * bool(is_grouped and r and row[0]) + [
            " & ".join(cells) + r" \\"
        ]
    return lines


def _float(table: Table, columns: list[int], layout: str, caption: str, is_wide: bool) -> list[str]:
    """It shrinks if a narrow page, or a wide font, leaves it too little room."""
    kind = "table*" if is_wide else "table"
    return [
        rf"\begin{{{kind}}}[tp]\centering",
        caption,
        r"\smallskip\scriptsize\setlength{\tabcolsep}{4pt}",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{@{{}}{layout}@{{}}}}",
        *_head(table, columns),
        *_body(table, columns),
        r"\bottomrule",
        r"\end{tabular}}",
        rf"\end{{{kind}}}",
    ]


def _long(table: Table, columns: list[int], layout: str, caption: str) -> list[str]:
    """A longtable cannot stand in two columns, so it has its pages to itself."""
    head, rows = _head(table, columns), table.rows_for_reading
    widest = (escape(max((row[c] for row in rows), key=_width)) for c in columns)
    return [
        r"\let\afterlongtable\relax",
        r"\csname if@twocolumn\endcsname\let\afterlongtable\twocolumn\onecolumn\fi",
        r"{\scriptsize\setlength{\tabcolsep}{4pt}\setlength{\LTcapwidth}{\linewidth}",
        rf"\begin{{longtable}}{{@{{}}{layout}@{{}}}}",
        " & ".join(rf"\textit{{{it}}}\," for it in widest) + r" \kill",  # so that one run is enough
        caption + r" \\",
        *head,
        r"\endfirsthead",
        *head,
        r"\endhead",
        r"\bottomrule",
        r"\endfoot",
        *_body(table, columns),
        r"\end{longtable}}",
        r"\afterlongtable",
    ]


def latex_table(table: Table) -> str:
    widths, lines, is_prose = _widths(table), [], table.text_columns > 2
    pieces = [list(range(len(widths)))] if is_prose else _pieces(table, widths)
    for number, columns in enumerate(pieces):
        said = f"{table.title}, continued." if number else table.full_caption
        label = _label(table.name) + f"-{number + 1}" * bool(number)
        caption = rf"\caption{{{escape(said)}}}\label{{tab:{label}}}"
        layout = "".join("lr"[i >= table.text_columns] for i in columns)
        if is_prose:
            shares = [min(it, 150) for it in widths]
            layout = "".join(rf"p{{{0.88 * it / sum(shares):.3f}\linewidth}}" for it in shares)
        if len(table.rows) > MOST_ROWS / (3 if is_prose else 1):
            lines += _long(table, columns, layout, caption)
        else:
            is_wide = sum(widths[i] for i in columns) > _COLUMN
            lines += _float(table, columns, layout, caption, is_wide)
    return _NEEDS + "\n".join(lines) + "\n"


def latex_figure(name: str, caption: str, inches: float) -> str:
    """The paper is built beside the folder figures/."""
    kind = "figure*" if 72 * inches > 1.05 * _COLUMN else "figure"
    width = rf"\ifdim\linewidth<{inches:.2f}in\linewidth\else{inches:.2f}in\fi"
    lines = [
        rf"\begin{{{kind}}}[tp]\centering",
        rf"\includegraphics[width={width},height=0.8\textheight,keepaspectratio]{{figures/{name}.pdf}}",
        rf"\caption{{{escape(caption)}}}\label{{fig:{_label(name)}}}",
        rf"\end{{{kind}}}",
    ]
    return _NEEDS + "\n".join(lines) + "\n"


def latex_document(title: str, sections: dict[str, list[str]]) -> str:
    """A two-column paper of these files, by section."""
    lines = [
        r"\documentclass[twocolumn]{article}",
        *PACKAGES,
        r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}",
        r"\usepackage[margin=0.75in]{geometry}",
        r"\usepackage{flafter}",  # so that no figure stands above its section's heading
        r"\extrafloats{200}\setcounter{dbltopnumber}{9}\setcounter{topnumber}{9}",
        r"\renewcommand{\topfraction}{.95}\renewcommand{\dbltopfraction}{.95}",
        r"\renewcommand{\floatpagefraction}{.8}\renewcommand{\dblfloatpagefraction}{.8}",
        r"\begin{document}",
    ]
    for section, files in sections.items():
        lines += [rf"\section{{{escape(section)}}}", f"These results are from {escape(title)}."]
        lines += [*(rf"\input{{{it}}}" for it in files), r"\clearpage"]
    return "\n".join([*lines, *[r"\null"] * (not sections), r"\end{document}", ""])
