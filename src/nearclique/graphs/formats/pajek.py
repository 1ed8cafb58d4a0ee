"""Pajek: `*Vertices N` with optional names, then sections of `*Edges` or `*Arcs`, their `list`
forms, or a `*Matrix`. networkx's reader knows only the first two, and needs every name."""

import re
from array import array

import numpy as np

from nearclique.graphs.build import from_declared, with_names
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.graph import Graph
from nearclique.graphs.text.blocks import Text
from nearclique.graphs.text.declared_sizes import Header
from nearclique.support.errors import InputError

# networkx does not quote a name that holds a tab. The two coordinates show where it ends.
_NAME_WITH_TABS = r"\S+(?:\t[^\W\d]\S*)+(?= -?[\d.]+ -?[\d.]+)"
_VERTEX = re.compile(rf'(\d{{1,18}})(?:\s+(?:"(.*?)"(?!\S)|({_NAME_WITH_TABS}|\S+)).*)?')
_SECTIONS = "vertices", "edges", "arcs", "edgeslist", "arcslist", "matrix"


def recognises(lines: list[bytes], name: str) -> bool:
    first = next((line for line in lines if line and not line.startswith((b"%", b"#"))), b"")
    return bool(re.match(rb"(?i)\*(vertices|network)\b", first))


def _ends_of(section: str, fields: list[str], row: int, size: int, first_mode: int) -> list[int]:
    """One vertex and then those that it is joined to."""
    if section == "matrix":
        if len(fields) != size - first_mode:
            raise ValueError
        return [row, *(v for v, cell in enumerate(fields, start=first_mode + 1) if float(cell))]
    if len(fields) < 2 and not section.endswith("list"):
        raise ValueError
    return [abs(int(field)) for field in (fields if section.endswith("list") else fields[:2])]


def read(text: Text) -> Graph:
    header, section, names, ends, row = None, "", {}, array("i"), 0
    directed = weighted = joined = False
    first_mode = 0  # of a two-mode network: its first vertices, which are the rows of its matrix
    for number, line in text.decoded_lines():
        fields = line.split()
        try:
            if not fields or line.startswith(("%", "#")):
                continue
            if line.startswith("*"):
                section, row = fields[0][1:].lower().rstrip(":"), 0
                if section in ("partition", "vector", "permutation", "cluster") and joined:
                    break  # a project file goes on with data about the vertices
                if section == "vertices" and not header and fields[1].isdecimal():
                    header = Header(number, int(fields[1]), None)
                    first_mode = int(fields[2]) if "".join(fields[2:3]).isdecimal() else 0
                elif section != "network" and (section not in _SECTIONS[1:] or not header):
                    raise ValueError
                joined = joined or section in _SECTIONS[1:]
            elif section == "vertices" and (vertex := _VERTEX.fullmatch(line)):
                names[int(vertex[1])] = vertex[2] or vertex[3]
            elif header and section in _SECTIONS[1:]:
                row += 1
                first, *others = _ends_of(section, fields, row, header.vertices, first_mode)
                if not all(1 <= v <= header.vertices for v in (first, *others)):
                    raise InputError(f"line {number}: a vertex is outside 1 to {header.vertices:,}")
                ends.extend(v for other in others for v in (first, other))
                directed |= section.startswith("arcs")
                weighted |= section in ("edges", "arcs") and len(fields) > 2
            else:
                raise ValueError
        except InputError:
            raise
        except (ValueError, IndexError):
            raise InputError(f"line {number}: {line[:60]!r} is not Pajek here") from None
    if not header or not joined or (section == "matrix" and row != (first_mode or header.vertices)):
        raise CutShortError("the file is cut short: it needs *Vertices, and then its edges")
    pairs = np.frombuffer(ends, np.int32).reshape(-1, 2).copy()
    graph = from_declared(pairs, header.vertices, "pajek", directed=directed, weighted=weighted)
    return with_names(graph, [names.get(v) for v in range(1, min(len(names), header.vertices) + 1)])
