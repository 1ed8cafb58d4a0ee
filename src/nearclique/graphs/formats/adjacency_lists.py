"""Formats that list each vertex with its neighbours: adjacency lists, Cytoscape's SIF, and LGL."""

import re
from array import array
from collections.abc import Iterable
from itertools import chain

import numpy as np

from nearclique.graphs.build import from_named
from nearclique.graphs.graph import Graph
from nearclique.graphs.tables.cells import NUMBER, all_rows, label_of, sample_rows
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError

_RELATIONS = {b"pp", b"pd", b"pr", b"rc", b"cr", b"gl", b"pm", b"mp"}  # Cytoscape's usual ones


def _graph(lists: Iterable[list[str]], format: str, weighted: bool = False) -> Graph:
    place: dict[str, int] = {}
    ends = array("I")
    for labels in lists:
        first, *others = (place.setdefault(it, len(place)) for it in labels if it)
        ends.extend(chain.from_iterable((first, other) for other in others))
    return from_named(
        np.frombuffer(ends, np.uint32).reshape(-1, 2), list(place), format, weighted=weighted
    )


def _is_from_networkx(lines: list[bytes]) -> bool:
    return (
        len(lines) > 2
        and lines[0][:1] == b"#"
        and lines[1].startswith(b"# GMT")
        and lines[2] == b"#"
    )


def _body(lines: list[bytes]) -> list[list[bytes]]:
    return [re.split(rb"[\s,;]+", it.strip(b",;")) for it in lines if it and it[:1] not in b"#%"]


def recognises_lists(lines: list[bytes], name: str) -> bool:
    """By networkx's comments, by the name, or by lists of several lengths that name each other."""
    if _is_from_networkx(lines) or name.endswith((".adjlist", ".adj")):
        return True
    rows = _body(lines)
    heads = {it[0] for it in rows}
    is_closed = len(heads) == len(rows) and all(heads.issuperset(it) for it in rows)
    return is_closed and len({len(it) for it in rows}) > 2


def read_lists(text: Text) -> Graph:
    """Each line is a vertex and then its neighbours."""
    is_whole = _is_from_networkx(text.sample(3))  # then each vertex has exactly one line
    for _ in range(3 * is_whole):
        text.skip()
    rows, separator = sample_rows(text)
    if any(it.cells[-1][:1] + it.cells[-1][-1:] == "{}" for it in rows):
        raise InputError(
            "this is networkx's multiline adjacency list, which is not read; save the graph with "
            "write_adjlist or write_edgelist"
        )
    if separator == " " and any(re.search(r"[,;]", it.line) for it in rows) and not is_whole:
        separator = "," if any("," in it.line for it in rows) else ";"  # most lists have one vertex
    rows = [
        it
        for it in all_rows(text, " " if is_whole and separator in ";|" else separator)
        if is_whole or not it.is_marked
    ]
    lists = [it.cells for it in rows]
    if lists and all(it[0].endswith(":") for it in lists):  # as in `a: b c`
        lists = [[it[0][:-1], *it[1:]] for it in lists]
    graph, heads = _graph(lists, "adjlist"), {it[0] for it in lists}
    if is_whole and not len(heads) == len(lists) == graph.vertex_count:
        raise InputError("its vertices do not each have one line; do labels hold blanks?")
    return graph


def recognises_sif(lines: list[bytes], name: str) -> bool:
    """A table whose middle column is some other relation is found by its columns."""
    rows = [it.split(b"\t") if b"\t" in it else it.split() for it in lines if it]
    linked = [it for it in rows if len(it) > 1]
    if name.endswith(".sif"):
        return True
    if not linked or any(len(it) < 3 or it[0][:1] in b"#%" for it in linked):
        return False
    relations, others = {it[1] for it in linked}, {cell for it in rows for cell in (it[0], *it[2:])}
    if relations <= _RELATIONS and len(linked) > 1:
        return not any(
            NUMBER.fullmatch(it[-1].decode("latin-1")) and b"." in it[-1] for it in linked
        )
    is_word = all(it[:1].isalpha() for it in relations) and relations.isdisjoint(others)
    is_shared = not {it[0] for it in rows}.isdisjoint(cell for it in linked for cell in it[3:])
    return (
        is_word
        and is_shared
        and 3 * len(relations) <= len(linked)
        and len({len(it) for it in rows}) > 1
    )


def read_sif(text: Text) -> Graph:
    """Each line is a vertex, a relation, and its targets. With tabs, labels may hold blanks."""
    separator = "\t" if any(b"\t" in it for it in text.sample(1000)) else None

    def lists() -> Iterable[list[str]]:
        for number, line in text.decoded_lines():
            cells = [label_of(it) for it in line.split(separator) if it.strip()]
            if len(cells) == 2:
                raise InputError(
                    f"line {number}: expected a vertex, a relation and a target: {line[:60]!r}"
                )
            if cells:
                yield [cells[0], *cells[2:]]

    return _graph(lists(), "sif")


def recognises_lgl(lines: list[bytes], name: str) -> bool:
    """An edge list may also have comments of one word, but they do not name its vertices."""
    if all(re.search(rb"[,;]", it) for it in lines if it):  # a table under a header with a #
        return False
    rows = [it.split() for it in lines if it]
    heads, others = ([it for it in rows if (it[0] == b"#") == is_head] for is_head in (True, False))
    if not rows or rows[0][0] != b"#" or any(len(it) != 2 for it in heads):
        return name.endswith(".lgl")
    weights = [it[1].decode("latin-1") for it in others if it[1:]]
    if any(len(it) > 2 for it in others) or not all(map(NUMBER.fullmatch, weights)):
        return name.endswith(".lgl")
    is_named = not {it[1] for it in heads}.isdisjoint(it[0] for it in others)
    has_fractions = any("." in it for it in weights)
    return (
        name.endswith(".lgl")
        or (bool(others) and not weights)
        or (len(heads) > 1 and (is_named or has_fractions))
    )


def read_lgl(text: Text) -> Graph:
    """A line `# VERTEX`, and then a line for each of its neighbours, perhaps with a weight."""
    lists: list[list[str]] = []
    weighted = False
    for number, line in text.decoded_lines():
        match line.split():
            case ["#", vertex]:
                lists.append([label_of(vertex)])
            case [vertex, *weight] if (
                lists and len(weight) < 2 and all(map(NUMBER.fullmatch, weight))
            ):
                lists[-1].append(label_of(vertex))
                weighted |= bool(weight)
            case [_, *_]:
                raise InputError(f"line {number}: {line[:60]!r} is not LGL here")
    return _graph(lists, "lgl", weighted)
