"""Variants, ablations, sweeps and families of graphs, as a plan has them."""

from pathlib import Path

import pytest
import yaml

from nearclique import InputError, max_defective_clique, read_graph
from nearclique.analysis.report.artefacts import check_artefacts
from nearclique.cli.scaffolding import new_part
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.planning.plan import from_description
from nearclique.papers import all_papers
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant
from nearclique.solvers.rivals import KDC_2


@pytest.fixture(autouse=True)
def _in_workspace(workspace, monkeypatch):
    monkeypatch.chdir(workspace)
    new_part("branching", "heavy")
    new_part("bound", "tight")


def planned(settings=None, **keys):
    experiment = {"graphs": ["lesmis"], "k_values": [1], "solvers": ["kDC-2"]} | keys
    Path("config/experiments/idea.yaml").write_text(yaml.dump(experiment, sort_keys=False))
    plan = load_plan(Path("config"), {"experiments": "idea"} | (settings or {}))
    check_artefacts(plan, all_papers())
    return plan


def mine(**changes):
    return {"variants": {"mine": {"base": "kDC-2", "add": "heavy.py"} | changes}}


def test_parts_are_removed_replaced_and_added_in_their_places():
    changes = Variant(
        "kDC-2",
        remove=["truss", "all_or_nothing", "two_stages"],
        replace={"degree": ["universal"], "bound": ["packing", "tight.py"]},
        add=["heavy.py", "all_fit"],
    )
    parts = Roster(variants={"mine": changes}).named("MINE")[0].parts
    assert (parts.preprocessing, parts.decomposition) == (("core",), "whole_graph")
    assert (parts.upkeep, parts.bounds) == (("universal",), ("packing", "tight.py"))
    assert parts.reductions == ("suffix_at_top", "degree_sequence", "all_fit")
    assert parts.branching == ("only_child", "heavy.py", "densest_non_neighbor")


def test_one_line_gives_every_leave_one_out_ablation():
    plan = planned(ablate="kdc-2")
    solvers = [plan.settings.roster[it, "maximum"] for it in plan.experiments["idea"].solvers]
    assert [set(KDC_2.parts()) - set(it.parts.parts()) for it in solvers[1:]] == [
        {it} for it in KDC_2.parts()
    ]


def test_a_sweep_runs_each_value_once_and_only_where_there_is_such_an_option():
    plan = planned(**mine(), sweep={"pull": [0, "0.5..2x2"]}, ablate="mine")
    names = plan.experiments["idea"].solvers
    assert names[:5] == ["kDC-2", "mine", "mine(pull=0)", "mine(pull=0.5)", "mine(pull=2)"]
    assert all(it.startswith("mine/") for it in names[5:]) and "mine/heavy" in names
    assert plan.option_columns == ["pull"]
    again = from_description(plan.describe())
    assert again.batches == plan.batches
    roster = again.settings.roster.only({"mine(pull=2)"})
    usual = roster["mine", "maximum"]
    assert roster["mine(pull=2)", "maximum"].key_settings != usual.key_settings


def test_a_solver_in_python_has_its_numeric_defaults_as_options(workspace):
    (workspace / "plain.py").write_text("def solve(graph, k, many=1): return range(many)")
    plan = planned({"solver_files": "plain.py", "sweep": {"many": "1..2"}})
    solver = plan.settings.roster[plan.experiments["idea"].solvers[-1], "maximum"]
    assert solver.solve(read_graph("lesmis"), Maximum(1), Context()).answer.size == 2


def test_an_experiment_takes_ranges_of_graphs_and_keeps_them_to_itself():
    plan = planned(
        {"experiments": "idea,kdc"}, graphs=["gnp-n10..40x2-p0.50-s1..2", "lesmis@50..100+50%"]
    )
    own = [it.name for it in plan.graphs.values() if plan.runs_of(plan.experiments["idea"], it)]
    assert own == [f"gnp-n{n}-p0.5-s{s}" for n in (10, 20, 40) for s in (1, 2)] + [
        "lesmis@50%",
        "lesmis@100%",
    ]
    assert all(it.entry for it in plan.graphs.values() if plan.runs_of(plan.experiments["kdc"], it))


def plot(**keys):
    return {"artefacts": [{"name": "a", "kind": "plot", "title": "A"} | keys]}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (mine(base="kDC2"), "the variant mine: unknown solver 'kDC2'; did you mean kDC-2"),
        (mine(base="Ladder"), "Ladder cannot take the branching heavy.py"),
        (mine(base="DnBk"), "DnBk cannot take the branching heavy.py"),
        (mine(add="univeral"), "unknown part 'univeral'; did you mean universal"),
        (mine(add="gone.py"), "gone.py: No such file"),
        (mine(remove="trus"), "unknown part of kDC-2 'trus'; did you mean truss"),
        (mine(replace={"truss": "heavy.py"}), "cannot take the place of a preprocessing"),
        (mine(options={"pul": 1}), "unknown option of mine 'pul'; did you mean pull"),
        (mine(options={"pull": "much"}), "the option pull must be a number, not 'much'"),
        (mine(ad="x"), "unknown key 'ad'; did you mean add"),
        ({"variants": {"kdc": {"base": "kDC-2"}}}, "another solver has that name"),
        ({"ablate": "dOmega"}, "dOmega has no parts"),
        ({"sweep": {"pull": 1}}, "none of the solvers has an option"),
        (mine() | {"sweep": {"pul": 1}}, "did you mean pull"),
        (mine() | {"sweep": {"pull": "3..1"}}, "ends before it starts"),
        (mine() | {"sweep": {"pull": "0..4x2"}}, "never reaches its end"),
        (mine() | {"sweep": {"pull": "0.1..0.5"}}, "needs a step"),
        (mine() | {"sweep": {"pull": "1..b"}}, "is not a range"),
        ({"solvers": ["Ladder"], "sweep": {"stragglers": 0.5}}, "must be a whole number"),
        ({"graphs": ["gnp-n200-p1.5-s1"]}, "p must be a number from 0 to 1"),
        ({"graphs": ["gnp-n200-p0.5"]}, "it lacks s, as in gnp-n200-p0.5-s1"),
        ({"graphs": ["gnp-n200-q3-s1"]}, "'q3' does not fit"),
        ({"graphs": ["gnp-n9000000-p0.5-s1"]}, "more than 500,000,000 edges"),
        ({"graphs": ["gnp-n1..5000-p0.5-s1"]}, "more than 1,000 values"),
        ({"graphs": ["planted-n5-p0.5-t9-m0-s1"]}, "larger than the graph"),
        ({"graphs": ["lesmis@140%"]}, "at most 100%"),
        ({"graphs": ["lesmis@40"]}, "write a sample as"),
        ({"graphs": ["lesmiss@40%"]}, "did you mean lesmis"),
        (plot(x="densty"), "unknown x 'densty'; did you mean density"),
        (plot(solvers=["kDC2"]), "did you mean kDC-2"),
    ],
)
def test_a_bad_name_range_or_option_gets_one_line(keys, cause):
    with pytest.raises(InputError, match=cause) as error:
        planned(**keys)
    assert "\n" not in str(error.value)


@pytest.mark.parametrize("solver", ["Ladder_plain", "dOmega"])
def test_a_solver_that_cannot_take_a_bound_refuses_it(solver):
    with pytest.raises(InputError, match=f"{solver} cannot take the bound tight.py"):
        max_defective_clique("lesmis", 1, solver, bound="tight.py")
