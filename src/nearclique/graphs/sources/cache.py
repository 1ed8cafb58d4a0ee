"""The cached form of a graph: one file whose arrays are memory-mapped, not read.

Format version 1: a line of JSON, then `offsets`, `neighbors`, `labels` and perhaps `ids`. Each
array starts at the next multiple of 64 bytes. The JSON has `version`, `format`, `origin`, perhaps
`dropped` and `read_as`, and under `arrays` the numpy type and length of each. The first three
arrays are held to the hash in `origin`.
"""

import json
import mmap
from dataclasses import asdict, dataclass, field
from pathlib import Path

import numpy as np

from nearclique.graphs.graph import Dropped, Graph, content_hash
from nearclique.support.files import atomic_writer
from nearclique.support.progress import log

VERSION = 1
_ALIGNMENT = 64


@dataclass(frozen=True)
class Origin:
    source: str  # an address, a path, or "built in"
    sha256: str  # of the file as it came
    content: str  # graph.content_hash
    compared: list[str] = field(default_factory=list)  # sources that gave another edge count
    warnings: list[str] = field(default_factory=list)  # of reading a user's file, to be said again


@dataclass(frozen=True)
class Cached:
    graph: Graph
    origin: Origin


def save(cached: Cached, path: Path) -> None:
    graph = cached.graph
    arrays = [graph.offsets, graph.neighbors, graph.labels]
    arrays += [] if graph.ids is None else [graph.ids]
    header = {
        "version": VERSION,
        "format": graph.format,
        "dropped": asdict(graph.dropped),
        "read_as": graph.read_as,
        "origin": asdict(cached.origin),
        "arrays": [(array.dtype.str, len(array)) for array in arrays],
    }
    with atomic_writer(path) as file:
        file.write(json.dumps(header).encode() + b"\n")
        for array in arrays:
            file.write(bytes(-file.tell() % _ALIGNMENT))
            file.write(array.view(np.uint8).data)


def load(path: Path) -> Cached | None:
    """None if the file is missing or cannot be used, so that the caller makes it again."""
    try:
        with path.open("rb") as file:
            header = json.loads(file.readline(1 << 20))
            if header["version"] != VERSION:
                raise ValueError(f"format version {header['version']}")
            memory, at = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), file.tell()
        arrays = []
        for kind, length in header["arrays"]:
            at += -at % _ALIGNMENT
            arrays.append(np.frombuffer(memory, kind, length, at))
            at += arrays[-1].nbytes
        offsets, neighbors, labels, *ids = arrays
        dropped, origin = Dropped(**header.get("dropped", {})), Origin(**header["origin"])
        graph = Graph(
            offsets, neighbors, labels, header["format"], dropped, header.get("read_as", ""), *ids
        )
        if content_hash(graph) != origin.content:
            raise ValueError("its content has changed")
        return Cached(graph, origin)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (ValueError, KeyError, TypeError, SyntaxError, OverflowError, PermissionError) as error:
        log.warning(f"the cached graph {path} cannot be used ({error}); making it again")
        return None


def origin_of(path: Path) -> Origin | None:
    """From the header alone."""
    try:
        with path.open("rb") as file:
            return Origin(**json.loads(file.readline(1 << 20))["origin"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
