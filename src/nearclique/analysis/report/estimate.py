"""What a plan will cost, said before it starts."""

import pandas as pd

from nearclique.analysis.published import published_dense_runs, published_runs
from nearclique.harness.planning.plan import Plan
from nearclique.harness.records.record import describe

BYTES_PER_EDGE = 3  # of the hosts' zip, gz and bz2 files, measured up to two million edges


def estimate(plan: Plan) -> str:
    settings, graphs = plan.settings, plan.graphs.values()
    runs = pd.DataFrame(
        [
            (graph.key.split("/")[0], graph.name, describe(parameters), solver)
            for key, graph in plan.graphs.items()
            for part in plan.parts[key].values()
            for parameters, solver in part.runs
        ],
        columns=["suite", "graph", "parameter", "solver"],
    )
    limits = sorted({part.limits.seconds for it in plan.parts.values() for part in it.values()})
    lines = [
        f"Preset {settings.preset}: {len(runs) * settings.repeats:,} runs "
        f"of at most {' or '.join(f'{limit:,g}' for limit in limits)} s each."
    ]
    for name, experiment in plan.experiments.items():
        listed = [len(it.suites_in(experiment)) for it in graphs if plan.runs_of(experiment, it)]
        if listed:
            lines.append(f"  {name}: {sum(listed)} suite entries ({len(listed)} graphs)")
    wanted = [it.entry for it in graphs if it.entry and plan.library.needs_download(it.entry)]
    if wanted:
        megabytes = BYTES_PER_EDGE * sum(entry.most_edges for entry in wanted) / 1e6
        size = f"{megabytes / 1000:.1f} GB" if megabytes >= 1000 else f"{max(megabytes, 1):.0f} MB"
        lines.append(f"To download: {len(wanted)} graphs, roughly {size}.")
    known = runs.merge(pd.concat([published_runs(), published_dense_runs()])).query(
        "status != 'omitted'"
    )
    if not known.empty:
        seconds = known["seconds"].fillna(known["time_limit"]).clip(upper=settings.time_limit)
        hours = settings.repeats * seconds.sum() / 3600
        total = f"{hours:,.0f} CPU-hours" if hours >= 2 else f"{60 * hours:.1f} CPU-minutes"
        lines.append(
            f"The published times add up to {total}, with time-outs at the limit; "
            f"{(len(runs) - len(known)) * settings.repeats:,} runs have no published time."
        )
    return "\n".join(lines)
