"""What a table's first rows say about all of it: where its edges start, and in which columns."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.cells import Row, without_remark
from nearclique.graphs.tables.columns import ends_of
from nearclique.graphs.tables.head import Pair, TableHead
from nearclique.graphs.tables.header_row import commented_header, repeats, split_header
from nearclique.graphs.tables.identities import ids_of
from nearclique.graphs.tables.weights import weights_of
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_MITAB_NEGATIVE = 35  # its column, from 0
_MOST_VALUES = 4  # of an edge, without a header: weights and times
_BLANKS = "labels that hold blanks need quotes, or tabs between them"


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
    ids: Pair | None  # the columns that could tell two vertices of one name apart
    weight: int | None
    negative: int | None  # PSI-MITAB's column that says that two proteins do not interact
    marks_are_labels: bool  # whether a label may start as a comment does
    is_literal: bool  # whether every row is an edge, and every cell a label
    comments_above: list[Row]

    @cached_property
    def wanted(self) -> list[int]:
        """The columns to read: the ends, then any ids, and last any weight."""
        return [it for it in (*self.ends, *(self.ids or ()), self.weight) if it is not None]

    @cached_property
    def end_name(self) -> str:
        """The header's name for the first end in lower case, unless a vertex has that name too."""
        name = self.table.columns[self.ends[0]].name
        return "" if not name or name in self.table.labels(self.ends) else name.lower()

    def repeats_header(self, row: Row) -> bool:
        return (
            bool(self.end_name)
            and self.end_name in row.line.lower()
            and repeats(row.cells, self.table.names)
        )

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
        return self.table.describe(self.ends)


def _cytoscape_columns(table: TableHead) -> tuple[int, int] | None:
    """Its edge table has both ends in the column `name`, as in `A (pp) B`."""
    for prefix in "", "shared ":
        if {f"{prefix}name", f"{prefix}interaction"} <= {*table.names}:
            name, relation = (table.names.index(prefix + it) for it in ("name", "interaction"))
            cells = zip(table.columns[name].cells, table.columns[relation].cells, strict=True)
            if all(f" ({between}) " in whole for whole, between in cells):
                return name, relation
    return None


def _negative_column(table: TableHead) -> int | None:
    is_mitab = not table.names and any("psi-mi:" in it.cells[0] for it in table.columns[:12])
    for i, column in enumerate(table.columns):
        if column.name.lower() == "negative" or (is_mitab and i == _MITAB_NEGATIVE):
            return i if {*map(str.lower, column.values)} <= {"true", "false"} else None
    return None


def _check_dropped(table: TableHead, ends: Pair, separator: str, line: int) -> None:
    """Without a header, only a weight or a time is dropped in silence."""
    others = [it for i, it in enumerate(table.columns) if i not in ends and it.values]
    others = [it for it in others if not (it.is_attributes or it.is_time)]
    words = [it for it in others if not it.is_numeric]
    if len(table.columns[0].cells) == 1 and len(others) > 2:
        raise InputError(
            f"the only line has {len(table.columns):,} cells; put each edge on a line of its own"
        )
    if separator == " " and len(words) > 1 and ends[1] > ends[0] + 1:
        raise InputError(f"{_BLANKS}; if they hold none, give {table.flag(ends)}")
    if words or sum(not it.is_fractional for it in others) > _MOST_VALUES:
        cell = next(filter(None, (words or others)[0].cells))
        log.warning(
            f"line {line}: the edges were taken from {table.describe(ends)}, and cells such as "
            f"{cell[:40]!r} were dropped; if that is right, give {table.flag(ends)}"
            + f", and otherwise {_BLANKS}"
            * (separator == " " and bool(words))
        )


def _ends(table: TableHead, separator: str, reading: Reading, line: int) -> tuple[Pair, int | None]:
    """With the column that joins them, if they are in one cell."""
    if not (reading.columns or table.named_pairs) and (joined := _cytoscape_columns(table)):
        return (joined[0], joined[0]), joined[1]
    try:
        ends = ends_of(table, reading)
    except InputError as error:
        has_words = not all(it.is_numeric for it in table.columns[:2])
        is_cut = separator == " " and has_words and not table.names
        raise InputError(f"{error}{f'; {_BLANKS}' * is_cut}") from None
    if not (table.names or reading.columns):
        _check_dropped(table, ends, separator, line)
    return ends, None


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
    cells = [it for it in cells if not repeats(it, names)] or cells
    if names and all(len(it) == len(names) + 1 and it[-1] for it in cells):
        names = ["", *names]  # R gives the row names no name
    names = names or commented_header(rows, body[0])
    table, first_line = TableHead.of(names, cells), body[0].number
    try:
        ends, joined_by = (0, 1), None
        if reading.columns or not is_literal:
            ends, joined_by = _ends(table, separator, reading, first_line)
    except InputError as error:
        raise InputError(f"line {plain[0].number}: {error}") from None
    return Layout(
        separator=separator,
        first_line=first_line,
        table=table,
        width=len(names) or Counter(map(len, cells)).most_common(1)[0][0],
        ends=ends,
        joined_by=joined_by,
        ids=ids_of(table, ends) if len(table.columns) > 3 else None,
        weight=weights_of(table, ends, reading),
        negative=None if is_literal else _negative_column(table),
        marks_are_labels=marks_are_labels,
        is_literal=is_literal,
        comments_above=[it for it in rows if it.number < first_line and it not in plain],
    )
