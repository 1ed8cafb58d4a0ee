"""Another program as a solver: how it is called, and how its answer is read from its output."""

import hashlib
import os
import re
import subprocess
import tempfile
import time
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, ClassVar, Literal

from nearclique.solvers.registry import Problem
from nearclique.support.errors import InputError
from nearclique.support.files import sha256_of

_SECONDS_IN = {"s": 1.0, "ms": 1e-3, "us": 1e-6}
_OUTPUT_KEPT = 1 << 20  # bytes, from the end


@dataclass(frozen=True)
class Answer:
    size: int
    vertices: list[int] | None  # numbered from 0; None if the program does not list them
    nodes: int | None
    seconds: float


@dataclass(frozen=True)
class External:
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
    problem: Problem = "maximum"  # for an enumeration, `size` finds the count
    summed: bool = False
    exit_status: int = 0

    threaded: ClassVar[bool] = False
    seeded: ClassVar[bool] = False

    def __post_init__(self) -> None:
        for pattern in filter(None, (self.size, self.nodes, self.seconds, self.vertices)):
            try:
                groups = re.compile(pattern).groups
            except re.error as error:
                raise InputError(f"the pattern {pattern!r} is not valid: {error}") from None
            if groups != 1:
                raise InputError(f"the pattern {pattern!r} needs one group, around the value")

    @property
    def fingerprint(self) -> str:
        """Of the entry and the program's content, wherever the program lies."""
        assert self.binary
        entry = asdict(self) | {"binary": sha256_of(self.binary)}
        optional = "summed", "exit_status"
        described = repr({key: it for key, it in entry.items() if key not in optional or it})
        return hashlib.sha256(described.encode()).hexdigest()[:12]

    def takes(self, parameters: dict[str, Any]) -> bool:
        """A program for dense subgraphs takes the densities that its arguments name."""
        if self.problem == "dense":
            return any(f"{{{name}}}" in it for name in parameters for it in self.arguments)
        return self.max_k is None or parameters["k"] <= self.max_k

    def run(self, graph_file: Path, parameters: dict[str, Any], folder: Path) -> Answer:
        """Run it in `folder`, with no shell and one thread. The caller sets the limits."""
        assert self.binary
        values = parameters | {"input": graph_file}
        if "gamma" in values:  # no program reads 2/3
            values["gamma"] = float(Fraction(parameters["gamma"]))
        arguments = [
            re.sub(r"\{(\w+)\}", lambda it: str(values.get(it[1], it[0])), argument)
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

    def _read(self, text: str, wall_seconds: float) -> Answer:
        def matches(pattern: str) -> list[str]:
            if not (found := re.findall(pattern, text, re.MULTILINE)):
                raise RuntimeError(f"nothing in the program's output matches {pattern!r}")
            return found

        def number(pattern: str, summed: bool = False) -> float:
            return sum(float(it.replace(",", "")) for it in matches(pattern)[0 if summed else -1 :])

        listed = re.findall(r"\d+", matches(self.vertices)[-1]) if self.vertices else None
        counted = self.nodes and re.search(self.nodes, text, re.MULTILINE)
        return Answer(
            size=int(number(self.size)),
            vertices=None if listed is None else [int(v) - self.first_vertex for v in listed],
            nodes=int(number(self.nodes)) if counted else None,
            seconds=number(self.seconds, self.summed) * _SECONDS_IN[self.time_unit]
            if self.seconds
            else wall_seconds,
        )
