"""A program's entry in the configuration: how it is called, and how its answer is read.

It runs in an empty folder, and no shell reads its arguments. Colour codes in its output are
ignored. A comma groups thousands where it can, and is otherwise a decimal mark. A time of more than
twice the wall time plus 0.5 s is an error.
"""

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
    """The comments after `#:` go into docs/reference.md."""

    #: `{input}`, `{k}` and the problem's other parameters are filled in. A relative path starts at
    #: the workspace.
    arguments: tuple[str, ...]
    #: The form in which it gets the graph.
    input: Literal["one-file-binary", "two-file-binary", "edges-with-header", "dimacs"]
    #: A regular expression with one group, for the size or the count. The last match counts.
    size: str
    #: Its path, or the name of an interpreter.
    binary: Path | None = None
    #: An expression for its nodes.
    nodes: str = ""
    #: An expression for its time; by default the wall time.
    seconds: str = ""
    #: `s`, `ms` or `us`.
    time_unit: Literal["s", "ms", "us"] = "s"
    #: An expression for the set. Without it, the size is marked as unchecked.
    vertices: str = ""
    #: The number that it gives the first vertex.
    first_vertex: int = 0
    #: The largest k that it takes.
    max_k: int | None = None
    #: Whether a size below k+2 means that it found no set.
    nontrivial_only: bool = False
    #: The problem that it solves.
    problem: str = "maximum"
    #: Whether all matches of `seconds` add up.
    summed: bool = False
    #: Its status when all went well.
    exit_status: int = 0
    #: The least k that it takes.
    min_k: int = 0
    #: Whether it can finish without printing a size.
    may_omit_size: bool = False
    #: An expression for the line that means a time-out.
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
