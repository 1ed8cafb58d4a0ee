"""The figures of dOmega's tables.

We correct the paper's slips: cit-HepTh and cit-HepPh are swapped in Tables 6 and A.1, amazon0505
and amazon0601 likewise, and Tables 4 and B.1 misprint d and omega for cnr-2000 and in-2004. Table 7
is shown as printed, though three of VBB's means and one of BWBP's do not follow from the times. The
paper's rgg_n_2_24_s0 has 89 million edges and the host's 133 million, so its clique number is not
checked.
"""

from functools import cache

import pandas as pd

from nearclique.analysis.tables.table import printed_table
from nearclique.analysis.view import PublishedRuns
from nearclique.problems.status import Status

TIME_LIMIT = 3600.0
CONDITIONS = (
    "Walteros and Buchanan (Operations Research, 2020); C++ on a Xeon E5-2620 v3 at 2.4 GHz, "
    "limit 3,600 s"
)


def by_graph() -> pd.DataFrame:
    return printed_table(__file__, "graphs.csv")


@cache
def as_runs() -> pd.DataFrame:
    names = {"d": "degeneracy", "omega": "size", "branches": "nodes", "edges": "edges"}
    names |= {"generation": "subgraph_seconds", "vertex cover": "cover_seconds"}
    table = by_graph().set_index("graph")
    numbers = table.apply(pd.to_numeric, errors="coerce")
    facts = numbers[list(names)].rename(columns=names).assign(status=str(Status.OPTIMAL), threads=1)
    runs = pd.concat(
        facts.assign(
            solver=solver, seconds=numbers[f"{solver} 1"].clip(lower=PublishedRuns.resolution)
        )
        for solver in ("dOmega", "dOmega_BS")
    )
    runs = runs.dropna(subset="seconds").reset_index()
    return runs.assign(parameter="k = 0", time_limit=TIME_LIMIT, problem="maximum", suite="domega")
