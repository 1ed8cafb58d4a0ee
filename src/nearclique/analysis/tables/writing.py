"""A table as CSV, Markdown and LaTeX."""

import re
from functools import cache

from tabulate import tabulate

from nearclique.analysis.tables.latex import latex_table, one_line
from nearclique.analysis.tables.table import Table
from nearclique.support.csv_text import rows_as_csv


def table_files(table: Table) -> dict[str, bytes]:
    """By suffix."""
    texts = {"csv": _csv(table), "md": _markdown(table), "tex": latex_table(table)}
    return {suffix: text.encode() for suffix, text in texts.items()}


def _csv(table: Table) -> str:
    return rows_as_csv([table.headings, *table.rows])


@cache  # cells recur
def escape_markdown(text: str) -> str:
    return re.sub(r"([\\|*<>&`\[\]]|\b_|_\b)", r"\\\1", one_line(text))


def _markdown(table: Table) -> str:
    rows = [[escape_markdown(cell) for cell in row] for row in table.rows_for_reading]
    for row, column in table.best_cells:
        rows[row][column] = f"**{rows[row][column]}**"
    headings = [escape_markdown(heading) for heading in table.headings]
    align = ["left" if i < table.text_columns else "right" for i in range(len(headings))]
    body = tabulate(rows, headings, "pipe", disable_numparse=True, colalign=align)
    return f"{escape_markdown(table.full_caption)}\n\n{body}\n"
