"""A solver's parts and options: what its search is given, and what a run's key holds."""

import json
from pathlib import Path

import pytest

from nearclique import InputError, max_defective_clique
from nearclique.cli.scaffolding import new_part
from nearclique.harness.jobs.compiling import CompileJob
from nearclique.solvers.naming.registry import find_solver
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant, changed

ALIASED_BOUND = """
from nearclique.bounds.node import bound as marked, option

SLACK = option("slack", 0)

@marked
def loose(node):
    return 1000 + SLACK(node)
"""
KDBB = {
    "starts": ["greedy_clique"],
    "preprocessing": ["core", "truss"],
    "decomposition": "whole_graph",
    "upkeep": [],
    "reductions": ["common_neighbors"],
    "bounds": ["packing"],
    "late_reductions": [],
    "branching": ["sparsest_at_random"],
}
HEAVY_KDBB = KDBB | {"branching": ["heavy.py", "sparsest_at_random"]}


@pytest.fixture
def roster(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    new_part("branching", "heavy")
    new_part("bound", "tight")
    Path("packing").write_text(ALIASED_BOUND)  # a file, with the name of a built-in bound
    Path("plain.py").write_text("def solve(graph, k, many=1): return range(many)")
    variants = {
        "packed": Variant("DnBk", add=["packing"]),
        "tighter": Variant("DnBk", replace={"bound": ["tight.py"]}),
        "joined": Variant("WODC_S", add=["tight.py"]),
        "instead": Variant("WODC_S", replace={"bound": ["tight.py"]}),
        "climber": Variant("Ladder", add=["tight.py"]),
        "mine": Variant("KDBB", add=["heavy.py"], options={"pull": 2}),
    }
    return Roster(
        bounds=[Path("tight.py"), Path("packing")],
        solver_files=[Path("plain.py")],
        variants=variants,
    )


@pytest.mark.parametrize(
    ("name", "family", "settings"),
    [
        ("Ladder", "ladder", {"without": ""}),
        ("Ladder/recoloring", "ladder", {"without": "recoloring"}),
        ("Ladder(stragglers=1)", "ladder", {"without": "", "tuned": {"stragglers": 1}}),
        ("WODC_S", "wodc", {}),
        ("joined", "own-WODC_S_tight", {"parts": {"bounds": ["tight.py"]}}),
        ("instead", "own-WODC_S_tight", {"parts": {"bounds": ["tight.py"]}, "without": "sorting"}),
        ("climber", "own-Ladder_tight", {"without": "", "parts": {"bounds": ["tight.py"]}}),
        ("LP-bound", "mfds", {"kind": "lp", "bound_only": True}),
        ("DnBk", "dnbk", {"bound": "pack_color_conf", "nontrivial_only": True}),
        ("packed", "dnbk", {"bound": "packing", "nontrivial_only": True}),
        ("DnBk_tight", "own-DnBk_tight", {"nontrivial_only": True}),
        ("tighter", "own-DnBk_tight", {"nontrivial_only": True}),
        (
            "DnBk_packing(slack=2)",
            "own-DnBk_packing",
            {"nontrivial_only": True, "tuned": {"slack": 2}},
        ),
        ("KDBB", "parts", {"parts": KDBB}),
        ("KDBB/truss", "parts", {"parts": KDBB | {"preprocessing": ["core"]}}),
        ("mine", "own-heavy", {"parts": HEAVY_KDBB, "tuned": {"pull": 2.0}}),
        ("plain(many=3)", "own-plain", {"tuned": {"many": 3}}),
    ],
)
def test_a_solver_keeps_its_family_and_the_settings_in_its_key(roster, name, family, settings):
    """Otherwise its stored runs are no longer found."""
    solver = roster.named(name)[0]
    found = {key: it for key, it in solver.key_settings.items() if key != "debug"}
    assert json.dumps(found) == json.dumps(settings)
    assert solver.family == family


def test_dnbk_takes_a_bound_from_any_path_under_any_alias_of_the_decorator(roster):
    CompileJob(solvers=[("DnBk_packing", "maximum", "")], roster=roster).run()
    loose = max_defective_clique("gnp-n50-p0.5-s1", 3, bound="packing")
    built_in = max_defective_clique("gnp-n50-p0.5-s1", 3, "DnBk", parts=["packing"])
    assert loose.size == built_in.size
    assert loose.nodes > built_in.nodes


def test_dnbk_cannot_do_without_its_bound(roster):
    with pytest.raises(InputError, match="DnBk has no parts that could be left out"):
        roster.ablations("DnBk")
    with pytest.raises(InputError, match="unknown solver"):
        roster.named("DnBk/pack_color_conf")
    with pytest.raises(InputError, match="DnBk needs exactly one bound"):
        changed(find_solver("DnBk"), Variant("DnBk", remove=["bound"]), "mine")


@pytest.mark.usefixtures("roster")
def test_a_host_gets_its_guests_and_keeps_its_own_options():
    variant = Variant("Ladder", add=["packing", "tight.py"], options={"stragglers": 1})
    given = changed(find_solver("Ladder"), variant, "mine").load().keywords
    assert [name for name, _ in given["guests"].bounds] == ["packing", "tight"]
    assert given["tuned"] == {"stragglers": 1}
    assert "guests" not in find_solver("Ladder").load().keywords
