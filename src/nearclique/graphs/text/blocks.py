"""A text file as blocks of whole lines, with line numbers for error messages."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO

import numpy as np

from nearclique.graphs.limits import check_line
from nearclique.graphs.read_options import Reading
from nearclique.support.decoding import decode, wide_encoding
from nearclique.support.errors import InputError
from nearclique.support.progress import Ticker, log

BLOCK_BYTES = 4 << 20
_FENCE = re.compile(rb"^[ \t]*(?:```|~~~)[\w`~+-]*[ \t\r]*$", re.MULTILINE)


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    """Blocks that end in a line feed, with no byte-order mark and nothing wider than UTF-8."""
    data = stream.read(max(BLOCK_BYTES, 4))
    wide = wide_encoding(data)
    decoder = codecs.getincrementaldecoder(wide or "utf-8")()
    data = data.removeprefix(codecs.BOM_UTF8)
    old_mac = b"\r" in data[:-2] and b"\n" not in data.rstrip(b"\n\0")
    rest, total, ticker = bytearray(), 0, Ticker()
    while data:
        total += len(data)
        ticker.tick(f"read {total / 1e6:,.0f} MB")
        if wide:
            data = decoder.decode(data).encode()
        if old_mac:
            data = data.replace(b"\r", b"\n")
        if b"\0" in data:
            raise InputError("this is not a text file, nor a known binary format")
        check_line(len(rest))
        if b"\x1a" in data or codecs.BOM_UTF8 in data:  # from DOS, or from files joined together
            data = data.replace(b"\x1a", b"").replace(codecs.BOM_UTF8, b"")
        cut = data.rfind(b"\n") + 1
        if cut:
            yield b"".join([rest, memoryview(data)[:cut]])
            rest.clear()
        rest += data[cut:]
        data = stream.read(BLOCK_BYTES)
    decoder.decode(b"", final=True)
    if rest:
        yield bytes(rest) + b"\n"


def _unfenced(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """Text that was pasted from Markdown stands between two fences, whose lines are made blank."""
    first = next(blocks, b"")
    if not _FENCE.match(first.lstrip()):
        yield from chain([first] if first else [], blocks)
        return
    fences = 0
    for block in chain([first], blocks):
        fences += len(_FENCE.findall(block))
        if fences > 2:
            raise InputError("the file holds more than one fenced block of Markdown")
        after = _FENCE.split(block)[-1]
        if fences == 2 and after.strip():
            raise InputError("there is text after the closing fence of Markdown; remove it")
        yield _FENCE.sub(b"", block)


class Text:
    """Headers are taken line by line, and the body block by block."""

    def __init__(self, stream: IO[bytes], reading: Reading | None = None, name: str = "") -> None:
        self.reading, self.name = reading or Reading(), name
        self._stream, self._later = stream, _unfenced(_blocks(stream))
        self._block, self._start = b"", 0
        self._warned = False
        self.line_number = 1  # of the next line

    def again(self) -> "Text":
        """From the first line. This one must not be used afterwards."""
        self._stream.seek(0)
        return Text(self._stream, self.reading, self.name)

    def _fill(self) -> bool:
        if self._start == len(self._block):
            self._block, self._start = next(self._later, b""), 0
        return bool(self._block)

    def sample(self, lines: int) -> list[bytes]:
        """Up to this many of the next lines, stripped, without taking them."""
        return [line.strip() for line in self.whole_lines(lines)]

    def whole_lines(self, lines: int) -> list[bytes]:
        """As `sample`, with their blanks."""
        while self._block.count(b"\n", self._start) < lines and (more := next(self._later, b"")):
            self._block += more
        return list(islice(io.BytesIO(self._block[self._start :]), lines))

    def peek(self) -> bytes | None:
        """The next line, stripped; None at the end of the file."""
        if not self._fill():
            return None
        return self._block[self._start : self._block.index(b"\n", self._start)].strip()

    def skip(self) -> None:
        if self._fill():
            self._start = self._block.index(b"\n", self._start) + 1
            self.line_number += 1

    def skip_comments(self, marks: tuple[bytes, ...]) -> dict[int, bytes]:
        """Pass over blank lines and comments, and return the comments by their lines' numbers."""
        comments: dict[int, bytes] = {}
        while (line := self.peek()) is not None and (not line or line.startswith(marks)):
            comments |= {self.line_number: line} if line and len(comments) < 10_000 else {}
            self.skip()
        return comments

    def blocks(self) -> Iterator[bytes]:
        """The rest of the file. `line_number` is that of the current block's first line."""
        while self._fill():
            block = self._block[self._start :]
            yield block
            self._start = len(self._block)
            self.line_number += int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))

    def decoded(self, block: bytes, first_line: int) -> str:
        try:
            return block.decode()
        except UnicodeDecodeError as error:
            if not self._warned:
                line, self._warned = first_line + block.count(b"\n", 0, error.start), True
                log.warning(
                    f"line {line} is not UTF-8, and was read as Windows-1252; with another code "
                    "page the graph is the same, but its labels are misspelt"
                )
        return decode(block)

    def decoded_blocks(self) -> Iterator[tuple[int, str]]:
        """The rest of the file, each block with the number of its first line."""
        for block in self.blocks():
            yield self.line_number, self.decoded(block, self.line_number)

    def decoded_lines(self) -> Iterator[tuple[int, str]]:
        """Stripped, each with its number."""
        for first, block in self.decoded_blocks():
            yield from enumerate(map(str.strip, block.split("\n")[:-1]), first)

    def error(
        self, expected: str, lines_ahead: int = 0, kind: type[InputError] = InputError
    ) -> InputError:
        for _ in range(lines_ahead):
            self.skip()
        line = self.peek()
        found = "the end of the file" if line is None else repr(line[:60].decode(errors="replace"))
        return kind(f"line {self.line_number}: expected {expected}, found {found}")
