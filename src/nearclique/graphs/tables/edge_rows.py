"""Reading a table's rows one by one, with a refusal or a warning for each that is in doubt."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.cells import NUMBER, Row, without_remark
from nearclique.graphs.tables.head import MISSING, NO_VERTEX
from nearclique.graphs.tables.layout import Layout
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_COMMENT = "was taken as a comment", "for an edge, give --format labels"
_HEADER = "repeats the header, and is no edge", "if it is one, change the header"
_NEGATIVE = "is marked as negative, and is no edge", "to read such rows, remove that column"
_TOO_WIDE = "has more cells than others", "if a label holds the separator, put it in quotes"


class Block(NamedTuple):
    """Some rows of edges."""

    columns: list[Any]  # the layout's wanted ones, as lists of text or as Arrow's arrays
    lines: Any  # the number of each row


def _own_cells(cells: Iterable[str]) -> list[str]:
    """Without networkx's attributes, and without a remark."""
    return [it for it in without_remark([*cells], " ") if it and not it.startswith(("{'", "{}"))]


def _words(cells: list[str]) -> int:
    """Beyond the first two."""
    return sum(not (NUMBER.fullmatch(it) or it in MISSING) for it in cells[2:])


def _cell(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""


class EdgeRows:
    def __init__(self, layout: Layout, reading: Reading) -> None:
        self.layout, self.reading, names = layout, reading, layout.table.names
        self.lonely: list[str] = []  # the labels in rows that are no edges
        self.node_names: dict[str, str] = {}  # by id, from Neo4j's rows of nodes
        self._doubts: dict[tuple[str, str], list[int]] = {}  # the first line of each, and a count
        rows = [*map(_own_cells, zip(*(it.cells for it in layout.table.columns), strict=True))]
        self._fewest_cells = max(2, min(map(len, rows)))
        self._most_words = max(_words(it) for it in rows if len(it) <= self._fewest_cells)
        self._node_id = names.index("_id") if {"_id", "_start", "_end"} <= {*names} else None
        self._node_name = names.index("name") if "name" in names else None
        for row in filter(layout.is_doubtful, layout.comments_above):
            self._note(_COMMENT, row)

    def _note(self, doubt: tuple[str, str], row: Row) -> None:
        self._doubts.setdefault(doubt, [row.number, 0])[1] += 1

    def warn(self) -> None:
        for (what, advice), (line, count) in self._doubts.items():
            log.warning(f"line {line} {what}{f' ({count:,} such lines)' * (count > 1)}; {advice}")

    def _ends(self, row: Row) -> list[str]:
        ends = [_cell(row, self.layout.ends[0]), _cell(row, self.layout.ends[1])]
        if self.layout.joined_by is not None:
            ends = ends[0].split(f" ({_cell(row, self.layout.joined_by)}) ")
        if len(ends) != 2 or not all(ends):
            raise InputError(
                f"line {row.number}: expected two vertices, found {row.line.strip()[:60]!r}"
            )
        if "\n" in ends[0] or "\n" in ends[1]:
            raise InputError(
                f"line {row.number}: expected cells with matching quotes, and labels of one line"
            )
        return ends

    def _check_width(self, row: Row) -> None:
        """A row with more cells than others may have a separator in a label."""
        if self.layout.separator != " ":
            beyond = row.cells[self.layout.width :]
            if any(beyond) and (self.layout.table.names or _words(row.cells) > self._most_words):
                self._note(_TOO_WIDE, row)
        elif len(cells := _own_cells(row.cells)) > self._fewest_cells:
            if _words(cells) > self._most_words:
                raise InputError(
                    f"line {row.number}: it has more cells than others. Labels that hold blanks "
                    "need quotes, or tabs between them; for adjacency lists give --format adjlist, "
                    "and to ignore the further cells --columns 1,2"
                )
            self._note(_TOO_WIDE, row)

    def _edge_in(self, row: Row) -> list[str] | None:
        if self.layout.is_comment(row):
            if self.layout.is_doubtful(row):
                self._note(_COMMENT, row)
            return None
        if self._node_id is not None and (node := _cell(row, self._node_id)):
            self.node_names[node] = _cell(row, self._node_name)
            return None
        if self.layout.is_literal:
            return self._ends(row)
        if self.layout.repeats_header(row):
            self._note(_HEADER, row)
            return None
        if not self.reading.columns:
            self._check_width(row)
        ends = self._ends(row)
        if NO_VERTEX.isdisjoint(ends) and self.layout.negative is None:
            return ends
        if absent := {it for it in ends if it in NO_VERTEX and f'"{it}"' not in row.line}:
            what = f"has {min(absent)} for a vertex, and is no edge"
            self._note((what, "if that is a label, put it in quotes"), row)
        elif _cell(row, self.layout.negative).lower() == "true":
            self._note(_NEGATIVE, row)
        else:
            return ends
        self.lonely += {*ends} - absent
        return None

    def read(self, rows: Iterable[Row]) -> Block:
        block = Block([[] for _ in self.layout.wanted], [])
        further = [*zip(block.columns, self.layout.wanted, strict=True)][2:]
        for row in rows:
            if ends := self._edge_in(row):
                block.columns[0].append(ends[0])
                block.columns[1].append(ends[1])
                block.lines.append(row.number)
                for cells, column in further:
                    cells.append(_cell(row, column))
        return block
