"""Telling a table's title and header from its first edges."""

import re
from collections import Counter

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.cells import NUMBER, Row, without_remark
from nearclique.graphs.tables.head import MISSING, TableHead
from nearclique.support.progress import log

_MOST_HEADING_ROWS = 10


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _shape(cell: str) -> str:
    """v1 and v27 have one shape, and so have all single letters."""
    return "a" if len(cell) == 1 and cell.isalpha() else re.sub(r"\d+", "0", cell)


def repeats(cells: list[str], header: list[str]) -> bool:
    """As where several files were joined."""
    return [it.lower() for it in cells if it] == [it.lower() for it in header if it]


def _below(cells: list[list[str]], row: int) -> list[list[str]]:
    return [it for it in cells[row + 1 :] if not repeats(it, cells[row])]


def _has_names(cells: list[str], body: list[list[str]], reading: Reading) -> bool:
    asked = [str(it).lower() for it in (*(reading.columns or ()), reading.weight or 1)]
    if any(it.lower() in asked and not it.isdecimal() for it in cells):
        return True
    # Labels such as a and b, or v1 and v2, look like names; so a header must be unlike the rows.
    shapes = {*map(_shape, {cell for it in body for cell in it[:30]})}
    is_new = [_shape(it) not in shapes for it in cells]
    if not body:  # it may be a single edge
        return any(len(cells[u]) > 3 for u, _ in column_names.named_pairs(cells))
    if any(is_new[u] and is_new[v] for u, v in column_names.named_pairs(cells)):
        return True
    return sum(is_new[i] and column_names.is_vertex_name(it) for i, it in enumerate(cells)) > 1


def _has_index(cells: list[str], body: list[list[str]], _: Reading) -> bool:
    if len(cells) < 3 or _filled(cells) < 2 or not column_names.is_row_number(cells[0]):
        return False
    return bool(body) and all(it[0] and _shape(it[0]) != _shape(cells[0]) for it in body)


def _is_word_above_numbers(cells: list[str], body: list[list[str]]) -> bool:
    if _filled(cells) > max(map(len, body), default=0):
        return False
    for i, cell in enumerate(cells):
        below = {it[i] if i < len(it) else "?" for it in body} - MISSING - {""}
        is_word = cell and cell not in MISSING and not NUMBER.fullmatch(cell)
        if is_word and below and all(NUMBER.fullmatch(it) for it in below):
            return True
    return False


def _style(cell: str) -> tuple[bool, bool]:
    return cell[:1].isupper(), any(map(str.isdigit, cell))


def _is_unlike_the_rest(row: Row, body: list[list[str]]) -> bool:
    """Words that never come again, and are either in another style or above a few categories."""
    head = TableHead.of([], body)
    if len(body) < 5 or any(it.values & {*row.cells} for it in head.columns):
        return False
    columns = [(cell, it.values) for cell, it in zip(row.cells, head.columns, strict=False) if cell]
    odd = sum(_style(cell) not in map(_style, values) for cell, values in columns)
    has_categories = any(0 < 4 * len(values) <= len(body) for _, values in columns[2:])
    if any(_style(cell)[1] for cell, _ in columns) or not (odd > 1 or has_categories):
        return False
    log.warning(f"line {row.number} was taken as a header; if it is an edge, give --format labels")
    return True


def _is_header_of_r(row: Row, body: list[list[str]]) -> bool:
    """R starts each row with its name, for which the header has no cell."""
    is_one_short = len(row.cells) > 1 and all(len(it) == len(row.cells) + 1 for it in body)
    return is_one_short and (
        row.line.startswith('"') or TableHead.of([], body).columns[0].counts_up
    )


def _is_numbered_header(row: Row, body: list[list[str]]) -> bool:
    """pandas calls its columns 0, 1, ... if they have no names."""
    if row.cells != [str(it) for it in range(len(row.cells))] or len(body) < 3:
        return False
    if any(cell in it[:2] for it in body for cell in row.cells[:2]):
        return False
    log.warning(
        f"line {row.number}: {row.line.strip()!r} was taken as a header, as pandas writes one; "
        "if it is an edge, give --format edges"
    )
    return True


def split_header(rows: list[Row], separator: str, reading: Reading) -> tuple[list[str], list[Row]]:
    """The names of the columns, if a row has them; and the rows of edges."""
    cells = [without_remark(it.cells, separator) for it in rows]
    occurs = Counter(cell for it in cells for cell in set(it))
    usual = Counter(map(_filled, cells[::-1])).most_common(1)[0][0]
    for is_header in _has_names, _has_index:  # a band above a header may look like an index
        for i, row in enumerate(rows[:_MOST_HEADING_ROWS]):
            if is_header(cells[i], _below(cells, i), reading):
                return row.cells, rows[i + 1 :]
            if any(occurs[it] > 1 for it in cells[i][:2] if it):
                break  # it is an edge
    start = 0  # a title has another number of cells, and none of them comes again
    while start < len(rows) - 2 and _filled(first := cells[start]) != usual:
        body = cells[start + 1 :]
        words = [*first[:2], *(it for it in first[2:] if not NUMBER.fullmatch(it))]
        if any(occurs[it] > 1 for it in words if it):
            break
        if _filled(first) > usual and len(first) == len(body[0]) and separator != " ":
            break  # a header above columns that are partly empty
        if _is_header_of_r(rows[start], body):
            return first, rows[start + 1 :]
        if _filled(first) > 1 and _filled(first) in map(_filled, body[3:]):
            break  # other edges have as many cells
        log.warning(f"line {rows[start].number} was taken as a title")
        start += 1
    row, body = rows[start], _below(cells, start)
    if (
        _is_word_above_numbers(cells[start], body)
        or (separator != " " and _is_numbered_header(row, body))
        or _is_unlike_the_rest(row, body)
    ):
        return row.cells, rows[start + 1 :]
    return [], rows[start:]


def commented_header(rows: list[Row], first: Row) -> list[str]:
    """BioGRID's header, like some others, starts with #."""
    for row in [it for it in rows if it.is_marked and it.number < first.number][-1:]:
        names = [row.cells[0].lstrip("#% "), *row.cells[1:]]
        names = names[1:] if not names[0] and len(names) > len(first.cells) else names
        if len(names) == len(first.cells) and column_names.named_pairs(names):
            return names
    return []
