"""What a table's first rows say about all of it: where its edges start, and in which columns."""

import re
from collections import Counter
from dataclasses import dataclass

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.cells import Row, without_remark
from nearclique.graphs.tables.columns import ends_of
from nearclique.graphs.tables.head import TableHead
from nearclique.graphs.tables.header_row import commented_header, split_header
from nearclique.graphs.tables.weights import weights_of
from nearclique.support.errors import InputError


def _could_be_edge(row: Row) -> bool:
    """Of a row that starts as a comment does: `#tag other` could, and `# a note` could not."""
    return len(row.cells) > 1 and bool(row.cells[0][1:2].strip("#% "))


@dataclass(frozen=True)
class Layout:
    separator: str
    first_line: int  # of the edges
    table: TableHead  # of the first rows
    width: int  # the cells of the header, or of most rows
    ends: tuple[int, int]
    joined_by: int | None  # Cytoscape's column of relations, if one cell has both ends
    weight: int | None
    marks_are_labels: bool  # whether a label may start as a comment does
    is_literal: bool  # whether every row is an edge, and every cell a label
    comments_above: list[Row]

    def is_comment(self, row: Row) -> bool:
        if self.is_literal or not row.is_marked:
            return False
        return not (self.marks_are_labels and _could_be_edge(row))

    def is_doubtful(self, comment: Row) -> bool:
        """Whether it has the shape of an edge."""
        is_header = [comment.cells[0][1:], *comment.cells[1:]] == self.table.names
        return _could_be_edge(comment) and len(comment.cells) == self.width and not is_header

    def describe(self) -> str:
        """Empty for a plain edge list."""
        if not self.table.names and self.ends == (0, 1):
            return ""
        names = dict.fromkeys(map(self.table.name, self.ends))
        return f"column{'s' * (len(names) - 1)} {' and '.join(names)}"


def _cytoscape_columns(table: TableHead) -> tuple[int, int] | None:
    """Its edge table has both ends in the column `name`, as in `A (pp) B`."""
    for prefix in "", "shared ":
        if {f"{prefix}name", f"{prefix}interaction"} <= {*table.names}:
            name, relation = (table.names.index(prefix + it) for it in ("name", "interaction"))
            cells = zip(table.columns[name].cells, table.columns[relation].cells, strict=True)
            if all(f" ({between}) " in whole for whole, between in cells):
                return name, relation
    return None


def _ends(
    table: TableHead, separator: str, reading: Reading, is_literal: bool
) -> tuple[tuple[int, int], int | None]:
    """With the column that joins them, if they are in one cell."""
    if not reading.columns:
        if is_literal:
            return (0, 1), None
        if not column_names.named_pairs(table.names) and (joined := _cytoscape_columns(table)):
            return (joined[0], joined[0]), joined[1]
    try:
        return ends_of(table, reading), None
    except InputError as error:
        has_words = not all(it.is_numeric for it in table.columns[:2])
        if separator != " " or table.names or not has_words:
            raise
        raise InputError(
            f"{error}; labels that hold blanks need quotes, or tabs between them"
        ) from None


def find_layout(rows: list[Row], separator: str, reading: Reading) -> Layout:
    """From the first rows of a file."""
    is_literal = (reading.format or "").lower() == "labels"
    plain = [it for it in rows if is_literal or not it.is_marked]
    marks_are_labels = any(re.match(r"[#%]\S", "".join(it.cells[1:2])) for it in plain or rows)
    if marks_are_labels and not is_literal:
        plain = [it for it in rows if not it.is_marked or _could_be_edge(it)]
    if not plain:
        raise InputError("the file holds no edges")
    names: list[str] = []
    body = plain
    if not is_literal or any(not str(it).isdecimal() for it in reading.columns or ()):
        names, body = split_header(plain, separator, reading)
    if not body:
        raise InputError(f"line {plain[0].number}: the file holds a header and no edges")
    cells = [without_remark(it.cells, separator) for it in body]
    if names and all(len(it) == len(names) + 1 and it[-1] for it in cells):
        names = ["", *names]  # R gives the row names no name
    names = names or commented_header(rows, body[0])
    table, first_line = TableHead.of(names, cells), body[0].number
    try:
        ends, joined_by = _ends(table, separator, reading, is_literal)
    except InputError as error:
        raise InputError(f"line {plain[0].number}: {error}") from None
    return Layout(
        separator=separator,
        first_line=first_line,
        table=table,
        width=len(names) or Counter(map(len, cells)).most_common(1)[0][0],
        ends=ends,
        joined_by=joined_by,
        weight=weights_of(table, ends, reading),
        marks_are_labels=marks_are_labels,
        is_literal=is_literal,
        comments_above=[it for it in rows if it.number < first_line and it not in plain],
    )
