"""A program's entry in the configuration: how it is called, and how its answer is read."""

import math
import os
import re
import tempfile
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import IO, Any, Literal

from nearclique.problems.registry import open_problem
from nearclique.solvers.external.output import ending_of, matches, number_in, whole_number_in
from nearclique.solvers.external.process import Ended, run_program
from nearclique.support.errors import InputError

PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SECONDS_IN = {"s": 1.0, "ms": 1e-3, "us": 1e-6}


@dataclass(frozen=True)
class Printed:
    finished: bool  # if not, it was stopped or gave up, and these are the last that it printed
    number: int | None  # a size or a count
    vertices: list[int] | None  # numbered from 0; None if the program does not list them
    nodes: int | None
    seconds: float
    memory: int | None


def path_in(argument: str) -> str:
    """What may be a path in `PATH` or `--flag=PATH`."""
    return argument.partition("=")[2] if argument.startswith("-") else argument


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
    gave_up: str = ""

    def __post_init__(self) -> None:
        open_problem(self.problem)
        if self.may_omit_size and not self.seconds:
            raise InputError("may_omit_size needs `seconds`, which shows that the program finished")
        for pattern in filter(
            None, (self.size, self.nodes, self.seconds, self.vertices, self.gave_up)
        ):
            try:
                groups = re.compile(pattern).groups
            except re.error as error:
                raise InputError(f"the pattern {pattern!r} is not valid: {error}") from None
            if groups != 1 and pattern != self.gave_up:
                raise InputError(f"the pattern {pattern!r} needs one group, around the value")

    @property
    def files(self) -> list[Path]:
        """Those that its arguments name, such as its script. The settings make them absolute."""
        paths = (path_in(it) for it in self.arguments)
        return [Path(it) for it in paths if os.path.isabs(it) and os.path.isfile(it)]  # noqa: PTH113, PTH117

    def run(
        self, graph_file: Path, parameters: dict[str, Any], folder: Path, limit: float = math.inf
    ) -> Printed:
        """Run it in `folder`, and stop it after `limit` seconds. No shell reads its arguments."""
        assert self.binary
        values = parameters | {"input": graph_file}
        if "gamma" in values:  # no program reads 2/3
            values["gamma"] = float(Fraction(parameters["gamma"]))
        arguments = [
            PLACEHOLDER.sub(lambda it: str(values.get(it[1], it[0])), argument)
            for argument in self.arguments
        ]
        with tempfile.TemporaryFile() as output:
            ended = run_program([self.binary.absolute(), *arguments], folder, output, limit)
            try:
                return self._read(output, ended)
            except Exception:
                os.write(2, ending_of(output).encode())  # into the run's log
                raise

    def _read(self, output: IO[bytes], ended: Ended) -> Printed:
        def found(pattern: str, needed: bool = False, every: bool = False) -> list[str]:
            texts = matches(output, pattern, every, ended.status is None) if pattern else []
            if pattern and needed and not texts:
                raise RuntimeError(f"nothing in the program's output matches {pattern!r}")
            return texts

        finished = ended.status is not None and not found(self.gave_up)
        if finished and ended.status != self.exit_status:
            last = "".join(ending_of(output).strip().splitlines()[-1:])[:300]
            said = f", after printing: {last}" * bool(last)
            raise RuntimeError(f"the program ended with status {ended.status}{said}")
        size, nodes = found(self.size, finished and not self.may_omit_size), found(self.nodes)
        vertices, seconds = None, ended.seconds
        for listed in found(self.vertices, finished):
            vertices = [int(v) - self.first_vertex for v in re.findall(r"\d+", listed)]
        if finished and self.seconds:
            seconds = self._own_time(found(self.seconds, True, self.summed), ended.seconds)
        return Printed(
            finished=finished,
            number=whole_number_in(size[0]) if size else None,
            vertices=vertices,
            nodes=whole_number_in(nodes[0]) if nodes else None,
            seconds=seconds,
            memory=ended.memory,
        )

    def _own_time(self, texts: list[str], wall_seconds: float) -> float:
        seconds = sum(map(number_in, texts)) * _SECONDS_IN[self.time_unit]
        if not 0 <= seconds <= 2 * wall_seconds + 0.5:
            raise RuntimeError(
                f"the program reports {seconds:g} s, but ran for {wall_seconds:.3f} s; check its "
                "`seconds` and `time_unit`"
            )
        return seconds
