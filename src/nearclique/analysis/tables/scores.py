"""The table that compares an experiment's solvers."""

import re
from collections.abc import Iterator

from nearclique.analysis.statistics.comparison import (
    FLOOR_SECONDS,
    METHOD,
    SHIFT_NODES,
    SHIFT_SECONDS,
    lead_needed,
    node_saving,
    pair_up,
    scores,
    speedup,
    warnings_for,
)
from nearclique.analysis.tables.cells import conditions, number, stand_in_note
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.support.plurals import counted


def comparison_table(view: View) -> Iterator[Table]:
    """Each solver against the first."""
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    paired, base = pair_up(runs, solvers), solvers[0]
    if len(solvers) < 2 or not len(paired):
        return
    rows, table = [], scores(paired)
    for solver, it in table.iterrows():
        ratios = (str(measure(paired, solver, base)) for measure in (speedup, node_saving))
        means = number(it["par2"], 3), number(it["seconds"], 4), number(it["nodes"], 0)
        spread = number(100 * it["spread"], 0)
        rows.append(
            [solver, number(it["solved"], 0), *means, *(ratios if solver != base else "11"), spread]
        )
    columns = plain_columns("solver", "solved", "PAR-2 (s)", "mean time (s)", "mean nodes")
    columns += plain_columns(
        f"{base}'s time over this one's", f"{base}'s nodes over this one's", "spread (%)"
    )
    caption = (
        f"{artefact.title}, on the {counted(len(paired), 'instance')} that all of them ran. "
        "PAR-2 counts an unsolved run as twice its limit. "
        f"The means are geometric, shifted by {SHIFT_SECONDS} s "
        f"and {SHIFT_NODES} nodes; that of nodes is over the instances that all solved. In a "
        "ratio of times: "
        f"{METHOD[0].lower()}{METHOD[1:]} The spread is the median range of a run's repeats, over "
        f"their median.{stand_in_note(paired.runs)} {' '.join(warnings_for(paired.runs))} All are "
        f"our runs ({conditions(paired.runs)})."
    )
    if table["spread"].isna().all():
        columns, rows = columns[:-1], [row[:-1] for row in rows]
        caption = re.sub(r"The spread is .*? median\.", "", caption)
    best = dict(zip([it for _, it in columns[1:7]], (max, min, min, min, max, max), strict=True))
    floors = {columns[2][1]: FLOOR_SECONDS, columns[3][1]: FLOOR_SECONDS, columns[5][1]: 0}
    yield Table(
        artefact.name,
        " ".join(caption.split()),
        columns,
        rows,
        1,
        best_in_columns=best,
        floors=floors,
        noise=lead_needed(paired.runs),
    )
