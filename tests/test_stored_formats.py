"""Files as version 1 of each stored format has them. They must open in every later release."""

import json
import struct

from nearclique.graphs.graph import content_hash
from nearclique.graphs.sources import cache
from nearclique.harness.records import store
from nearclique.harness.records.record import Key, Limits

RECORD = {
    "key": {
        "graph": "0123",
        "solver": "Ladder",
        "fingerprint": "abcd",
        "parameters": {"k": 1},
        "repeat": 0,
    },
    "limits": {"seconds": 2.0, "memory": 4000000000},
    "machine": {"cpu": "Z80"},
    "status": "optimal",
    "vertices": [7, 9],
    "size": 2,
    "checked": True,
    "upper_bound": 2,
    "nodes": 3,
    "seconds": 0.5,
    "wall_seconds": 0.6,
    "cpu_seconds": 0.6,
    "peak_memory": 1000,
    "note": "",
    "version": 1,
}
GRAPH_HEADER = {
    "version": 1,
    "format": "edges",
    "origin": {
        "source": "built in",
        "sha256": "00",
        "content": "5f3f601a4e1d9d969632",
        "compared": [],
    },
    "arrays": [["<i8", 3], ["<u4", 2], ["<i8", 2]],
}


def test_a_run_record_of_version_1_is_found_and_read(tmp_path):
    path = tmp_path / "0123" / "d3cfcd26c73f63bb" / "any.json"
    path.parent.mkdir(parents=True)
    path.write_text(json.dumps(RECORD))
    record = store.find(tmp_path, Key(**RECORD["key"]), Limits(**RECORD["limits"]), "Z80")
    assert (record.status, record.vertices, record.nodes, record.seconds) == (
        "optimal",
        [7, 9],
        3,
        0.5,
    )


def test_a_cached_graph_of_version_1_is_read(tmp_path):
    header = (json.dumps(GRAPH_HEADER) + "\n").encode()
    header += bytes(-len(header) % 64)
    arrays = struct.pack("<3q", 0, 1, 2), struct.pack("<2I", 1, 0), struct.pack("<2q", 7, 9)
    (tmp_path / "g").write_bytes(header + b"".join(it.ljust(64, b"\0") for it in arrays))
    cached = cache.load(tmp_path / "g")
    assert (cached.graph.labels.tolist(), cached.graph.neighbors.tolist()) == ([7, 9], [1, 0])
    assert content_hash(cached.graph) == cached.origin.content
