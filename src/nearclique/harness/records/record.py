"""The record of one run, and its form in JSON.

Format version 2 is one object: `key`, `limits`, `machine`, the `status`, the fields of the
problem's answer, and the measures. version1.py reads the format before it.
"""

from dataclasses import asdict, dataclass, field, fields, replace
from functools import cache
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, TypeAdapter

from nearclique.harness.records import version1
from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.registry import find_problem
from nearclique.problems.status import Status

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory: int  # resident bytes


@dataclass(frozen=True)
class Run:
    """What is to be run on some graph."""

    problem: str
    parameters: Parameters
    solver: str
    threads: int = 1
    seed: int | None = None  # of a solver that draws at random
    links: bool = False  # whether an enumeration also predicts links

    def __str__(self) -> str:
        return f"{self.solver} at {self.parameters.describe()}"

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"parameters": self.parameters.given()}

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> "Run":
        own = {it.name: values[it.name] for it in fields(cls)}
        parameters = find_problem(values["problem"]).parameters(**values["parameters"])
        return cls(**own | {"parameters": parameters})


@dataclass(frozen=True)
class Key:
    """What can change a run's result or its time, but for the machine."""

    graph: str  # a hash of its content
    run: Run
    repeat: int = 0
    options: dict[str, Any] = field(default_factory=dict)  # the solver's
    fingerprint: str = ""  # of the code that runs while the clock does

    def to_json(self) -> dict[str, Any]:
        return {name: it for name, it in vars(self).items() if name != "run"} | self.run.to_json()

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> "Key":
        own = {it.name: values[it.name] for it in fields(cls) if it.name != "run"}
        return cls(run=Run.from_json(values), **own)


@dataclass(frozen=True)
class Usage:
    """Of a run's whole process."""

    wall_seconds: float = 0.0
    cpu_seconds: float = 0.0
    peak_memory: int = 0
    probe_seconds: float | None = None  # of a fixed piece of work, just before the run
    disturbed: bool = False  # whether it was denied its CPU, so that its time is too long


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _typed(kind: Any, values: dict[str, Any]) -> Any:
    """Raises ValueError if a value has the wrong type. Other keys are ignored."""
    return _adapter(kind).validate_python(values)


@dataclass(frozen=True)
class Record:
    key: Key
    limits: Limits
    machine: dict[str, str]  # the CPU model, versions and commit
    outcome: Outcome[Any]  # as the solver gave it, so that it can be checked again
    usage: Usage = Usage()
    fault: str = ""  # what the check, or another run, holds against the answer
    checker: str = ""  # the fingerprint of that check
    stale: bool = False  # whether it stands in for a run of other code; never so in the store
    version: int = FORMAT_VERSION  # of the file that it came from

    @property
    def status(self) -> Status:
        return Status.WRONG if self.fault else self.outcome.status

    @property
    def note(self) -> str:
        return self.fault or self.outcome.note

    def under(self, limits: Limits) -> "Record | None":
        """What this run says about one with other limits; None if it must be made again."""
        hit_lower_limit = {
            Status.TIMEOUT: self.limits.seconds < limits.seconds,
            Status.MEMOUT: self.limits.memory < limits.memory,
            Status.ERROR: True,
        }
        if hit_lower_limit.get(self.status):
            return None
        if limits == self.limits or self.status == Status.WRONG:
            return self
        too_long = (self.outcome.seconds or self.usage.wall_seconds) > limits.seconds
        if limits.seconds < self.limits.seconds and too_long:
            return self._cut_short(Status.TIMEOUT, limits, limits.seconds)
        if limits.memory < min(self.limits.memory, self.usage.peak_memory):
            return self._cut_short(Status.MEMOUT, limits, None)
        return replace(self, limits=limits)

    def _cut_short(self, status: Status, limits: Limits, seconds: float | None) -> "Record":
        """Nothing is known of where the search stood at the lower limit."""
        note, nothing = "judged from a stored run with higher limits", type(self.outcome.answer)()
        outcome = Outcome(status, nothing, seconds=seconds, note=note)
        usage = Usage(disturbed=self.usage.disturbed)
        return replace(self, limits=limits, outcome=outcome, usage=usage)

    def to_json(self) -> dict[str, Any]:
        outcome = {name: it for name, it in vars(self.outcome).items() if name != "answer"}
        return {
            "key": self.key.to_json(),
            "limits": asdict(self.limits),
            "machine": self.machine,
            **outcome,
            **asdict(self.outcome.answer),
            **asdict(self.usage),
            "fault": self.fault,
            "checker": self.checker,
            "stale": self.stale,
            "version": FORMAT_VERSION,
        }

    @classmethod
    def from_json(cls, values: dict[str, Any]) -> "Record":
        """Raises ValueError, KeyError or TypeError if it is damaged."""
        version = values["version"]
        if version not in (1, FORMAT_VERSION):
            raise ValueError(f"it has the format version {version}")
        values = version1.upgraded_record(values) if version == 1 else values
        key = Key.from_json(values["key"])
        answer = _typed(find_problem(key.run.problem).answer, values)
        return cls(
            key,
            _typed(Limits, values["limits"]),
            _typed(dict[str, str], values["machine"]),
            _typed(Outcome, values | {"answer": answer}),
            _typed(Usage, values),
            fault=values["fault"],
            checker=values["checker"],
            stale=values["stale"],
            version=version,
        )


def _in_json(kind: Any) -> tuple[Any, Any]:
    read = PlainValidator(lambda it: it if isinstance(it, kind) else kind.from_json(it))
    return read, PlainSerializer(kind.to_json)


# As fields of a pydantic model.
RunField = Annotated[Run, *_in_json(Run)]
RecordField = Annotated[Record, *_in_json(Record)]
