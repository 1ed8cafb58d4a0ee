"""Each kind of claim follows the data, and so does a comparison."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from made_up import contest, runs_of

from nearclique.analysis.report.verdicts import judge_all
from nearclique.analysis.statistics import checks
from nearclique.analysis.statistics.comparison import compare, pair_up
from nearclique.analysis.statistics.effects import Verdict, verdict_of
from nearclique.analysis.statistics.selections import median_runs
from nearclique.analysis.view import View
from nearclique.cli.comparison_text import verdict_lines
from nearclique.harness.planning.experiment import Artefact
from nearclique.papers import all_papers
from nearclique.papers.dnbk.published import RUNS
from nearclique.papers.dnbk.tightness import dominance

CLAIMS = [claim for paper in all_papers() for claim in paper.claims]
A, B = {"solver": "A"}, {"solver": "B"}
OUT = {"status": "timeout", "seconds": 2}


def published_sizes(runs):
    return runs.dropna(subset="published_size")[["published_size"]]


@pytest.mark.parametrize(
    ("check", "supporting", "opposing"),
    [
        (checks.at_most("nodes", "A", "B"), (A, B | {"nodes": 9}), (A | {"nodes": 9}, B)),
        (checks.fewer_nodes("A", "B"), (A, B | {"nodes": 90}), (A | {"nodes": 90}, B)),
        (checks.faster("A", "B"), (A, B | {"seconds": 1}), (A | {"seconds": 1}, B)),
        (checks.solves_more("A", "B"), (A, B | OUT), (A | OUT, B)),
        (checks.holds_for("A", "nodes == 0", "none"), (A | {"nodes": 0}, B), (A, B)),
        (
            checks.follows("A", "seconds", "nodes"),
            (lambda i: A | {"nodes": i, "seconds": i / 9}, B),
            (lambda i: A | {"nodes": i, "seconds": 1 / (1 + i)}, B),
        ),
        (
            checks.scales("A", 0.2),
            (A, A | {"threads": 2, "seconds": 0.27}),
            (A, A | {"threads": 2, "seconds": 0.55}),
        ),
        (
            checks.equals(["size"], published_sizes),
            (A | {"published_size": 64}, B),
            (lambda i: A | {"published_size": 64 + (i == 3)}, B),
        ),
        (
            checks.where("k >= 10", checks.faster("A", "B")),
            (
                lambda i: A | {"k": 20 * (i % 2), "seconds": 1.9 - 1.8 * (i % 2)},
                lambda i: B | {"k": 20 * (i % 2)},
            ),
            (A | {"seconds": 1}, B),
        ),
    ],
)
def test_a_claim_flips_when_the_data_says_the_opposite(check, supporting, opposing):
    assert verdict_of(check(median_runs(contest(*supporting)))) == Verdict.REPRODUCED
    assert verdict_of(check(median_runs(contest(*opposing)))) == Verdict.NOT_REPRODUCED
    assert verdict_of(check(median_runs(contest(*supporting, count=0)))) == Verdict.NOT_TESTED


@pytest.mark.parametrize("other", [OUT | {"seconds": 0.1}, {"experiment": "another"}])
def test_a_speed_up_from_threads_needs_two_finished_runs_of_one_experiment(other):
    assert checks.scales("A", 0.2)(median_runs(contest(A, A | {"threads": 2} | other))) is None


def speedup(seconds, count=12):
    """Of A, which takes these times by turns, over B, which takes half a second."""
    runs = contest(lambda i: A | {"seconds": seconds[i % len(seconds)]}, B, count)
    return checks.faster("A", "B")(median_runs(runs))


def test_an_interval_that_holds_one_is_never_reproduced():
    verdicts = [verdict_of(speedup([0.25, 1], count)) for count in (4, 12, 120)]
    assert verdicts == [Verdict.TOO_LITTLE, Verdict.TOO_LITTLE, Verdict.NOT_REPRODUCED]
    wide = speedup([0.01, 2, 2], 6)
    assert wide.value > 1.4 and verdict_of(wide, 1.1) == Verdict.TOO_LITTLE


def test_direction_and_size_are_judged_apart():
    slight = speedup([0.42, 0.43])
    assert verdict_of(slight, 10) == Verdict.SMALLER
    assert verdict_of(slight, 1.2) == Verdict.REPRODUCED
    assert verdict_of(speedup([0.01], 4), 10) == Verdict.TOO_LITTLE


def with_runs(runs):
    return {it.claim.text: it for it in judge_all(runs, all_papers()) if it.verdict != "not tested"}


def test_a_failed_claim_is_shown_as_failed_and_nothing_is_judged_without_runs():
    judged = with_runs(contest({"solver": "DnBk", "nodes": 50}, {"solver": "DnBk_S"}))
    assert list(judged) == ["DnBk takes no more nodes than DnBk_S."]
    [it] = judged.values()
    assert (it.verdict, it.ours, it.instances) == (Verdict.NOT_REPRODUCED, "holds on 0 of 12", 12)
    assert it.published.endswith("on all its instances")


@pytest.mark.parametrize(
    ("k_values", "verdict"),
    [([1, 3], Verdict.TOO_LITTLE), ([1, 3, 5, 10, 15, 20], Verdict.NOT_REPRODUCED)],
)
def test_a_published_sum_over_k_is_judged_only_on_all_its_values(k_values, verdict):
    def rival(i):
        return {"solver": "MADEC+"} | (OUT if i == 0 else {})

    runs = pd.concat(contest({"solver": "kDC"}, rival, k=k, experiment="kdc") for k in k_values)
    judged = with_runs(runs.reset_index(drop=True))
    assert judged["kDC solves more instances than MADEC+."].verdict == verdict


def test_the_published_figure_is_from_the_same_instances_and_the_coverage_is_told():
    theirs = RUNS.as_runs().query("suite == 'socfb' and k == 1 and status == 'optimal'")
    times = theirs.pivot(index="graph", columns="solver", values="seconds")[:6]
    runs = contest(
        lambda i: {"graph": times.index[i], "solver": "DnBk", "time_limit": 30},
        lambda i: {"graph": times.index[i], "solver": "DnBk_P", "seconds": 1},
        6,
        suite="socfb",
        k=1,
    )
    it = with_runs(runs)["DnBk is faster than DnBk_P."]
    ratio = np.exp(np.log(times["DnBk_P"] / times["DnBk"]).mean())
    assert float(it.published.split()[0]) == pytest.approx(ratio, rel=0.01)
    assert it.published.endswith("on the same instances")
    assert it.coverage.startswith("6 of its ") and it.coverage.endswith("; 2 s against 10,800 s")


@pytest.mark.parametrize(
    "claim", [it for it in CLAIMS if callable(it.published)], ids=lambda it: it.text
)
def test_each_claim_holds_on_its_papers_own_runs(claim):
    """But for dOmega's binary search and BBRes's branching, whose leads are within the noise."""
    effect = claim.check(claim.published())
    if "binary search" in claim.text or "its branching" in claim.text:
        assert verdict_of(effect, effect.value) == Verdict.TOO_LITTLE
    else:
        assert verdict_of(effect) == Verdict.REPRODUCED


@pytest.mark.parametrize(("share", "verdict"), [(0.9, Verdict.REPRODUCED), (0.5, Verdict.SMALLER)])
def test_our_effect_is_held_to_the_size_of_the_published_one(share, verdict):
    """Ours goes this share of the way from no speed-up to that of the paper's times."""
    theirs = RUNS.as_runs().query("suite == 'socfb' and k == 10 and status == 'optimal'")
    times = theirs.pivot(index="graph", columns="solver", values="seconds")
    times = times[["DnBk", "DnBk_P"]].query("DnBk > 0.1").dropna()[:8]
    published = np.exp(np.log(times["DnBk_P"] / times["DnBk"]).mean())
    ours = 1 + share * (published - 1)
    assert ours > checks.USUAL_RATIO  # which would do, if the paper gave no times
    runs = contest(
        lambda i: {"graph": times.index[i], "solver": "DnBk", "seconds": 1 / ours},
        lambda i: {"graph": times.index[i], "solver": "DnBk_P", "seconds": 1},
        len(times),
        suite="socfb",
    )
    assert with_runs(runs)["DnBk is faster than DnBk_P."].verdict == verdict


def test_a_comparison_counts_time_outs_at_the_limit_and_each_instance_once():
    runs = contest(A, lambda i: B | (OUT if i < 5 else {"seconds": 0.5}), 10)
    neither = contest(A | OUT, B | OUT, 1, graph="hard")
    verdict = compare(
        pd.concat([runs, runs.assign(suite="socfb"), neither], ignore_index=True), "a", "B"
    )
    assert (verdict.faster, verdict.instances, verdict.speedup.instances) == ("A", 11, 10)
    assert (
        verdict.speedup.mean == pytest.approx(2)
        and 1 < verdict.speedup.low < 2 < verdict.speedup.high
    )
    assert verdict.scores["B"]["solved"] == 5
    assert verdict.scores["B"]["par2"] == pytest.approx((6 * 4 + 5 * 0.5) / 11)
    assert not verdict.warnings


def test_a_comparison_takes_the_lower_limit_and_warns_of_mixed_conditions():
    verdict = compare(contest(A | {"time_limit": 9, "seconds": 5, "cpu": "Y"}, B), "A", "B")
    assert verdict.scores["A"]["solved"] == 0 and verdict.speedup.mean == pytest.approx(0.25)
    assert "different CPUs: Y, Z" in verdict.warnings[0] and "time limits" in verdict.warnings[1]


def test_repeats_count_by_their_median_and_show_their_spread():
    repeats = [A | {"seconds": it, "repeat": i} for i, it in enumerate([0.1, 0.2, 1.1])]
    verdict = compare(runs_of(*repeats, B | {"seconds": 0.4}), "A", "B")
    assert verdict.speedup.mean == pytest.approx(2) and verdict.faster is None
    assert (
        verdict.scores["A"]["spread"] == pytest.approx(5) and verdict.scores["B"]["spread"] is None
    )


@pytest.mark.parametrize(
    ("club", "said"), [(7, "No node violates"), (9, "Club is above Packing on 1")]
)
def test_the_dominance_figure_flags_a_violation(club, said):
    node = {"graph": "g", "k": 1, "node": 0, "candidates": 9, "lower_bound": 5, "exact": 6}
    measures = pd.DataFrame(
        [node | {"bound": "Club", "value": club}, node | {"bound": "Packing", "value": 8}]
    )
    artefact = Artefact(name="d", kind="dominance", title="D")
    assert said in dominance(View(runs_of({}), artefact, [], measures=measures))[1]


def _noisy(rng, factor, graphs=8, probe=0.1, repeats=1, load=1.0):
    """A's times are `factor` times B's. All of a solver's runs on one graph share their luck."""
    rows = []
    for graph, solver in product(range(graphs), "AB"):
        luck, slow = rng.lognormal(0, 0.15), load if solver == "A" else 1
        for k, repeat in product(range(5), range(repeats)):
            seconds = 0.1 * luck * slow * rng.lognormal(0, probe) * (factor if solver == "A" else 1)
            times = {"seconds": seconds, "probe_seconds": 1e-3 * slow * rng.lognormal(0, probe)}
            rows.append({"graph": f"g{graph}", "solver": solver, "k": k, "repeat": repeat} | times)
    return runs_of(*rows)


@pytest.mark.parametrize(("probe", "load"), [(0.001, 1), (0.01, 1.3)])
def test_a_solver_is_seldom_called_faster_than_its_copy(probe, load):
    rng = np.random.default_rng(1)
    verdicts = [compare(_noisy(rng, 1, probe=probe, load=load), "A", "B") for _ in range(60)]
    assert sum(bool(it.faster) for it in verdicts) <= len(verdicts) / 20


def test_a_lead_must_exceed_the_noise_which_repeats_shrink():
    rng = np.random.default_rng(2)
    once, often = (compare(_noisy(rng, 1.35, 30, 0.15, it), "A", "B") for it in (1, 9))
    assert once.speedup.high < 1 and once.faster is None and once.noise > 1.35
    assert often.faster == "B" and often.noise < 1.2
    assert "repeats=5" in verdict_lines(once, Path("runs.csv"))
    assert compare(_noisy(rng, 3), "A", "B").faster == "B"


def test_many_runs_on_few_graphs_give_no_verdict_and_nodes_are_judged_apart():
    samples = contest({"solver": "A", "seconds": 0.01}, {"solver": "B"})
    assert compare(samples, "A", "B").faster == "A"
    samples["graph"] = "g@" + samples["graph"].str[1:].str.zfill(1) + "1%"
    assert compare(samples, "A", "B").faster is None
    verdict = compare(
        contest({"solver": "A", "nodes": 100}, {"solver": "B", "nodes": 102}), "A", "B"
    )
    assert (verdict.faster, verdict.fewer_nodes) == (None, "A")


def test_two_solvers_are_compared_on_a_cpu_that_both_ran_on():
    elsewhere = {"solver": "A", "cpu": "Y", "seconds": 1.5, "time_limit": 9, "experiment": "long"}
    runs = runs_of(elsewhere, {"solver": "A", "seconds": 0.25}, {"solver": "B", "seconds": 0.5})
    assert pair_up(runs, ["A", "B"]).seconds.to_numpy().tolist() == [[0.25, 0.5]]
    assert pair_up(runs, ["A"]).seconds.to_numpy().tolist() == [[1.5]]
