"""Writing sets of vertices as text, as fast as they are found."""

import json
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Bytes, Ids, Offsets
from nearclique.support.labels import as_cell


@kernel
def _join(pieces: Ids, ends: Offsets, text: Bytes, starts: Offsets, joined: Bytes) -> int:
    """Piece i is text[starts[i] : starts[i + 1]]; the last three open, separate and close a set."""
    opening = len(starts) - 4
    size = first = 0
    for end in ends:
        for i in range(first, end + 1):
            before = opening + (i > first) + (i == end)
            for piece in before, np.int64(pieces[i]) if i < end else -1:
                for at in range(starts[piece], starts[piece + 1]):  # nothing for -1
                    joined[size] = text[at]
                    size += 1
        first = end
    return size


class SetWriter:
    """A line for each set, with tabs between the labels; or the items of a JSON list."""

    def __init__(self, file: BinaryIO, labels: NDArray[Any], as_json: bool) -> None:
        self._file, self._labels = file, labels
        self._spell = json.dumps if as_json else as_cell
        self._marks = [",\n[", ", ", "]"] if as_json else ["", "\t", "\n"]
        self._skip = int(as_json)  # the comma before the first item
        self._place = np.zeros(len(labels), np.uint32)
        self.write(np.zeros(0, np.uint32), np.zeros(0, np.int64))  # kernel before the search

    def write(self, vertices: Ids, ends: NDArray[Any]) -> None:
        distinct = np.unique(vertices)
        self._place[distinct] = np.arange(len(distinct))
        words = [*map(self._spell, self._labels[distinct].tolist()), *self._marks]
        pieces = [word.encode() for word in words]
        text, starts = np.frombuffer(b"".join(pieces), np.uint8), np.cumsum([0, *map(len, pieces)])
        places = self._place[vertices]
        marks = starts[-1] - starts[len(distinct)]
        joined = np.empty(np.diff(starts)[places].sum() + len(places) * marks, np.uint8)
        joined = joined[: _join(places, ends, text, starts, joined)]
        if len(ends):
            self._file.write(joined[self._skip :].data)
            self._file.flush()
            self._skip = 0
