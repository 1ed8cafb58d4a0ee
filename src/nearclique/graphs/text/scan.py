"""Compiled scanners that turn blocks of text into integers. Every block ends in a line feed."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Bytes, Offsets
from nearclique.graphs.errors import HeaderError, NotNumbersError
from nearclique.graphs.limits import check_size
from nearclique.graphs.text.blocks import Text

NEWLINE, SPACE, TAB, RETURN, QUOTE, MINUS, ZERO, PERCENT, HASH = b'\n \t\r"-0%#'
POINT, COMMA, EXPONENT, PLUS = b".,e+"
DIMACS_EDGE, DIMACS_ARC = b"ea"
DIMACS_OTHERS = tuple(b"cndvx")  # comments, weights, and the geometry of a generator
MOST_DIGITS = 18  # so that it fits 64 bits
FAILED = -1


@inlined
def _skip_blanks(text: Bytes, at: int) -> int:
    while text[at] in (SPACE, TAB, RETURN):
        at += 1
    return at


@inlined
def _next_line(text: Bytes, at: int) -> int:
    while text[at] != NEWLINE:
        at += 1
    return at + 1


@inlined
def _with_exponent(text: Bytes, at: int, value: int) -> tuple[int, int]:
    """R writes 100000 as 1e+05. `value` is the digits before `at`. Returns the whole number and
    where it ends; or the two as they are, if no exponent follows."""
    end, digits, places = at, value, 0
    if text[end] == POINT:
        end += 1
        while 0 <= text[end] - ZERO <= 9 and places < 15:
            digits, places, end = 10 * digits + (text[end] - ZERO), places + 1, end + 1
    if text[end] != EXPONENT or text[end + 1] != PLUS or not 0 < value <= 9:
        return value, at
    if not (0 <= text[end + 2] - ZERO <= 1 and 0 <= text[end + 3] - ZERO <= 9):
        return value, at
    exponent = 10 * (text[end + 2] - ZERO) + (text[end + 3] - ZERO)
    return (digits * 10 ** (exponent - places), end + 4) if places <= exponent < 15 else (value, at)


@inlined
def _is_zero(text: Bytes, at: int, separator: int) -> bool:
    """Whether the field here is a number that equals 0."""
    at += text[at] == QUOTE
    at += text[at] == MINUS
    if text[at] != ZERO:
        return False
    while text[at] in (ZERO, POINT) or (text[at] == COMMA and separator != COMMA):
        at += 1
    return not 0 <= text[at] - ZERO <= 9


@inlined
def _field(text: Bytes, at: int, separator: int) -> tuple[int, int]:
    """The integer at `at`, and where the next field starts; FAILED if this is no integer."""
    quoted = text[at] == QUOTE
    negative = text[at + quoted] == MINUS
    start = end = at + quoted + negative
    value = 0
    while 0 <= text[end] - ZERO <= 9:
        value = 10 * value + (text[end] - ZERO)
        end += 1
    if not 0 < end - start <= MOST_DIGITS:
        return 0, FAILED
    if text[end] in (POINT, EXPONENT):
        value, end = _with_exponent(text, end, value)
    if quoted != (text[end] == QUOTE):
        return 0, FAILED
    end += quoted
    at = _skip_blanks(text, end)
    if text[at] == separator:
        at = _skip_blanks(text, at + 1)
    elif text[at] != NEWLINE and (at == end or separator != SPACE):
        at = FAILED
    return -value if negative else value, at


@inlined
def _is_padded(text: Bytes, at: int) -> bool:
    """Whether the field here is written as 007 is."""
    at += text[at] == QUOTE
    return text[at] == ZERO and 0 <= text[at + 1] - ZERO <= 9


@kernel
def _scan_pairs(
    text: Bytes, separator: int, dimacs: bool, plain: bool, low: int, high: int, ends: Offsets
) -> tuple[int, int, int]:
    """Writes the first two fields of each line to `ends`. Returns how many pairs there are, how
    many edges have 0 as their third field, and the index of the first bad line or FAILED. A line is
    also bad if its pair is not from `low` to `high`, or is padded where it must be `plain`."""
    count = zeros = line = at = 0
    while at < len(text):
        start = at = _skip_blanks(text, at)
        while text[at] == separator or (text[at] == QUOTE and text[at + 1] == QUOTE):  # empty cells
            at = _skip_blanks(text, at + 1 + (text[at] == QUOTE))
        first = text[at]
        ignored = first in (NEWLINE, PERCENT, HASH)
        if not (ignored or (dimacs and first in DIMACS_OTHERS)):
            at = (
                _skip_blanks(text, at + 1)
                if dimacs and first in (DIMACS_EDGE, DIMACS_ARC)
                else start
            )
            u, second = _field(text, at, separator)
            if second == FAILED or (plain and (_is_padded(text, at) or _is_padded(text, second))):
                return count, zeros, line
            v, at = _field(text, second, separator)
            if at == FAILED or min(u, v) < low or max(u, v) > high:
                return count, zeros, line
            ends[2 * count], ends[2 * count + 1] = u, v
            if text[at] != NEWLINE:
                zeros += u != v and _is_zero(text, at, separator)
            count += 1
        at = _next_line(text, at)
        line += 1
    return count, zeros, FAILED


@kernel
def _scan_rows(text: Bytes, values: Offsets, lengths: Offsets) -> tuple[int, int, int]:
    """Writes every integer, and how many each line has. Returns the lengths of these two lists, and
    the index of the first bad line or FAILED."""
    count = rows = line = at = 0
    while at < len(text):
        at = _skip_blanks(text, at)
        if text[at] != PERCENT:
            before = count
            while text[at] != NEWLINE:
                value, at = _field(text, at, SPACE)
                if at == FAILED:
                    return count, rows, line
                values[count] = value
                count += 1
            lengths[rows] = count - before
            rows += 1
        at = _next_line(text, at)
        line += 1
    return count, rows, FAILED


def _narrowed(values: NDArray[Any]) -> NDArray[Any]:
    """A copy in half the memory, where the values allow it."""
    fits = values.size == 0 or -(2**31) < values.min() <= values.max() < 2**31
    return values.astype(np.int32 if fits else np.int64)


def has_further_columns(lines: Iterable[bytes]) -> bool:
    bare = (line.strip(b",;| \t") for line in lines if not line.startswith((b"%", b"#")))
    return any(len(re.split(rb"[\s,;|]+", line)) > 2 for line in bare)


def read_pairs(
    text: Text,
    separator: int = SPACE,
    dimacs: bool = False,
    span: tuple[int, int] | None = None,
    plain: bool = False,
) -> tuple[NDArray[Any], int]:
    """A row for each remaining line that is not blank or a comment, and how many of them have the
    weight 0. `span` is the first and last vertex that a header declares. If numbers must be
    `plain`, a line with one such as 007 is bad."""
    zeros = 0
    parts, total, (low, high) = [np.empty((0, 2), np.int32)], 0, span or (-(2**62), 2**62)
    for block in text.blocks():
        characters, ends = np.frombuffer(block, np.uint8), np.empty(len(block) // 2, np.int64)
        count, more, bad_line = _scan_pairs(characters, separator, dimacs, plain, low, high, ends)
        pairs = ends[: 2 * count].reshape(count, 2)
        if bad_line != FAILED and span:
            expected = f"two vertex numbers from {low} to {high}, as the header declares"
            raise text.error(expected, bad_line, HeaderError)
        if bad_line != FAILED:
            raise text.error("two vertex numbers", bad_line, NotNumbersError)
        parts.append(_narrowed(pairs))
        total, zeros = total + len(pairs), zeros + more
        check_size(0, total)
    return np.concatenate(parts), zeros


def read_rows(text: Text) -> tuple[NDArray[Any], NDArray[Any]]:
    """The integers of the remaining lines, and each line's count of them, blank lines too."""
    parts, counts = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
    for block in text.blocks():
        values, lengths = np.empty(len(block) // 2, np.int64), np.empty(len(block), np.int64)
        count, rows, bad_line = _scan_rows(np.frombuffer(block, np.uint8), values, lengths)
        if bad_line != FAILED:
            raise text.error("whole numbers", bad_line)
        parts.append(_narrowed(values[:count]))
        counts.append(_narrowed(lengths[:rows]))
    return np.concatenate(parts), np.concatenate(counts)
