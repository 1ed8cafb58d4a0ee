"""The kinds of claim. Each is a function from median runs to an effect, or to None if no run bears
on it, so that the same check can be made on the published runs."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from nearclique.analysis.statistics.comparison import (
    mean_ratio,
    mean_with_margin,
    node_ratios,
    pair_up,
    time_ratios,
)
from nearclique.analysis.statistics.effects import Effect
from nearclique.problems.status import Status
from nearclique.support.plurals import counted

# What is asked for where a paper gives no number.
USUAL_RATIO, USUAL_LEAD, USUAL_SHARE, USUAL_CORRELATION = 1.25, 0.02, 0.75, 0.4
_INSTANCE = ["graph", "edges", "parameter"]

Check = Callable[[pd.DataFrame], Effect | None]


def _instances(values: pd.Series | pd.DataFrame) -> pd.DataFrame:
    return values.index.to_frame(index=False)[_INSTANCE]


def _mean(values: pd.Series, none: float, usual: float, figure: str) -> Effect | None:
    if values.empty:
        return None
    mean, margin, _ = mean_with_margin(values.astype(float))
    interval = None if margin is None else (mean - margin, mean + margin)
    return Effect(mean, interval, none, usual, figure, _instances(values))


def _ratio(ratios: pd.Series, unit: str) -> Effect | None:
    if not (ratio := mean_ratio(ratios)).mean:
        return None
    interval = (ratio.low, ratio.high) if ratio.low and ratio.high else None
    return Effect(ratio.mean, interval, 1, USUAL_RATIO, f"{ratio} {unit}", _instances(ratios))


def _share(flags: pd.Series, what: str) -> Effect | None:
    flags = flags.dropna().astype(bool)
    return _mean(flags, 0.5, USUAL_SHARE, f"{what} on {flags.sum():,} of {len(flags):,}")


def _about(check: Check, *solvers: str) -> Check:
    return lambda runs: (effect := check(runs)) and replace(effect, solvers=solvers)


def where(query: str, check: Check) -> Check:
    return lambda runs: check(runs[runs.eval(query, engine="python").fillna(False).astype(bool)])


def summed_over(k_values: list[int], check: Check) -> Check:
    """For a published figure that is a sum over these k. Some of them are too little evidence."""
    on_those = where(f"k in {k_values}", check)

    def summed(runs: pd.DataFrame) -> Effect | None:
        effect = on_those(runs)
        if effect and effect.instances["parameter"].nunique() < len(k_values):
            return replace(effect, interval=None)
        return effect

    return summed


def at_most(column: str, first: str, second: str) -> Check:
    """On the instances that both finished, leaving out those where both have zero."""

    def check(runs: pd.DataFrame) -> Effect | None:
        values = pair_up(runs.assign(nodes=runs[column]), [first, second]).nodes.dropna()
        values = values[values.sum(axis="columns") > 0]
        return _share(values[first] <= values[second], "holds")

    return _about(check, first, second)


def solves_more(first: str, second: str) -> Check:
    """The effect is the first's lead, as a share of the instances."""

    def check(runs: pd.DataFrame) -> Effect | None:
        solved = pair_up(runs, [first, second]).solved.astype(int)
        figure = f"{solved[first].sum():,} against {solved[second].sum():,} of {len(solved):,}"
        effect = _mean(solved[first] - solved[second], 0, USUAL_LEAD, figure)
        # Instances that both solve cannot tell them apart.
        return replace(effect, interval=None) if effect and solved.all(axis=None) else effect

    return _about(check, first, second)


def faster(first: str, second: str) -> Check:
    def check(runs: pd.DataFrame) -> Effect | None:
        paired = pair_up(runs, [first, second])
        cut = (paired.solved[first] != paired.solved[second]).sum()
        unit = "times as fast" + f", with {counted(cut, 'time-out')}" * bool(cut)
        return _ratio(time_ratios(paired, first, second), unit)

    return _about(check, first, second)


def fewer_nodes(first: str, second: str) -> Check:
    def check(runs: pd.DataFrame) -> Effect | None:
        ratios = node_ratios(pair_up(runs, [first, second]), first, second)
        return _ratio(ratios, "times fewer nodes")

    return _about(check, first, second)


def finished_by(runs: pd.DataFrame, solver: str) -> pd.DataFrame:
    """Its finished runs on one thread, each once."""
    own = runs[
        (runs["solver"] == solver) & (runs["status"] == Status.OPTIMAL) & (runs["threads"] == 1)
    ]
    return own.drop_duplicates(_INSTANCE)


def _by_instance(runs: pd.DataFrame, solver: str) -> pd.DataFrame:
    own = finished_by(runs, solver)
    return own.set_axis(pd.MultiIndex.from_frame(own[_INSTANCE]))


def holds_for(solver: str, statement: str, what: str) -> Check:
    """`statement` is an expression over the columns of the solver's runs."""
    return lambda runs: _share(_by_instance(runs, solver).eval(statement, engine="python"), what)


def follows(solver: str, effect: str, cause: str) -> Check:
    """The two are expressions over the columns of the solver's runs. The interval is Fisher's, with
    each graph as one observation."""

    def check(runs: pd.DataFrame) -> Effect | None:
        own = _by_instance(runs, solver)
        pairs = pd.DataFrame({it: own.eval(it, engine="python") for it in (effect, cause)})
        if (ranks := pairs.astype(float).dropna().rank()).empty:
            return None
        instances = _instances(ranks)
        if (graphs := instances["graph"].nunique()) <= 3 or (ranks.nunique() < 2).any():
            return Effect(0, None, 0, USUAL_CORRELATION, "too few values", instances)
        rho, margin = ranks.corr().iloc[0, 1], 1.96 * np.sqrt(1.06 / (graphs - 3))
        low, high = np.tanh(np.arctanh(0.999999 * rho) + np.array([-margin, margin]))
        figure = f"rank correlation {rho:.2f} ({low:.2f} to {high:.2f})"
        return Effect(rho, (low, high), 0, USUAL_CORRELATION, figure, instances)

    return _about(check, solver)


def scales(solver: str, seconds: float) -> Check:
    """On the instances that take one thread this long, and that both runs of one experiment
    finished. The effect is what each further thread adds to the speed-up: 1, if that is linear."""

    def check(runs: pd.DataFrame) -> Effect | None:
        own = runs[(runs["solver"] == solver) & (runs["status"] == Status.OPTIMAL)]
        alone = own[(own["threads"] == 1) & (own["seconds"] >= seconds)]
        alone = alone[["experiment", *_INSTANCE]].assign(alone=alone["seconds"])
        both = own[own["threads"] > 1].merge(alone).sort_values("threads")
        both = both.drop_duplicates(_INSTANCE, keep="last").set_index(_INSTANCE)
        speedups = both["alone"] / both["seconds"]
        gains, counts = (speedups - 1) / (both["threads"] - 1), sorted(set(both["threads"]))
        figure = f"{speedups.mean():.2f} times as fast on {' or '.join(map(str, counts))} threads"
        return _mean(gains, 0, 1, figure)

    return _about(check, solver)


def equals(columns: list[str], expected: Callable[[pd.DataFrame], pd.DataFrame]) -> Check:
    """`expected` gives the published values, with the index of the runs that they belong to."""

    def check(runs: pd.DataFrame) -> Effect | None:
        if (theirs := expected(runs)).empty:
            return None
        ours = runs.loc[theirs.index]
        same = (ours[columns].to_numpy(float) == theirs.to_numpy(float)).all(axis=1)
        figure = f"equal on {same.sum():,} of {len(same):,}"
        return Effect(same.all(), None, 0, 1, figure, ours[_INSTANCE], is_exact=True)

    return check


def published_optima(solvers: str) -> Check:
    """`solvers` is a regular expression for their names."""

    def published(runs: pd.DataFrame) -> pd.DataFrame:
        own = runs[
            runs["solver"].str.fullmatch(solvers)
            & runs["status"].isin([Status.OPTIMAL, Status.WRONG])
        ]
        own = own.dropna(subset="published_size").sort_values("status", ascending=False)
        return own.drop_duplicates(_INSTANCE)[["published_size"]]

    return equals(["size"], published)
