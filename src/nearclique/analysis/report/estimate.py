"""What a plan will cost, said before it starts."""

import pandas as pd

from nearclique.analysis.paper import Paper
from nearclique.analysis.view import OMITTED
from nearclique.harness.jobs.campaign import stale_seconds
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.plan import Plan
from nearclique.support.plurals import counted

BYTES_PER_EDGE = 3  # of the hosts' zip, gz and bz2 files, measured up to two million edges


def _cpu_time(seconds: float) -> str:
    return (
        f"{seconds / 3600:,.0f} CPU-hours" if seconds >= 7200 else f"{seconds / 60:.1f} CPU-minutes"
    )


def _stale_lines(schedule: Schedule) -> list[str]:
    if not (seconds := stale_seconds(schedule)):
        return []
    said, cost = f"{len(seconds):,} stored runs are from other code.", _cpu_time(sum(seconds))
    if schedule.plan.settings.stale == "keep":
        return [
            f"{said} They are kept, and marked as stale; making them again would take about {cost}."
        ]
    return [
        f"{said} They are made again, in about {cost}; with stale=keep they are used as they are."
    ]


def _idle_files(plan: Plan) -> list[str]:
    running = {run.solver for batch in plan.all_batches for run in batch.runs}
    return [
        f"Warning: {solver.own_files[0]} joins none of these experiments, so it does not run."
        for name, solver in plan.settings.roster.own.items()
        if name not in running
    ]


def _worst_case(plan: Plan) -> str:
    seconds = sum(it.limits.seconds * run.threads for it in plan.all_batches for run in it.runs)
    total = _cpu_time(plan.settings.repeats * seconds)
    return f"At worst, if no run is stored and each takes its whole limit, they cost {total}."


def estimate(schedule: Schedule, papers: list[Paper]) -> str:
    plan = schedule.plan
    settings, graphs = plan.settings, plan.graphs.values()
    runs = pd.DataFrame(
        [
            (
                graph.key.split("/")[0],
                graph.name,
                run.problem,
                run.parameters.describe(),
                run.solver,
            )
            for key, graph in plan.graphs.items()
            for batch in plan.batches[key].values()
            for run in batch.runs
        ],
        columns=["suite", "graph", "problem", "parameter", "solver"],
    )
    limits = sorted({batch.limits.seconds for batch in plan.all_batches})
    lines = [
        f"Preset {settings.preset}: {counted(len(runs) * settings.repeats, 'run')} "
        f"of at most {' or '.join(f'{limit:,g}' for limit in limits)} s each."
    ]
    for name, experiment in plan.experiments.items():
        listed = [len(it.suites_in(experiment)) for it in graphs if plan.runs_of(experiment, it)]
        if listed:
            lines.append(f"  {name}: {sum(listed)} suite entries ({counted(len(listed), 'graph')})")
    wanted = [it.entry for it in graphs if it.entry and plan.library.needs_download(it.entry)]
    if wanted:
        megabytes = BYTES_PER_EDGE * sum(entry.most_edges for entry in wanted) / 1e6
        size = f"{megabytes / 1000:.1f} GB" if megabytes >= 1000 else f"{max(megabytes, 1):.0f} MB"
        lines.append(f"To download: {counted(len(wanted), 'graph')}, roughly {size}.")
    published = pd.concat(
        it.published.read().assign(problem=it.published.problem) for it in papers if it.published
    )
    known = runs.merge(
        published[published["status"] != OMITTED].drop_duplicates(list(runs.columns))
    )
    if not known.empty:
        seconds = known["seconds"].fillna(known["time_limit"]).clip(upper=settings.time_limit)
        total = _cpu_time(settings.repeats * seconds.sum())
        lines.append(
            f"The published times add up to {total}, with time-outs at the limit; "
            f"{(len(runs) - len(known)) * settings.repeats:,} runs have no published time."
        )
    return "\n".join([*lines, *_stale_lines(schedule), *_idle_files(plan), _worst_case(plan)])
