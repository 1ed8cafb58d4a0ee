"""How a run ended."""

from enum import StrEnum


class Status(StrEnum):
    OPTIMAL = "optimal"
    NONE = "none"  # the solver looks only for large sets, and there is none
    BOUND = "bound"  # the solver gives only an upper bound
    TIMEOUT = "timeout"
    MEMOUT = "memout"
    ERROR = "error"  # it crashed
    WRONG = "wrong"  # its answer fails the check, or is contradicted


FINISHED = (Status.OPTIMAL, Status.NONE, Status.BOUND)
