"""Tables of runs that were never made, for the tests of the analysis."""

import pandas as pd

from nearclique.analysis.statistics.selections import with_parameter
from nearclique.harness.jobs.collecting import RUN_COLUMNS


def runs_of(*changes):
    usual = {"suite": "ndr", "graph": "tech-WHOIS", "solver": "DnBk", "k": 10, "status": "optimal"}
    usual |= {"size": 64, "nodes": 7, "seconds": 0.5, "time_limit": 2, "differs": False, "cpu": "Z"}
    usual |= {"threads": 1, "unchecked": False, "experiment": "dnbk", "edges": 9, "repeat": 0}
    rows = [usual | change for change in changes]
    return with_parameter(pd.DataFrame(rows, columns=list(RUN_COLUMNS)).astype(RUN_COLUMNS))


def contest(first, second, count=12, **shared):
    """Each of the two is a solver's usual run, or a function from an instance's number to it."""
    return runs_of(
        *(
            {"graph": f"g{i}"} | shared | (run(i) if callable(run) else run)
            for i in range(count)
            for run in (first, second)
        )
    )
