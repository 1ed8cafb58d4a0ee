"""Parquet, which is read as a data frame is."""

from dataclasses import replace
from typing import IO

import numpy as np

from nearclique.graphs.build import with_names
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_size, check_unpacked
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.frames import from_arrow
from nearclique.graphs.text.archives import whole


def read(stream: IO[bytes], reading: Reading) -> Graph:
    import pyarrow as pa  # slow to import
    from pyarrow import parquet

    data = whole(stream, "Parquet")
    try:
        facts = parquet.read_metadata(pa.py_buffer(data))
        groups = [facts.row_group(it) for it in range(facts.num_row_groups)]
        rows = sum(it.num_rows for it in groups)
        check_size(0, rows)
        unpacked = max(sum(it.total_byte_size for it in groups), 2 * rows * facts.num_columns)
        check_unpacked(unpacked, len(data))
        # As dictionaries, a long text that is repeated takes its memory once.
        table = parquet.ParquetFile(pa.py_buffer(data), read_dictionary=facts.schema.names).read()
    except (pa.ArrowException, OSError) as error:
        cause = " ".join(str(error).split())[:100]
        raise CutShortError(f"the Parquet file is damaged or cut short ({cause})") from None
    graph = replace(from_arrow(table, reading, skips_missing=True), format="parquet")
    if graph.labels.dtype.kind != "O":
        return graph
    numbered = replace(graph, labels=np.arange(graph.vertex_count))
    return with_names(numbered, [*map(str, graph.labels)])
