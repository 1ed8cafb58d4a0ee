"""Reading the numbers of a header, and holding a file to them."""

from dataclasses import dataclass

from nearclique.graphs.errors import HeaderError, ShortOfHeaderError
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_size
from nearclique.support.progress import log


def whole_numbers(line: bytes | None) -> list[int]:
    """The line's fields if all are whole numbers, else nothing."""
    fields = (line or b"").split()
    if all(field.isdigit() and len(field) < 40 for field in fields):
        return [int(field) for field in fields]
    return []


@dataclass(frozen=True)
class Header:
    line: int
    vertices: int
    entries: int | None  # None if it does not say

    def __post_init__(self) -> None:
        check_size(self.vertices, self.entries or 0, f"line {self.line}: ")

    def error(self, found: str, kind: type[HeaderError] = HeaderError) -> HeaderError:
        return kind(f"line {self.line}: the header declares {found}")

    def check(self, graph: Graph, found: int) -> Graph:
        """Some files count the distinct edges and list them in both directions, or the reverse."""
        if self.entries is None or self.entries in (found, graph.edge_count):
            return graph
        said = f"{self.entries:,} edges, but {found:,} follow"
        if self.entries == 2 * found and not graph.dropped.repeats:
            log.warning(f"{self.error(said)}; it is taken to count each in both directions")
        elif found < self.entries:
            raise self.error(f"{said}; is the file cut short?", ShortOfHeaderError)
        elif found != 2 * self.entries:
            raise self.error(said)
        return graph
