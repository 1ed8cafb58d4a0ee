"""Another program as a solver: how it is called, and how its answer is read from its output."""

import hashlib
import os
import re
import subprocess
import tempfile
import time
from dataclasses import asdict, dataclass, fields
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.registry import find_problem
from nearclique.problems.status import Status
from nearclique.solvers.contract import Context, Solver
from nearclique.support.errors import InputError
from nearclique.support.files import sha256_of

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph

EDGES_READ_A_SECOND = 500_000  # a program gets this much longer, to read its input
_UNKNOWN_VERTICES = "it lists vertices that are not in the graph"
_NO_SIZE = "the program finished without printing a size"
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SECONDS_IN = {"s": 1.0, "ms": 1e-3, "us": 1e-6}
_OUTPUT_KEPT = 1 << 20  # bytes, from the end


@dataclass(frozen=True)
class Printed:
    number: int | None  # a size or a count
    vertices: list[int] | None  # numbered from 0; None if the program does not list them
    nodes: int | None
    seconds: float


@dataclass(frozen=True)
class Program:
    """config/README.md explains the fields."""

    arguments: tuple[str, ...]
    input: Literal["one-file-binary", "two-file-binary", "edges-with-header", "dimacs"]
    size: str
    binary: Path | None = None
    nodes: str = ""
    seconds: str = ""
    time_unit: Literal["s", "ms", "us"] = "s"
    vertices: str = ""
    first_vertex: int = 0
    max_k: int | None = None
    nontrivial_only: bool = False
    problem: str = "maximum"  # for an enumeration, `size` finds the count
    summed: bool = False
    exit_status: int = 0
    min_k: int = 0
    may_omit_size: bool = False

    def __post_init__(self) -> None:
        find_problem(self.problem)
        if self.may_omit_size and not self.seconds:
            raise InputError("may_omit_size needs `seconds`, which shows that the program finished")
        for pattern in filter(None, (self.size, self.nodes, self.seconds, self.vertices)):
            try:
                groups = re.compile(pattern).groups
            except re.error as error:
                raise InputError(f"the pattern {pattern!r} is not valid: {error}") from None
            if groups != 1:
                raise InputError(f"the pattern {pattern!r} needs one group, around the value")

    def run(self, graph_file: Path, parameters: dict[str, Any], folder: Path) -> Printed:
        """Run it in `folder`, with no shell and one thread. The caller sets the limits."""
        assert self.binary
        values = parameters | {"input": graph_file}
        if "gamma" in values:  # no program reads 2/3
            values["gamma"] = float(Fraction(parameters["gamma"]))
        arguments = [
            _PLACEHOLDER.sub(lambda it: str(values.get(it[1], it[0])), argument)
            for argument in self.arguments
        ]
        with tempfile.TemporaryFile() as output:
            started = time.perf_counter()
            ended = subprocess.run(
                [self.binary.absolute(), *arguments],
                cwd=folder,
                env=os.environ | {"OMP_NUM_THREADS": "1"},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
            seconds = time.perf_counter() - started
            output.seek(max(0, output.seek(0, os.SEEK_END) - _OUTPUT_KEPT))
            text = output.read().decode(errors="replace")
        try:
            if ended.returncode != self.exit_status:
                raise RuntimeError(f"the program ended with status {ended.returncode}")
            return self._read(text, seconds)
        except Exception:
            os.write(2, text[-2000:].encode())  # into the run's log
            raise

    def _read(self, text: str, wall_seconds: float) -> Printed:
        def matches(pattern: str) -> list[str]:
            if not (found := re.findall(pattern, text, re.MULTILINE)):
                raise RuntimeError(f"nothing in the program's output matches {pattern!r}")
            return found

        def number(pattern: str, summed: bool = False) -> float:
            return sum(float(it.replace(",", "")) for it in matches(pattern)[0 if summed else -1 :])

        listed = re.findall(r"\d+", matches(self.vertices)[-1]) if self.vertices else None
        counted = self.nodes and re.search(self.nodes, text, re.MULTILINE)
        is_omitted = self.may_omit_size and not re.search(self.size, text, re.MULTILINE)
        return Printed(
            number=None if is_omitted else int(number(self.size)),
            vertices=None if listed is None else [int(v) - self.first_vertex for v in listed],
            nodes=int(number(self.nodes)) if counted else None,
            seconds=number(self.seconds, self.summed) * _SECONDS_IN[self.time_unit]
            if self.seconds
            else wall_seconds,
        )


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
    def fingerprint(self) -> str:
        """Of the entry and the program's content, wherever the program lies. The keys that version
        1 of the configuration lacked count only where they are set, so its runs stay current."""
        assert self.program.binary
        entry = asdict(self.program) | {"binary": sha256_of(self.program.binary), "min_k": 0}
        entry["may_omit_size"] = False
        newer = "summed", "exit_status", "min_k", "may_omit_size"
        described = repr({key: it for key, it in entry.items() if key not in newer or it})
        return hashlib.sha256(described.encode()).hexdigest()[:12]

    def takes(self, parameters: Parameters) -> bool:
        """Where a problem has alternative parameters, it takes those that its arguments name."""
        named = {*_PLACEHOLDER.findall(" ".join(self.program.arguments))} & {*parameters.names()}
        return super().takes(parameters) and (not named or not named.isdisjoint(parameters.given()))

    def _input(self, context: Context) -> Path:
        assert context.scratch
        return context.scratch / self.program.input

    def prepare(self, graph: "Graph", context: Context) -> None:
        from nearclique.graphs.formats.export import WRITERS  # slow to import

        if not self._input(context).exists():
            WRITERS[self.program.input](graph, self._input(context))

    def seconds_to_read(self, graph: "Graph") -> float:
        return graph.edge_count / EDGES_READ_A_SECOND

    def solve(self, graph: "Graph", parameters: Parameters, context: Context) -> Outcome[Any]:
        with tempfile.TemporaryDirectory(dir=context.scratch) as folder:
            printed = self.program.run(self._input(context), parameters.given(), Path(folder))
        make, least = find_problem(self.problem).answer, parameters.nontrivial_size()
        measures = printed.nodes, printed.seconds
        if printed.number is None:
            return Outcome(Status.OPTIMAL, make(), *measures, checkable=False, note=_NO_SIZE)
        if self.nontrivial_only and printed.number < least:
            return Outcome(Status.NONE, make(upper_bound=least - 1), *measures)
        if printed.vertices is None or "vertices" not in {it.name for it in fields(make)}:
            return Outcome(Status.OPTIMAL, make(printed.number), *measures, checkable=False)
        if not all(0 <= v < graph.vertex_count for v in printed.vertices):
            return Outcome(Status.WRONG, make(), *measures, note=_UNKNOWN_VERTICES)
        labels = graph.labels[printed.vertices].tolist()
        return Outcome(Status.OPTIMAL, make(printed.number, labels), *measures)
