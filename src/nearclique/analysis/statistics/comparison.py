"""Comparing solvers fairly: on the same instances, under the same limit, with an interval.

docs/comparison.md defines each measure.

The runs on one graph, at several values of k, are not independent. So the interval comes from 2,000
seeded resamples of whole graphs, in which the samples of one graph count as that graph. Their
standard error is multiplied by Student's t, which widens the interval where there are few graphs.

The timing noise is the factor by which a time may be off on the machine that made the runs. Before
each run, the pipeline times a fixed piece of work of about a millisecond, the probe. The noise is
the ratio of the slow probes to the fast ones (the 90th and 10th percentiles), or one plus the
spread of the repeats if that is larger. With r repeats it is raised to the power 1/√r. For runs
with neither probes nor repeats, a noise of 1.25 is assumed, and the verdict says so.

Some noise does not average away: one solver may have run under a heavier load throughout. This
lasting noise is the ratio between the two solvers' mean probes, and at least 1.05.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from nearclique.analysis.statistics.selections import known_trivial, median_runs
from nearclique.graphs.sources.families import whole_of
from nearclique.problems.status import FINISHED, Status
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.plurals import counted

FLOOR_SECONDS = 0.001  # shorter times are mostly noise, and count as this
SHIFT_SECONDS, SHIFT_NODES = 0.01, 100
FEWEST_GRAPHS = 3  # for an interval
RESAMPLES = 2000
LEAST_NOISE = 1.05  # where code and data happen to lie in memory, which no probe sees
ASSUMED_NOISE = 1.25  # where the runs hold no measure of it
METHOD = (
    "A run that did not finish counts as its time limit, which favours that solver; instances that "
    "neither solved are left out; times below 1 ms count as 1 ms. The 95% interval comes from "
    "resampling the graphs."
)
_INSTANCE = ["graph", "edges", "problem", "parameter"]


@dataclass(frozen=True)
class Paired:
    """A row for each instance that all the solvers ran, and a column for each solver."""

    runs: pd.DataFrame
    limit: pd.Series  # the lowest that any of them had
    solved: pd.DataFrame
    seconds: pd.DataFrame  # the limit, where not solved
    nodes: pd.DataFrame  # missing, where not solved

    def __len__(self) -> int:
        return len(self.limit)


def _shared_cpu_first(runs: pd.DataFrame) -> pd.DataFrame:
    """Where experiments have run an instance on several CPUs, the one with the most solvers counts,
    and of those the one with the highest limit."""
    alike = runs.groupby([*_INSTANCE, "cpu"], dropna=False)
    solvers, highest = alike["solver"].transform("nunique"), alike["time_limit"].transform("max")
    order = {"threads": True, "solvers": False, "highest": False, "cpu": True, "time_limit": False}
    ranked = runs.assign(solvers=solvers, highest=highest)
    return ranked.sort_values(list(order), ascending=list(order.values()))


def pair_up(runs: pd.DataFrame, solvers: list[str]) -> Paired:
    """`runs` are medians. A run in several suites or experiments counts once, and of its thread
    counts the lowest. If a solver asks for k + 2 vertices, instances without them are left out."""
    runs = runs[runs["solver"].isin(solvers)]
    if (runs["status"] == Status.NONE).any():
        runs = runs[~known_trivial(runs)]
    # Rows are chosen on a few columns, since copying them all at each step is slow.
    kept = runs[[*_INSTANCE, "solver", "threads", "time_limit"]].reset_index(drop=True)
    kept = kept.sort_values(["threads", "time_limit"], ascending=[True, False])
    if "cpu" in runs and runs["cpu"].nunique() > 1:
        kept = _shared_cpu_first(kept.assign(cpu=runs["cpu"].reset_index(drop=True)))
    kept = kept.drop_duplicates([*_INSTANCE, "solver"])
    kept = kept[kept.groupby(_INSTANCE)["solver"].transform("size") == len(solvers)]
    runs = runs.iloc[kept.index]
    runs = runs.assign(finished=runs["status"].isin(FINISHED))
    kept = kept.assign(position=np.arange(len(kept)))
    positions = kept.pivot(index=_INSTANCE, columns="solver", values="position")
    positions = positions.reindex(columns=solvers)

    def wide(column: str) -> pd.DataFrame:
        values = runs[column].astype(float).to_numpy()[positions.to_numpy(int)]
        return pd.DataFrame(values, positions.index, positions.columns)

    limit, seconds = wide("time_limit").min(axis="columns"), wide("seconds")
    solved = wide("finished").astype(bool) & seconds.le(limit, axis="index")
    seconds = seconds.where(solved, limit, axis="index") if len(limit) else seconds
    return Paired(runs, limit, solved, seconds, wide("nodes").where(solved))


@dataclass(frozen=True)
class Ratio:
    """A geometric mean over instances. With too few graphs, `low` and `high` are None."""

    mean: float | None
    low: float | None
    high: float | None
    instances: int
    graphs: int = 0

    def __str__(self) -> str:
        interval = f" ({short(self.low)} to {short(self.high)})" if self.low and self.high else ""
        return short(self.mean) + interval if self.mean else "-"


def short(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"


def mean_with_margin(values: pd.Series) -> tuple[float, float | None, int]:
    """The mean, half the width of its 95% interval, and the number of graphs.

    The index has the level `graph`. The runs on one graph, and on its samples, are not independent,
    so they are resampled together. Student's t widens the interval of a few graphs."""
    from scipy.special import stdtrit  # slow to import

    by_graph = values.groupby(values.index.get_level_values("graph").map(whole_of))
    sums, counts, graphs = by_graph.sum().to_numpy(), by_graph.size().to_numpy(), len(by_graph)
    if graphs < FEWEST_GRAPHS:
        return float(values.mean()), None, graphs
    drawn = np.random.default_rng(0).integers(graphs, size=(RESAMPLES, graphs))
    error = np.std(sums[drawn].sum(axis=1) / counts[drawn].sum(axis=1))
    margin = stdtrit(graphs - 1, 0.975) * error * np.sqrt(graphs / (graphs - 1))
    return float(values.mean()), float(margin), graphs


def mean_ratio(ratios: pd.Series) -> Ratio:
    logs = np.log(ratios.dropna().astype(float))
    mean, margin, graphs = mean_with_margin(logs)
    if margin is None:
        return Ratio(float(np.exp(mean)) if graphs else None, None, None, len(logs), graphs)
    middle, low, high = np.exp([mean, mean - margin, mean + margin]).tolist()
    return Ratio(middle, low, high, len(logs), graphs)


def lasting_noise(runs: pd.DataFrame) -> float:
    """The factor by which all of one solver's times may be off, because the two ran under different
    loads. No number of runs averages it away."""
    probes = runs.dropna(subset="probe_seconds")
    loads = np.log(probes["probe_seconds"]).groupby(probes["solver"]).mean()
    return max(LEAST_NOISE, float(np.exp(loads.max() - loads.min())) if len(loads) else 1)


def timing_noise(runs: pd.DataFrame) -> float | None:
    """The factor by which a median time may be off; None if these runs cannot tell.

    For one run it is the wider of two ranges: that of the probes, without their tenths at each end,
    and that of a typical run's repeats. Repeats shrink it."""
    timed = runs[runs["finished"] & (runs["seconds"] >= FLOOR_SECONDS)]
    probes = runs["probe_seconds"].quantile(0.9) / runs["probe_seconds"].quantile(0.1)
    if not (ranges := [it for it in (probes, 1 + timed["spread"].median()) if pd.notna(it)]):
        return None
    return max(float(max(ranges) ** (runs["repeats"].min() ** -0.5)), lasting_noise(runs))


def lead_needed(runs: pd.DataFrame) -> float:
    """The factor by which one of these median runs must be faster than another for it to count."""
    return timing_noise(runs.assign(finished=runs["status"].isin(FINISHED))) or ASSUMED_NOISE


def time_ratios(paired: Paired, first: str, second: str) -> pd.Series:
    """How many times as fast the first is, where either finished."""
    seconds = paired.seconds[paired.solved[first] | paired.solved[second]].clip(lower=FLOOR_SECONDS)
    return seconds[second] / seconds[first]


def node_ratios(paired: Paired, first: str, second: str) -> pd.Series:
    """The second's nodes over the first's, each plus one, where both finished and one branched."""
    nodes = paired.nodes[[first, second]].dropna()
    nodes = nodes[nodes.sum(axis="columns") > 0] + 1
    return nodes[second] / nodes[first]


def speedup(paired: Paired, first: str, second: str) -> Ratio:
    return mean_ratio(time_ratios(paired, first, second))


def node_saving(paired: Paired, first: str, second: str) -> Ratio:
    return mean_ratio(node_ratios(paired, first, second))


def shifted_mean(values: pd.Series, shift: float) -> float:
    return float(np.exp(np.log(values.astype(float) + shift).mean()) - shift)


def scores(paired: Paired) -> pd.DataFrame:
    """A row for each solver."""
    penalised = paired.seconds.where(paired.solved, 2 * paired.seconds)
    counted = paired.nodes.dropna(axis="columns", how="all").dropna()
    timed = paired.runs[paired.runs["finished"] & (paired.runs["seconds"] >= FLOOR_SECONDS)]
    return pd.DataFrame(
        {
            "solved": paired.solved.sum(),
            "par2": penalised.mean(),
            "seconds": {it: shifted_mean(own, SHIFT_SECONDS) for it, own in paired.seconds.items()},
            "nodes": pd.Series({it: shifted_mean(own, SHIFT_NODES) for it, own in counted.items()}),
            "spread": timed.groupby("solver")["spread"].median(),
        },
        index=paired.solved.columns,
    )


def cpu_warnings(runs: pd.DataFrame) -> list[str]:
    cpus = sorted(runs["cpu"].dropna().unique())
    return [f"The runs come from different CPUs: {', '.join(cpus)}."] if len(cpus) > 1 else []


def warnings_for(runs: pd.DataFrame) -> list[str]:
    """What makes these runs unfair to compare."""
    said = cpu_warnings(runs)
    per_instance = runs.groupby(_INSTANCE)
    for column, name in ("time_limit", "time limits"), ("memory_limit", "memory limits"):
        if mixed := int((per_instance[column].nunique() > 1).sum()):
            lowest = "; the lowest counts for all" if column == "time_limit" else ""
            said.append(
                f"On {counted(mixed, 'instance')} the solvers had different {name}{lowest}."
            )
    if len(limits := sorted(runs["time_limit"].unique())) > 1:
        said.append(f"The time limits are mixed: {', '.join(f'{it:g} s' for it in limits)}.")
    if stale := sorted(runs.loc[runs["stale"], "solver"].unique()):
        said.append(f"Some runs of {', '.join(stale)} are from another version of the code.")
    if (per_instance["threads"].nunique() > 1).any():
        said.append("The solvers had different numbers of threads.")
    for status, what in (Status.WRONG, "wrong answers"), (Status.ERROR, "crashes"):
        for solver, count in runs.loc[runs["status"] == status, "solver"].value_counts().items():
            said.append(f"{solver} has {count} {what}, which count as not solved.")
    return said


@dataclass(frozen=True)
class Comparison:
    """`faster` is the solver whose lead exceeds both the interval and the `noise`, if any, and
    `fewer_nodes` the one whose lead in nodes exceeds its interval. Ratios
    are the first's advantage."""

    first: str
    second: str
    faster: str | None
    instances: int
    speedup: Ratio
    node_saving: Ratio
    scores: dict[str, dict[str, float | None]]  # by solver: solved, par2, seconds, nodes, spread
    warnings: list[str]
    noise: float | None = None  # a factor; None if the runs hold no measure of it
    fewer_nodes: str | None = None
    repeats: int = 1


def solvers_named(runs: pd.DataFrame, names: list[str]) -> list[str]:
    """As the runs spell them. A bound's file stands for DnBk with that bound."""
    known = {name.lower(): name for name in runs["solver"].unique()}
    found = []
    for name in names:
        stem = name.removesuffix(".py").rpartition("/")[2]
        spellings = [
            it for it in (name.lower(), stem.lower(), f"dnbk_{stem}".lower()) if it in known
        ]
        if not spellings:
            raise unknown_name("solver in these runs", name, known.values())
        found.append(known[spellings[0]])
    if len(set(found)) < len(found):
        raise InputError("name different solvers")
    return found


def _leader(
    ratio: Ratio, first: str, second: str, noise: float = 1, lasting: float = 1
) -> str | None:
    """The ratio must exceed the noise, and its whole interval the part of the noise that lasts."""
    if ratio.mean and ratio.low and ratio.high and max(ratio.mean, 1 / ratio.mean) > noise:
        return first if ratio.low > lasting else second if ratio.high < 1 / lasting else None
    return None


def compare(runs: pd.DataFrame, first: str, second: str) -> Comparison:
    first, second = solvers_named(runs, [first, second])
    paired = pair_up(median_runs(runs), [first, second])
    if not len(paired):
        raise InputError(f"{first} and {second} have no instance in common")
    ratio, noise = speedup(paired, first, second), timing_noise(paired.runs)
    faster = _leader(ratio, first, second, noise or ASSUMED_NOISE, lasting_noise(paired.runs))
    table = scores(paired).astype(object)
    by_solver = table.where(table.notna(), None).to_dict("index")
    saving = node_saving(paired, first, second)
    warnings = warnings_for(paired.runs)
    return Comparison(
        first,
        second,
        faster,
        len(paired),
        ratio,
        saving,
        by_solver,
        warnings,
        noise,
        _leader(saving, first, second),
        int(paired.runs["repeats"].min()),
    )
