"""Splitting lines of text into cells."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from nearclique.graphs.text.blocks import Text
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError

SAMPLE_LINES = 1000
MARKS = ("#", "%")  # of a comment
NUMBER = re.compile(r"[-+]?(\d[\d.,]*|\.\d+)(e[-+]?\d+)?|[-+]?inf", re.I)
_BLANKS = re.compile(r"^[\s\u200b\ufeff]+|[\s\u200b\ufeff]+$")
_ATTRIBUTES = re.compile(r"(?<=[\s,;|])\{(?:'.*)?\}$")  # as networkx writes them after an edge
_RULE = re.compile(r"\|?(\s*:?-{3,}:?\s*\|)+(\s*:?-{3,}:?)?\s*")  # under a Markdown table's header
_TUPLE = r'\w*\((?=[^()]*[,(])(?:[^()"]|\([^()"]*\))*\)'  # such as (0, 1), which is one label
_LONGEST_CELL_LINES = 1000


class Row(NamedTuple):
    number: int  # of its first line
    cells: list[str]
    line: str

    @property
    def is_marked(self) -> bool:
        """Whether it starts as a comment does."""
        return self.line.lstrip(" ").startswith(MARKS)


def separator_of(lines: list[bytes]) -> str:
    """The first of tab, semicolon, comma and bar that most lines have; otherwise blanks."""
    lines = [it for it in lines if it.strip(b',;" \t\r\n')]
    if declared := re.fullmatch(rb'"?sep=([\t;,|])"?\s*', b"".join(lines[:1])):
        return declared[1].decode()
    plain = b"\n".join([it.strip() for it in lines if not it.startswith((b"#", b"%"))] or lines)
    bare = re.sub(rb'(?<![^\s,;|])"[^"]*"|\{.*\}', b"", plain).splitlines()
    bare = [re.sub(_TUPLE.encode(), b"", it) if b"(" in it else it for it in bare]
    common = (it for it in "\t;,|" if 2 * sum(it.encode() in line for line in bare) > len(bare))
    return next(common, " ")


def label_of(cell: str) -> str:
    """Without blanks at its ends, and with each accent in one form."""
    return cell.strip() if cell.isascii() else unicodedata.normalize("NFC", _BLANKS.sub("", cell))


def labels_of(cells: list[str]) -> list[str]:
    return [*map(str.strip if "".join(cells).isascii() else label_of, cells)]


def cells_of(line: str, separator: str) -> list[str]:
    """Raises csv.Error if it cannot be split."""
    line, last = line.rstrip("\r"), []
    if line.endswith("}") and (found := _ATTRIBUTES.search(line)):
        line, last = line[: found.start() - 1], [found[0]]
    if separator in " ," and "(" in line and '"' not in line:
        line = re.sub(rf"(?<![^{separator}]) *({_TUPLE})(?![^{separator}])", r'"\1"', line)
    if separator == " ":
        line = re.sub(r'("[^"]*")|\t', lambda it: it[1] or " ", line).strip()
    if '"' in line:
        escape = "\\" if re.search(rf'[^\\]\\"[^\s{separator}"]|\\""(?!")', line) else None  # R's
        [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True, escapechar=escape)
    else:
        cells = line.split(separator) if separator != " " else line.split()
    return labels_of(cells) + last


def without_remark(cells: list[str], separator: str) -> list[str]:
    """Between blanks, `a b # a remark` has two cells."""
    marked = (i for i, it in enumerate(cells) if i > 1 and it.startswith("#"))
    return cells[: next(marked, len(cells))] if separator == " " else cells


def _is_open(line: str, separator: str) -> bool:
    """Whether it ends within a quoted cell."""
    if '"' not in line:
        return False
    start = r"(?:^|(?<=\s))" if separator == " " else rf"(?:^|(?<=[{separator}])) *"
    return any(not it[1] for it in re.finditer(rf'{start}"(?:[^"]|"")*+("?)', line))


def split_rows(text: str, first: int, separator: str, is_cut: bool = False) -> Iterator[Row]:
    """Those that hold anything. If the text `is_cut`, a last row that is left open is no fault."""
    lines = enumerate(text.split("\n"), first)
    for number, line in lines:
        try:
            is_comment = line.startswith(MARKS) and line.count('"') % 2 == 1
            while not is_comment and _is_open(line, separator):
                more = next(lines, None)
                if more is None and is_cut:
                    return
                if more is None or more[0] > number + _LONGEST_CELL_LINES:
                    raise csv.Error
                line += "\n" + more[1]
            if "\n" in line:  # a quote that was never closed would swallow the rows after it
                [_] = csv.reader(
                    [line.rstrip()], delimiter=separator, skipinitialspace=True, strict=True
                )
            cells = cells_of(line.replace('"', "") if is_comment else line, separator)
        except csv.Error:
            raise InputError(f"line {number}: expected cells with matching quotes") from None
        if any(cells) and not (separator == "|" and _RULE.fullmatch(line)):
            yield Row(number, cells, line)


def sample_rows(text: Text) -> tuple[list[Row], str]:
    """The first rows, without taking them, and the separator."""
    lines = text.whole_lines(SAMPLE_LINES)
    separator, is_cut = separator_of(lines), len(lines) == SAMPLE_LINES
    rows = split_rows(decode(b"".join(lines)), text.line_number, separator, is_cut)
    return [it for it in rows if not re.fullmatch(r'"?sep=."?\s*', it.line)], separator


def whole_blocks(text: Text) -> Iterator[tuple[int, bytes]]:
    """The rest of the file, each block with its first line's number. None ends in a quoted cell."""
    held: list[bytes] = []
    first = quotes = 0
    for block in text.blocks():
        first = first if held else text.line_number
        held.append(block)
        quotes += block.count(b'"') if b'"' in block else 0  # looking is far faster than counting
        if quotes % 2 == 0 or len(held) > 1:
            yield first, b"".join(held)
            held, quotes = [], 0
    if held:
        yield first, b"".join(held)


def all_rows(text: Text, separator: str) -> Iterator[Row]:
    for first, block in whole_blocks(text):
        yield from split_rows(text.decoded(block, first), first, separator)
