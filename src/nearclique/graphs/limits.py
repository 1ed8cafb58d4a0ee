"""How large an input may be. The papers' largest graph has 59 million vertices, and another 1.8
billion edges."""

from pathlib import Path

from nearclique.graphs.errors import HeaderError
from nearclique.support.errors import InputError

MAX_VERTICES = 250_000_000
MAX_EDGES = 2**31 - 2
MAX_K = 1_000_000
MAX_UNPACKED_BYTES = 100 * 10**9
# Graph text packs to no less than a hundredth of its size; a file that does far better is a bomb.
MAX_PACKING, FREE_UNPACKED_BYTES = 300, 32 << 20
MAX_WHOLE_BYTES = 2 * 10**9  # of a format that is read into memory at once
MAX_LINE_BYTES = 256 << 20  # a METIS line of 20 million neighbours
MAX_NESTING = 1000
_FREE_CELLS, _CELLS_A_FILLED_ONE = 20_000_000, 20
# A header that asks for memory out of all proportion to its file is damaged.
_FREE_VERTICES, _VERTICES_AN_EDGE = 10_000_000, 100


def check_size(vertices: int, edges: int = 0, where: str = "") -> None:
    """`edges` may count each in both directions."""
    if vertices > MAX_VERTICES:
        raise InputError(f"{where}{vertices:,} vertices are past the limit of {MAX_VERTICES:,}")
    if edges > 2 * MAX_EDGES:
        raise InputError(f"{where}{edges:,} edges are past the limit of {MAX_EDGES:,}")


def check_declared(vertices: int, edges: int) -> None:
    check_size(vertices, edges)
    if vertices > _FREE_VERTICES + _VERTICES_AN_EDGE * edges:
        raise HeaderError(
            f"the header declares {vertices:,} vertices for {edges:,} edges, past the limit of "
            f"{_FREE_VERTICES:,} and {_VERTICES_AN_EDGE} for each edge; is it damaged?"
        )


def check_unpacked(unpacked: int, packed: int) -> None:
    if unpacked > min(MAX_UNPACKED_BYTES, FREE_UNPACKED_BYTES + MAX_PACKING * packed):
        raise InputError(
            f"it unpacks past the limit of {MAX_UNPACKED_BYTES / 1e9:.0f} GB, "
            f"or of {MAX_PACKING} times its size"
        )


def check_line(length: int) -> None:
    if length > MAX_LINE_BYTES:
        raise InputError(
            f"a line is longer than the limit of {MAX_LINE_BYTES >> 20} MB; put each edge on a "
            "line of its own"
        )


def check_first_line(path: Path) -> None:
    """Before a large file is hashed. XML, JSON and binary files need no lines."""
    with path.open("rb") as file:
        length, block = 0, file.read(1 << 20)
        needs_lines = b"\0" not in block and not {*b"<{["} & {*block[:100]}
        while needs_lines and block and b"\n" not in block and b"\r" not in block:
            check_line(length := length + len(block))
            block = file.read(1 << 20)


def check_sheet(rows: int, columns: int, filled: int) -> None:
    if rows * columns > _FREE_CELLS + _CELLS_A_FILLED_ONE * filled:
        raise InputError(
            f"a sheet spans {rows:,} rows and {columns:,} columns for {filled:,} cells, which is "
            "past the limit; delete the stray cells"
        )
