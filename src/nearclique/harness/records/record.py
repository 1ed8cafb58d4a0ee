"""The record of one run."""

from dataclasses import dataclass, field, replace
from typing import Any

from nearclique.solvers.registry import Problem

FORMAT_VERSION = 1
FINISHED = ("optimal", "none", "bound")

# k for a maximum; k and q for an enumeration; `gamma`, as text, or `defects` for a dense subgraph.
Parameters = dict[str, Any]
_MANNER = ("threads", "links", "seed")  # further parameters, which do not change the answer


def kind_of(parameters: Parameters) -> Problem:
    return "enumeration" if "q" in parameters else "maximum" if "k" in parameters else "dense"


def problem_of(parameters: Parameters) -> tuple[tuple[str, Any], ...]:
    """Equal for runs on one graph that must agree."""
    return tuple(sorted(item for item in parameters.items() if item[0] not in _MANNER))


def describe(parameters: Parameters) -> str:
    names = {"defects": "s"}
    return ", ".join(f"{names.get(it, it)} = {value}" for it, value in problem_of(parameters))


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory: int  # resident bytes


@dataclass(frozen=True)
class Key:
    """What makes two runs the same, but for the machine."""

    graph: str  # a hash of its content
    solver: str
    fingerprint: str  # of the solver's source
    parameters: Parameters
    repeat: int


@dataclass(frozen=True)
class Record:
    key: Key
    limits: Limits
    machine: dict[str, str]  # the CPU model, versions and commit
    status: str
    vertices: list[Any] = field(default_factory=list)  # by label
    size: int | None = None
    count: int | None = None  # of an enumeration's sets
    hash: str = ""  # of those sets, whatever their order
    facts: dict[str, int | float | str] = field(default_factory=dict)  # measured by the solver
    checked: bool = True  # False if the solver gave a size or count without any set
    upper_bound: int | None = None
    nodes: int | None = None
    seconds: float | None = None  # of the solver alone
    wall_seconds: float = 0.0  # of its whole process
    cpu_seconds: float = 0.0
    peak_memory: int = 0
    note: str = ""  # why it is wrong, or the log of a crash
    version: int = FORMAT_VERSION

    def under(self, limits: Limits) -> "Record | None":
        """What this run says about one with other limits; None if it must be made again."""
        hit_lower_limit = {
            "timeout": self.limits.seconds < limits.seconds,
            "memout": self.limits.memory < limits.memory,
            "error": True,
        }
        if hit_lower_limit.get(self.status):
            return None
        if limits == self.limits or self.status == "wrong":
            return self
        too_long = (self.seconds or self.wall_seconds) > limits.seconds
        if limits.seconds < self.limits.seconds and too_long:
            return self._cut_short("timeout", limits, limits.seconds)
        if limits.memory < min(self.limits.memory, self.peak_memory):
            return self._cut_short("memout", limits, None)
        return replace(self, limits=limits)

    def _cut_short(self, status: str, limits: Limits, seconds: float | None) -> "Record":
        """Nothing is known of where the search stood at the lower limit."""
        note = "judged from a stored run with higher limits"
        return Record(self.key, limits, self.machine, status, seconds=seconds, note=note)
