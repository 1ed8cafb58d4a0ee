"""The binary form of the authors' programs: the 32-bit integers 4, n and 2m, the n degrees, and the
adjacency lists. It is one file, or a folder with the lists in a second file."""

from contextlib import nullcontext
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.build import from_declared
from nearclique.graphs.errors import CutShortError, HeaderError
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_size
from nearclique.support.errors import InputError

MAGIC = b"\4\0\0\0"
_AT_ONCE = 1 << 24  # bytes; so a header that lies takes no more memory than the file has


def _integers(stream: IO[bytes], count: int, what: str) -> NDArray[Any]:
    data = bytearray()
    while len(data) < 4 * count:
        if not (more := stream.read(min(_AT_ONCE, 4 * count - len(data)))):
            raise CutShortError(f"the file is cut short, in {what}")
        data += more
    return np.frombuffer(data, "<u4")


def read(stream: IO[bytes], lists_file: Path | None = None) -> Graph:
    word, size, arcs = _integers(stream, 3, "its header").tolist()
    if word != 4:
        raise InputError("a binary graph starts with the 32-bit integer 4")
    check_size(size, arcs)
    degrees = _integers(stream, size, "the degrees")
    if (total := int(degrees.sum(dtype=np.int64))) != arcs:
        raise HeaderError(
            f"the header declares {arcs:,} neighbours, but the degrees add up to {total:,}"
        )
    with lists_file.open("rb") if lists_file else nullcontext(stream) as lists:
        neighbors = _integers(lists, arcs, "the adjacency lists")
        if lists.read(1):
            raise HeaderError(f"the header declares {arcs:,} neighbours, but more follow")
    pairs = np.column_stack([np.repeat(np.arange(size, dtype=np.uint32), degrees), neighbors])
    return from_declared(pairs, size, "binary", first=0, both_ways=True)
