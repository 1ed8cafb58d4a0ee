"""Finding patterns in a program's output, however long it is, and reading numbers from them."""

import os
import re
from typing import IO

_BLOCK_BYTES, _OVERLAP = 4 << 20, 1 << 16  # a match may span lines that lie this close
_COLOR_CODE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_DECIMAL_COMMA = re.compile(r"\d+,\d+([eE][-+]?\d+)?")


def _as_text(content: bytes) -> str:
    return _COLOR_CODE.sub("", content.decode(errors="replace"))


def matches(output: IO[bytes], pattern: str, every: bool, was_cut: bool) -> list[str]:
    """The text of its last group, in the last match or in `every` one. Of an output that `was_cut`,
    an unfinished last line does not count."""
    expression, found, earlier = re.compile(pattern, re.MULTILINE), list[str](), ""
    output.seek(0)
    while block := output.read(_BLOCK_BYTES) + output.readline():
        text = earlier + _as_text(block[: block.rfind(b"\n") + 1] if was_cut else block)
        found += [
            it[expression.groups] or ""
            for it in expression.finditer(text)
            if it.end() > len(earlier)
        ]
        found = found if every else found[-1:]
        earlier = text[text.find("\n", max(0, len(text) - _OVERLAP)) + 1 :]
    return found


def ending_of(output: IO[bytes]) -> str:
    output.seek(max(0, output.seek(0, os.SEEK_END) - 2000))
    return _as_text(output.read())


def number_in(text: str) -> float:
    """A comma groups thousands where it can. Otherwise, as in 0,012, it is a decimal mark."""
    text = text.strip().rstrip(",.")
    if _THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    elif _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    try:
        return float(text)
    except ValueError:
        raise RuntimeError(f"the program printed {text!r} where a number belongs") from None


def whole_number_in(text: str) -> int:
    if not (number := number_in(text)).is_integer():
        raise RuntimeError(f"the program printed {text!r} where a whole number belongs")
    return int(number)
