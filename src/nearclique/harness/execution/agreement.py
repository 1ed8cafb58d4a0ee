"""Holding finished runs to each other and to the published optimum."""

from collections.abc import Callable
from dataclasses import replace

from nearclique.harness.records.record import FINISHED, Record


def cross_check(records: list[Record], k: int, published: int | None) -> list[Record]:
    """`records` are of one graph and one k or density. Those that are contradicted come back as
    wrong."""
    standing = [record for record in records if record.status != "wrong"]

    def claim(record: Record) -> int:
        """No set is larger, says a finished run."""
        if record.status == "bound":
            return record.upper_bound or 0
        return k + 1 if record.size is None else record.size

    def contradiction(record: Record) -> str:
        exact = record.status == "optimal"
        says = f"an optimum of {record.size}" if exact else f"no set of {claim(record) + 1}"
        for other in standing:
            if len(other.vertices) > claim(record):
                return f"it reports {says}, but {other.key.solver} found {len(other.vertices)}"
        if published is not None and (
            claim(record) < published or (exact and claim(record) > published)
        ):
            return f"it reports {says}, but the published optimum is {published}"
        if record.checked or published is not None:
            return ""
        witnessed = max(len(other.vertices) for other in standing)
        for other in standing:
            if other.status in FINISHED and witnessed <= claim(other) < claim(record):
                why = f"{other.key.solver} finished with nothing above {claim(other)}"
                return f"it reports {says} without listing the set, but {why}"
        return ""

    return _marked(records, contradiction)


def cross_check_counts(records: list[Record]) -> list[Record]:
    """`records` are of one enumeration. A finished run is wrong if another found more sets before
    its time ran out, or unless more of the finished runs agree with it than differ."""
    finished = [record for record in records if record.status in FINISHED]

    def differs(record: Record, other: Record) -> bool:
        return record.count != other.count or len({record.hash, other.hash} - {""}) > 1

    def contradiction(record: Record) -> str:
        against = [other for other in finished if differs(record, other)]
        if 2 * len(against) < len(finished):
            against = [
                other
                for other in records
                if other.status == "timeout" and (other.count or 0) > (record.count or 0)
            ]
        if not against:
            return ""
        found = against[0].count if against[0].count != record.count else "other ones"
        return f"it counts {record.count} sets, but {against[0].key.solver} found {found}"

    return _marked(records, contradiction)


def _marked(records: list[Record], contradiction: Callable[[Record], str]) -> list[Record]:
    return [
        replace(record, status="wrong", note=why)
        if record.status in FINISHED and (why := contradiction(record))
        else record
        for record in records
    ]
