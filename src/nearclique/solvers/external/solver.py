"""Another program behind the solvers' contract."""

import hashlib
import math
import tempfile
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.registry import find_problem
from nearclique.problems.status import Status
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.external.program import PLACEHOLDER, Printed, Program
from nearclique.support.files import sha256_of
from nearclique.support.importing import with_imports

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph

EDGES_READ_A_SECOND = 500_000  # a program gets this much longer, to read its input
_LATE_SECONDS = 0.75  # and this much, to start and to end
_READING_SECONDS = 1.5  # for us to stop it, and to read its output
_UNKNOWN_VERTICES = "it lists vertices that are not in the graph"
_NO_SIZE = "the program finished without printing a size"


@dataclass(frozen=True)
class External(Solver):
    program: Program

    @classmethod
    def of(cls, name: str, program: Program) -> "External":
        limits: dict[str, Any] = {"least_k": program.min_k, "largest_k": program.max_k}
        return cls(
            name, program.problem, program, nontrivial_only=program.nontrivial_only, **limits
        )

    @property
    def own_files(self) -> list[Path]:
        return self.program.files

    @property
    def fingerprint(self) -> str:
        """Of the entry, and the content of the program and its files, wherever they lie. The keys
        that version 1 of the configuration lacked count only where they are set, so that its runs
        stay current."""
        assert self.program.binary
        entry: dict[str, Any] = asdict(self.program) | {
            "binary": sha256_of(self.program.binary),
            "min_k": 0,
        }
        entry["may_omit_size"] = False
        for file in self.program.files:
            content = sha256_of(file)
            entry["arguments"] = tuple(it.replace(str(file), content) for it in entry["arguments"])
        scripts = self.program.binary, *self.program.files
        entry["imports"] = [sha256_of(it) for file in scripts for it in with_imports(file)[1:]]
        newer = "imports", "summed", "exit_status", "min_k", "may_omit_size", "gave_up"
        described = repr({key: it for key, it in entry.items() if key not in newer or it})
        return hashlib.sha256(described.encode()).hexdigest()[:12]

    def takes(self, parameters: Parameters) -> bool:
        """Where a problem has alternative parameters, it takes those that its arguments name."""
        named = {*PLACEHOLDER.findall(" ".join(self.program.arguments))} & {*parameters.names()}
        return super().takes(parameters) and (not named or not named.isdisjoint(parameters.given()))

    def _input(self, context: Context) -> Path:
        assert context.scratch
        # Some programs tell the format by the ending.
        ending = ".bin" if self.program.input == "one-file-binary" else ""
        return context.scratch / (self.program.input + ending)

    def prepare(self, graph: "Graph", context: Context) -> None:
        from nearclique.graphs.formats.export import WRITERS  # slow to import

        if not self._input(context).exists():
            WRITERS[self.program.input](graph, self._input(context))

    def seconds_to_read(self, graph: "Graph") -> float:
        return graph.edge_count / EDGES_READ_A_SECOND + _READING_SECONDS

    def solve(self, graph: "Graph", parameters: Parameters, context: Context) -> Outcome[Any]:
        limit = context.time_limit or math.inf
        patience = limit + graph.edge_count / EDGES_READ_A_SECOND + _LATE_SECONDS
        with tempfile.TemporaryDirectory(dir=context.scratch) as folder:
            given = parameters.given()
            printed = self.program.run(self._input(context), given, Path(folder), patience)
        outcome = self._outcome(graph, printed, parameters.nontrivial_size())
        seconds = printed.seconds if printed.finished else min(printed.seconds, limit)
        facts = {"solver_memory": printed.memory}
        return replace(outcome, nodes=printed.nodes, seconds=seconds, facts=facts)

    def _outcome(self, graph: "Graph", printed: Printed, least: int) -> Outcome[Any]:
        make = find_problem(self.problem).answer
        is_one_set = "vertices" in {it.name for it in fields(make)}
        status, size = Status.OPTIMAL if printed.finished else Status.TIMEOUT, printed.number
        if not printed.finished and printed.vertices is not None:
            size = len(printed.vertices)  # it may have been stopped between the two lines
        is_trivial = self.nontrivial_only and (size or 0) < least
        if not printed.finished and (size is None or is_trivial or not is_one_set):
            return Outcome(status, make())
        if size is None:
            return Outcome(status, make(), checkable=False, note=_NO_SIZE)
        if is_trivial:
            return Outcome(Status.NONE, make(upper_bound=least - 1))
        if printed.vertices is None or not is_one_set:
            return Outcome(status, make(size), checkable=False)
        if not all(0 <= v < graph.vertex_count for v in printed.vertices):
            return Outcome(Status.WRONG, make(), note=_UNKNOWN_VERTICES)
        return Outcome(status, make(size, graph.labels[printed.vertices].tolist()))
