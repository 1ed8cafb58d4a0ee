"""Writing a table as CSV, Markdown and LaTeX."""

import re
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from pathlib import Path

import pandas as pd
from tabulate import tabulate

from nearclique.support.csv_text import rows_as_csv
from nearclique.support.files import write_text

_MOST_LATEX_COLUMNS = 12
_LATEX_NEEDS = "% Needs the packages booktabs and longtable, and the font encoding T1.\n"
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_LATEX |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
_LATEX |= {'"': r"\textquotedbl{}", "`": r"\textasciigrave{}"}
_LATEX |= {character: "\\" + character for character in "&%$#_{}"}


@dataclass(frozen=True)
class Table:
    name: str
    caption: str
    columns: list[tuple[str, str]]  # a group, which may be empty, and a heading
    rows: list[list[str]]
    instance_columns: int  # the first columns, whose repeated values are shown once
    text_columns: int = 1  # the first columns, which are set flush left

    @property
    def title(self) -> str:
        """The caption's first clause."""
        return re.split(r"[.,] ", self.caption)[0]

    @property
    def headings(self) -> list[str]:
        return [f"{heading} {group}".strip() for group, heading in self.columns]

    def only(self, group: str) -> "Table":
        """Without the columns of the other groups."""
        kept = [i for i, column in enumerate(self.columns) if column[0] in ("", group)]
        columns, rows = [self.columns[i] for i in kept], [[it[i] for i in kept] for it in self.rows]
        return replace(self, name=f"{self.name}-{group}", columns=columns, rows=rows)

    def rows_for_reading(self) -> list[list[str]]:
        shown, previous = [], [""] * len(self.columns)
        for row in self.rows:
            same = 0
            while same < self.instance_columns and row[same] == previous[same]:
                same += 1
            shown.append([""] * same + row[same:])
            previous = row
        return shown


@cache
def printed_table(beside: str, name: str) -> pd.DataFrame:
    """A paper's CSV file, which lies beside the file of that path. Every cell stays text."""
    return pd.read_csv(Path(beside).with_name(name), dtype=str, keep_default_na=False)


def plain_columns(*headings: str) -> list[tuple[str, str]]:
    return [("", heading) for heading in headings]


def with_published(
    rows: list[list[str]], published: list[list[str]], cells: int = 1
) -> list[list[str]]:
    """Grouped by their first cell, then by the next ones up to `cells`; ours come first."""
    both = rows + published
    first = {tuple(row[:n]): i for i, row in [*enumerate(both)][::-1] for n in range(1, cells + 1)}
    return sorted(both, key=lambda row: [first[tuple(row[:n])] for n in range(1, cells + 1)])


def write_table(table: Table, folder: Path) -> None:
    for suffix, render in ("csv", _csv), ("md", _markdown), ("tex", _latex):
        write_text(folder / f"{table.name}.{suffix}", render(table))


def _csv(table: Table) -> str:
    return rows_as_csv([table.headings, *table.rows])


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f]", " ", text)


def escape_markdown(text: str) -> str:
    return re.sub(r"([\\|*<>&`\[\]]|\b_|_\b)", r"\\\1", _one_line(text))


def _markdown(table: Table) -> str:
    rows = [[escape_markdown(cell) for cell in row] for row in table.rows_for_reading()]
    headings = [escape_markdown(heading) for heading in table.headings]
    align = ["left" if i < table.text_columns else "right" for i in range(len(headings))]
    body = tabulate(rows, headings, "pipe", disable_numparse=True, colalign=align)
    return f"{escape_markdown(table.caption)}\n\n{body}\n"


def _escape_latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in _one_line(text)).replace(
        "--", "-{}-"
    )


def _latex_row(cells: list[str]) -> str:
    italic = "published" in cells  # so that it is not taken for ours
    cells = [_escape_latex(cell) for cell in cells]
    return " & ".join(rf"\textit{{{it}}}" if italic and it else it for it in cells) + r" \\"


def _latex(table: Table) -> str:
    """A table too wide for a page becomes one for each group of columns."""
    parts = [table]
    if table.text_columns > 1:
        return _LATEX_NEEDS + _longtable(
            table, "l" + "p{0.17\\linewidth}" * (len(table.columns) - 1)
        )
    if len(table.columns) > _MOST_LATEX_COLUMNS:
        groups = dict.fromkeys(group for group, _ in table.columns if group)
        parts = [table.only(group) for group in groups] or parts
    return _LATEX_NEEDS + "".join(_longtable(it, "l" + "r" * (len(it.columns) - 1)) for it in parts)


def _longtable(table: Table, layout: str) -> str:
    spans, rules, first = [], [], 1
    for group, members in groupby(group for group, _ in table.columns):
        width = len(list(members))
        spans.append(rf"\multicolumn{{{width}}}{{c}}{{{_escape_latex(group)}}}")
        rules += [rf"\cmidrule(lr){{{first}-{first + width - 1}}}"] if group else []
        first += width
    head = [r"\toprule", " & ".join(spans) + r" \\", "".join(rules)] if rules else [r"\toprule"]
    head += [_latex_row([heading for _, heading in table.columns]), r"\midrule"]
    label = re.sub(r"[^A-Za-z0-9-]", "-", table.name)
    lines = [
        r"\begingroup\scriptsize\setlength{\tabcolsep}{2pt}\setlength{\LTcapwidth}{\linewidth}",
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\caption{{{_escape_latex(table.caption)}}}\label{{tab:{label}}} \\",
        *head,
        r"\endfirsthead",
        *head,
        r"\endhead",
        r"\bottomrule",
        r"\endfoot",
    ]
    for i, row in enumerate(table.rows_for_reading()):
        lines += [r"\addlinespace"] * bool(i and row[0]) + [_latex_row(row)]
    return "\n".join([*lines, r"\end{longtable}", r"\endgroup", ""])
