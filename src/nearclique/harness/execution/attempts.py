"""Making runs on one graph: each solver in a process of its own, then the check of its answer."""

import mmap
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from nearclique.graphs.formats.export import WRITERS
from nearclique.graphs.graph import Graph
from nearclique.harness.execution.check import fault_of, fault_of_dense, fault_of_sample
from nearclique.harness.execution.limited import Ending, call_limited
from nearclique.harness.records.record import FINISHED, Key, Limits, Record, kind_of
from nearclique.solvers.external import External
from nearclique.solvers.registry import Solver
from nearclique.support.machine import describe_machine

EDGES_READ_A_SECOND = 500_000  # an external program gets this much longer, to read its input

Complexes = list[list[str]] | None


def run_native(
    solver: Solver, graph: Graph, key: Key, limits: Limits, complexes: Complexes = None
) -> Record:
    from nearclique.harness.execution.answers import (  # numba is slow to import
        answer_of,
        prepare_for,
    )

    def solve() -> dict[str, Any]:
        _touch_pages(graph)
        return answer_of(solver, graph, key.parameters, limits, complexes)

    prepare_for(solver, key.parameters)
    _touch_pages(graph)  # from disk, before the limit's clock starts
    ending = call_limited(solve, limits)
    record = _record(ending, key, limits)
    return record if ending.failure else _judged(record, graph, **ending.value)


def run_external(solver: External, graph: Graph, key: Key, limits: Limits, inputs: Path) -> Record:
    """`inputs` is a folder that keeps the graph, in each format asked for, from run to run."""
    graph_file = inputs / solver.input
    if not graph_file.exists():
        WRITERS[solver.input](graph, graph_file)
    with_reading = Limits(limits.seconds + graph.edge_count / EDGES_READ_A_SECOND, limits.memory)
    with tempfile.TemporaryDirectory(dir=inputs) as folder:
        run = partial(solver.run, graph_file, key.parameters, Path(folder))
        ending = call_limited(run, with_reading)
    record, answer = _record(ending, key, limits), ending.value
    if ending.failure:
        return record
    record = replace(record, nodes=answer.nodes, seconds=answer.seconds)
    if solver.problem == "enumeration":
        return _judged(record, graph, status="optimal", count=answer.size, checked=False)
    if solver.nontrivial_only and answer.size < key.parameters.get("k", 0) + 2:
        return _judged(record, graph, status="none", size=0)
    if answer.vertices is None:
        return _judged(record, graph, status="optimal", size=answer.size, checked=False)
    if not all(0 <= v < graph.vertex_count for v in answer.vertices):
        return replace(record, status="wrong", note="it lists vertices that are not in the graph")
    vertices = graph.labels[answer.vertices].tolist()
    return _judged(record, graph, status="optimal", size=answer.size, vertices=vertices)


def _touch_pages(graph: Graph) -> None:
    """Map the graph into this process, which is part of reading it and so is not timed."""
    for array in graph.offsets, graph.neighbors:
        array[:: mmap.PAGESIZE // array.itemsize].sum()


def _record(ending: Ending, key: Key, limits: Limits) -> Record:
    return Record(
        key,
        limits,
        describe_machine(),
        status=ending.failure,
        seconds=limits.seconds if ending.failure == "timeout" else None,
        wall_seconds=ending.wall_seconds,
        cpu_seconds=ending.cpu_seconds,
        peak_memory=ending.peak_memory,
        note=ending.log,
    )


def _fault(record: Record, graph: Graph, sample: list[list[Any]]) -> str:
    parameters = record.key.parameters
    if record.count is not None:
        return fault_of_sample(graph, parameters["k"], parameters["q"], sample, record.count)
    if kind_of(parameters) == "dense":
        return fault_of_dense(graph, parameters, record.vertices, record.size or 0)
    return fault_of(graph, parameters["k"], record.vertices, record.size or 0)


def _judged(record: Record, graph: Graph, **answer: Any) -> Record:
    """The record with the solver's answer, held to the check and to the time limit."""
    sample = answer.pop("sample", [])
    record = replace(record, note="", **answer)
    if record.checked and (fault := _fault(record, graph, sample)):
        return replace(record, status="wrong", note=fault)
    if record.status in ("none", "bound"):
        record = replace(record, size=None, vertices=[])
    late = record.status in FINISHED and (record.seconds or 0) > record.limits.seconds
    return replace(record, status="timeout") if late else record
