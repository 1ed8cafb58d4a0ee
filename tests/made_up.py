"""Records and tables of runs that were never made."""

import pandas as pd

from nearclique.analysis.statistics.selections import with_parameter
from nearclique.harness.records.record import Key, Limits, Record, Run
from nearclique.harness.records.runs_csv import run_columns
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome
from nearclique.problems.status import Status

LIMITS = Limits(10, 8 * 10**9)


def runs_of(*changes):
    usual = {"suite": "ndr", "graph": "tech-WHOIS", "solver": "DnBk", "k": 10, "status": "optimal"}
    usual |= {"size": 64, "nodes": 7, "seconds": 0.5, "time_limit": 2, "differs": False, "cpu": "Z"}
    usual |= {"threads": 1, "unchecked": False, "experiment": "dnbk", "edges": 9, "repeat": 0}
    usual |= {"problem": "maximum", "stale": False, "disturbed": False, "confirmed_by": "published"}
    rows = [usual | change for change in changes]
    return with_parameter(pd.DataFrame(rows, columns=list(run_columns())).astype(run_columns()))


def contest(first, second, count=12, **shared):
    """Each of the two is a solver's usual run, or a function from an instance's number to it."""
    return runs_of(
        *(
            {"graph": f"g{i}"} | shared | (run(i) if callable(run) else run)
            for i in range(count)
            for run in (first, second)
        )
    )


def key_of(solver="DnBk", k=1):
    return Key("graph", Run("maximum", Maximum(k), solver), fingerprint="source")


def record_of(status, size=0, cpu="here", checkable=True, upper_bound=None):
    """Of the maximum at k = 1."""
    upper_bound = 2 if status == "none" else upper_bound
    answer = LargestSet(size or None, list(range(size * checkable)), upper_bound)
    return Record(
        key_of(), LIMITS, {"cpu": cpu}, Outcome(Status(status), answer, 9, 5.0, {}, checkable)
    )


def count_of(status, count, digest):
    key = Key("graph", Run("enumeration", Maximal(1, 3), "WODC_E"))
    return Record(key, LIMITS, {"cpu": "here"}, Outcome(Status(status), SetCount(count, digest)))
