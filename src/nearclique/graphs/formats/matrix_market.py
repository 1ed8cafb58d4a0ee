"""Matrix Market coordinate files. Every stored entry is an edge, whatever its value.

Network Repository's copies bend the format: the banner may have one percent sign, and the size
line may be commented out, missing, or only the number of rows.
"""

from nearclique.graphs.build import from_declared, from_labelled
from nearclique.graphs.formats.header import Header, whole_numbers
from nearclique.graphs.formats.scan import has_further_columns, read_pairs
from nearclique.graphs.formats.text import Text
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError


def _is_size(numbers: list[int]) -> bool:
    return len(numbers) == 3 and numbers[0] == numbers[1]


def recognises(lines: list[bytes], name: str) -> bool:
    if lines[0].lstrip(b"% ").lower().startswith(b"matrixmarket"):
        return True
    rows = [whole_numbers(line) for line in lines if line and not line.startswith(b"%")]
    return len(rows) > 1 and _is_size(rows[0]) and (len(rows[1]) == 2 or name.endswith(".mtx"))


def read(text: Text) -> Graph:
    comments = text.skip_comments((b"%",))
    banner = min(comments.items())[1].lower().split() if comments else []
    if b"array" in banner:
        raise InputError("a dense Matrix Market array is not a graph; use the coordinate form")
    size, header = whole_numbers(text.peek()), None
    line, commented = max(comments.items(), default=(0, b""))
    if _is_size(size) or len(size) == 1:
        header = Header(text.line_number, size[0], size[2] if size[1:] else None)
        text.skip()
    elif _is_size(size_above := whole_numbers(commented.lstrip(b"%"))):
        header = Header(line, size_above[0], size_above[2])
    elif len(size) == 3:
        raise text.error("the size of a square matrix")
    dropped = {"directed": b"general" in banner, "weighted": has_further_columns(text.sample(1000))}
    if header:
        pairs = read_pairs(text, span=(1, header.vertices))
        return header.check(from_declared(pairs, header.vertices, "mtx", **dropped), len(pairs))
    if not len(pairs := read_pairs(text)):
        raise text.error("a size line or an entry")
    return from_labelled(pairs, "mtx", **dropped)
