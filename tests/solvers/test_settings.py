"""A solver's settings as a run's key has them. If they change, stored runs are no longer found."""

import json
from pathlib import Path

import pytest

from nearclique.cli.scaffolding import new_part
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant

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
    solver = roster.named(name)[0]
    found = {key: it for key, it in solver.key_settings.items() if key != "debug"}
    assert json.dumps(found) == json.dumps(settings)
    assert solver.family == family
