"""The kinds of claim. Each is a function from median runs to a finding, so that the same check can
be made on the published runs. docs/claims.md states the rules."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from nearclique.analysis.statistics.comparison import (
    Ratio,
    mean_ratio,
    node_saving,
    pair_up,
    speedup,
)
from nearclique.problems.status import Status

REPRODUCED, NOT_REPRODUCED, TOO_LITTLE = "reproduced", "not reproduced", "too little data"
FEWEST_INSTANCES = 5
DECISIVE_INSTANCES = 30  # with this many, an interval that holds 1 counts against a claim
NEARLY_ALL = 0.95
CORRELATION = 0.4


@dataclass(frozen=True)
class Finding:
    verdict: str
    figure: str
    instances: int


Check = Callable[[pd.DataFrame], Finding]
NO_DATA = Finding(TOO_LITTLE, "-", 0)


def _judged(holds: bool, figure: str, instances: int, fewest: int = FEWEST_INSTANCES) -> Finding:
    verdict = TOO_LITTLE if instances < fewest else REPRODUCED if holds else NOT_REPRODUCED
    return Finding(verdict, figure, instances) if instances else NO_DATA


def where(query: str, check: Check) -> Check:
    return lambda runs: check(runs[runs.eval(query, engine="python").fillna(False).astype(bool)])


def share_of(flags: Callable[[pd.DataFrame], pd.Series], least: float, what: str) -> Check:
    """`flags` says for each instance whether the statement holds there."""

    def check(runs: pd.DataFrame) -> Finding:
        found = flags(runs).dropna().astype(bool)
        return _judged(
            found.mean() >= least, f"{what} on {found.sum()} of {len(found)}", len(found)
        )

    return check


def at_most(column: str, first: str, second: str, least: float = NEARLY_ALL) -> Check:
    """On the instances that both finished, leaving out those where both have zero."""

    def flags(runs: pd.DataFrame) -> pd.Series:
        values = pair_up(runs.assign(nodes=runs[column]), [first, second]).nodes.dropna()
        values = values[values.sum(axis="columns") > 0]
        return values[first] <= values[second]

    return share_of(flags, least, "holds")


def solves_more(first: str, second: str, or_as_many: bool = False) -> Check:
    def check(runs: pd.DataFrame) -> Finding:
        paired = pair_up(runs, [first, second])
        ours, theirs = paired.solved.sum().tolist()
        figure = f"{ours:.0f} against {theirs:.0f}"
        if ours == theirs == len(paired) > 0:  # such instances cannot tell them apart
            return Finding(TOO_LITTLE, f"{figure}: both solve all", len(paired))
        return _judged(ours > theirs or (or_as_many and ours == theirs), figure, len(paired))

    return check


def _leads(first: str, second: str, measure: Callable[..., Ratio], unit: str) -> Check:
    def check(runs: pd.DataFrame) -> Finding:
        ratio = measure(pair_up(runs, [first, second]), first, second)
        unclear = (ratio.low or 0) <= 1 <= (ratio.high or 1)
        fewest = DECISIVE_INSTANCES if unclear else FEWEST_INSTANCES
        fewest = fewest if ratio.low else ratio.instances + 1  # too few graphs for an interval
        return _judged((ratio.low or 0) > 1, f"{ratio} {unit}", ratio.instances, fewest)

    return check


def faster(first: str, second: str) -> Check:
    return _leads(first, second, speedup, "times as fast")


def fewer_nodes(first: str, second: str) -> Check:
    return _leads(first, second, node_saving, "times fewer nodes")


def finished_by(runs: pd.DataFrame, solver: str) -> pd.DataFrame:
    """Its finished runs on one thread, each once."""
    own = runs[
        (runs["solver"] == solver) & (runs["status"] == Status.OPTIMAL) & (runs["threads"] == 1)
    ]
    return own.drop_duplicates(["graph", "edges", "parameter"])


def holds_for(solver: str, statement: str, least: float, what: str) -> Check:
    """`statement` is an expression over the columns of the solver's runs."""
    return share_of(
        lambda runs: finished_by(runs, solver).eval(statement, engine="python"), least, what
    )


def follows(solver: str, effect: str, cause: str) -> Check:
    """The two are expressions over the columns of the solver's runs."""

    def check(runs: pd.DataFrame) -> Finding:
        own = finished_by(runs, solver)
        pairs = pd.DataFrame({it: own.eval(it, engine="python") for it in (effect, cause)})
        ranks = pairs.astype(float).dropna().rank()
        if (ranks.nunique() < 2).any():
            return Finding(TOO_LITTLE, "-", len(ranks))
        rho = ranks.corr().iloc[0, 1]
        return _judged(rho >= CORRELATION, f"rank correlation {rho:.2f}", len(ranks), 10)

    return check


def scales(solver: str, seconds: float, efficiency: float) -> Check:
    """On the instances that take one thread this long, the speed-up over the number of threads."""

    def check(runs: pd.DataFrame) -> Finding:
        instance, alone = ["graph", "edges", "parameter"], finished_by(runs, solver)
        several = runs[(runs["solver"] == solver) & (runs["threads"] > 1)]
        both = (
            several.drop_duplicates([*instance, "threads"])
            .merge(alone.loc[alone["seconds"] >= seconds, [*instance, "seconds"]], on=instance)
            .set_index("graph")
        )
        ratio = mean_ratio(both["seconds_y"] / both["seconds_x"] / both["threads"])
        return _judged((ratio.mean or 0) >= efficiency, f"{ratio} of linear", ratio.instances)

    return check


def equals(columns: list[str], expected: Callable[[pd.DataFrame], pd.DataFrame]) -> Check:
    """`expected` gives the published values, with the index of the runs that they belong to. One
    instance is enough to confirm or refute an exact value."""

    def check(runs: pd.DataFrame) -> Finding:
        theirs = expected(runs)
        same = (runs.loc[theirs.index, columns].to_numpy(float) == theirs.to_numpy(float)).all(
            axis=1
        )
        return _judged(same.all(), f"equal on {same.sum()} of {len(same)}", len(same), 1)

    return check


def published_optima(solvers: str) -> Check:
    """`solvers` is a regular expression for their names."""

    def published(runs: pd.DataFrame) -> pd.DataFrame:
        own = runs[
            runs["solver"].str.fullmatch(solvers)
            & runs["status"].isin([Status.OPTIMAL, Status.WRONG])
        ]
        own = own.dropna(subset="published_size").sort_values("status", ascending=False)
        return own.drop_duplicates(["graph", "edges", "parameter"])[["published_size"]]

    return equals(["size"], published)
