"""Edge lists with text labels, as spreadsheets save them: perhaps under a title, and with a header
row that says which columns hold the two vertices."""

import csv
import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from nearclique.graphs.build import from_named
from nearclique.graphs.formats.text import Text
from nearclique.graphs.graph import Graph
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError
from nearclique.support.progress import log

Row = tuple[int, list[str]]  # and its line's number

_ENDS = "source|target|src|dst|dest|destination|from|to|start|end|head|tail|origin|sender|receiver"
_THINGS = "node|vertex|protein|gene|interactor|user|person|author|actor|friend|name|id|label|symbol"
_COLUMN_NAME = re.compile(rf"(?=.*({_ENDS}|{_THINGS}))({_ENDS}|{_THINGS}|[12abuvij]|[\W_])+", re.I)
_END_NAME = re.compile(rf"[\W_]*({_ENDS})({_THINGS}|[\W_])*", re.I)
_ROW_NUMBER = re.compile(r"|#|id|index|row|no\.?|nr\.?|edge[\W_]*(id)?", re.I)
_NUMBER = re.compile(r"[-+]?\d[\d.,]*(e[-+]?\d+)?", re.I)
_BLANKS = re.compile(r"^[\s\u200b\ufeff]+|[\s\u200b\ufeff]+$")


def separator_of(lines: list[bytes]) -> str:
    """The first of tab, semicolon, comma and bar that most lines have; otherwise blanks."""
    bare = [re.sub(rb'"[^"]*"|\{.*\}', b"", line) for line in lines]
    common = (it for it in "\t;,|" if 2 * sum(it.encode() in line for line in bare) > len(bare))
    return next(common, " ")


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    if '"' in line:
        [cells] = csv.reader([line.strip("\r")], delimiter=separator, skipinitialspace=True)
    else:
        cells = line.split(separator) if separator != " " else line.split()
    return [it.strip() if it.isascii() else _BLANKS.sub("", it) for it in cells]


def _named_columns(cells: list[str]) -> list[int]:
    """The two columns that a header row names as vertices; none if it does not look like one."""
    ends = [i for i, cell in enumerate(cells) if _END_NAME.fullmatch(cell)]
    named = [i for i, cell in enumerate(cells) if len(cell) < 40 and _COLUMN_NAME.fullmatch(cell)]
    numbered = len(cells) > 2 and bool(_ROW_NUMBER.fullmatch(cells[0]))
    if len(ends) >= 2:
        return ends[:2]
    if numbered and len(others := [i for i in named if i]) != 1:
        return others[:2] or [1, 2]
    return named[:2] if len(named) >= 2 else []


def are_only_headings(above: list[bytes], lines: list[bytes]) -> bool:
    """Whether these lines above the numbers can be passed over, leaving the first two columns."""
    separator = separator_of(lines)
    try:
        rows = [_cells(decode(line), separator) for line in above]
    except csv.Error:
        return False
    has_number = any(len(row) == 2 and row[0].isdigit() != row[1].isdigit() for row in rows[-1:])
    return not has_number and all(_named_columns(row) in ([], [0, 1]) for row in rows)


def _rows(text: Text, separator: str, commenting: bool) -> Iterator[Row]:
    warned = False
    for first, lines in text.decoded_blocks():
        for number, line in enumerate(unicodedata.normalize("NFC", lines).split("\n"), first):
            try:
                if line.count('"') % 2 and re.search(rf'(^|[\s{separator}])"[^"]*$', line):
                    raise csv.Error
                cells = _cells(line, separator)
            except csv.Error:
                raise InputError(f"line {number}: expected cells with matching quotes") from None
            if commenting and line.lstrip().startswith(("%", "#")):
                if not warned and len(cells) == 2 and re.match(r"[%#]\w", cells[0]):
                    log.warning(
                        f"line {number} was taken as a comment; for an edge, give --format labels"
                    )
                    warned = True
            elif any(cells):
                yield number, cells


def _find_body(sample: list[Row]) -> tuple[int, list[int], bool]:
    """Where the edges start, their two columns, and whether a header row said so."""
    usual = Counter(sum(map(bool, cells)) for _, cells in sample[::-1]).most_common(1)[0][0]
    line, heads = sample[0][0], [*sample[0][1], ""]
    if _END_NAME.fullmatch(heads[0]) and heads[1].lower() == "weight":
        raise InputError(f"line {line}: the header names one column of vertices, not two")
    if len(sample) == 1 and all(map(_END_NAME.fullmatch, heads[:2])):
        raise InputError(f"line {line}: the file holds a header and no edges")
    occurs = Counter(cell for _, cells in sample for cell in set(cells))
    for i, (_, cells) in enumerate(sample[: min(10, len(sample) - 1)]):
        columns = _named_columns(cells)
        if columns and all(occurs[cells[it]] == 1 or not cells[it] for it in columns):
            return i + 1, columns, True
    start = 0  # a title has another number of cells, and none of them comes again
    while start < len(sample) - 2 and sum(map(bool, sample[start][1])) != usual:
        if any(occurs[cell] > 1 for cell in sample[start][1][:2] if cell):
            break
        log.warning(f"line {sample[start][0]} was taken as a title")
        start += 1
    first, body = sample[start][1], [cells for _, cells in sample[start + 1 :]]
    for i, cell in enumerate(first if body else []):  # a word above a column of numbers
        numbers = all(i < len(cells) and _NUMBER.fullmatch(cells[i]) for cells in body)
        if numbers and cell and not _NUMBER.fullmatch(cell):
            return start + 1, [0, 1], True
    return start, [0, 1], False


def read(text: Text, comments: dict[int, bytes] | None = None) -> Graph:
    """`comments` are those that were passed over. With None, every line is an edge."""
    lines = [line for line in text.sample(1000) if line.strip(b',;" \t')]
    declared = re.fullmatch(rb'"?sep=([\t;,|])"?', lines[0]) if lines else None
    separator = declared[1].decode() if declared else separator_of(lines)
    rows = islice(_rows(text, separator, comments is not None), bool(declared), None)
    if not (sample := list(islice(rows, 1000))):
        raise InputError("the file holds no edges")
    start, (u, v), headed = (0, [0, 1], True) if comments is None else _find_body(sample)
    place: dict[str, int] = {}
    ends, weighted = array("I"), False
    for number, cells in chain(sample[start:], rows):
        if len(cells) <= v or not (cells[u] and cells[v]):
            raise InputError(
                f"line {number}: expected two vertices, found {separator.join(cells)[:60]!r}"
            )
        ends.append(place.setdefault(cells[u], len(place)))
        ends.append(place.setdefault(cells[v], len(place)))
        weighted = weighted or sum(map(bool, cells)) > 2 + (u > 0)
    pairs = np.frombuffer(ends, np.uint32).reshape(-1, 2)
    if not headed and len(pairs) > 3 and pairs[1:].min() > 1:
        log.warning(
            f"line {sample[start][0]} was read as an edge, though neither of its labels comes "
            "again; if it is a header, start it with #"
        )
    return from_named(pairs, list(place), "edges", weighted=weighted)


def read_adjacency_lists(text: Text) -> Graph:
    """Each line is a vertex and then its neighbours."""
    place: dict[str, int] = {}
    ends = array("I")
    for _, cells in _rows(text, separator_of(text.sample(1000)), True):
        first, *others = (place.setdefault(cell, len(place)) for cell in cells if cell)
        ends.extend(chain.from_iterable((first, other) for other in others))
    return from_named(np.frombuffer(ends, np.uint32).reshape(-1, 2), list(place), "adjlist")
