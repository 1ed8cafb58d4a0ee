"""nauty's graph6 and sparse6, which hold a graph in one line. networkx decodes them."""

import re

import numpy as np

from nearclique.graphs.build import from_declared
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_declared
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError

_LINE = re.compile(rb"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-~])([?-~]*)")


def _vertex_count(code: bytes) -> int:
    digits = code[2:] if len(code) == 8 else code[1:] if len(code) == 4 else code
    return sum((it - 63) << 6 * i for i, it in enumerate(digits[::-1]))


def _fits(line: bytes) -> bool:
    if not (found := _LINE.fullmatch(line)):
        return False
    size = _vertex_count(found[2])
    return bool(found[1]) or len(found[3]) == (size * (size - 1) // 2 + 5) // 6


def recognises(lines: list[bytes], name: str) -> bool:
    marked = lines[0].startswith((b">>graph6<<", b">>sparse6<<")) or name.endswith((".g6", ".s6"))
    return marked or all(_fits(it) for it in lines if it)


def read(text: Text) -> Graph:
    import networkx as nx  # slow to import

    lines = [line for block in text.blocks() for line in block.split()]
    if len(lines) != 1:
        raise InputError(f"the file holds {len(lines):,} graphs of graph6 or sparse6, not one")
    if not _fits(lines[0]) or not (found := _LINE.fullmatch(lines[0])):
        raise CutShortError("line 1: this graph6 is damaged or cut short")
    check_declared(_vertex_count(found[2]), len(found[3]))
    decode = nx.from_sparse6_bytes if found[1] else nx.from_graph6_bytes
    try:
        graph = decode(found[1] + found[2] + found[3])
    except (nx.NetworkXError, ValueError, IndexError):
        raise CutShortError("line 1: this graph6 is damaged or cut short") from None
    pairs = np.array(list(graph.edges()), np.int64).reshape(-1, 2)
    return from_declared(pairs, len(graph), "sparse6" if found[1] else "graph6", first=0)
