import json
from pathlib import Path

import pytest
from commands import run_command

from nearclique import max_defective_clique

KEPT = Path(__file__).parents[2] / "examples/tutorial/kept_colors.py"
GRAPH = "gnp-n80-p0.5-s1"


def explained(folder, *arguments):
    ended = run_command(folder, "explain", GRAPH, "-k", 3, "--json", *arguments)
    assert ended.returncode == 0, ended.stderr
    return json.loads(ended.stdout)["solvers"]


@pytest.mark.parametrize("solver", ["kDC-2", "MDC", "DnBk", "WODC_S", "Ladder"])
def test_the_figures_are_those_of_the_solvers_own_tree(tmp_path, solver):
    both = explained(tmp_path, "--solver", solver, "--part", KEPT)
    assert [it["solver"] for it in both] == [solver, f"{solver}+kept_colors"]
    for found, parts in zip(both, ([], [KEPT]), strict=True):
        result = max_defective_clique(GRAPH, 3, solver, parts=parts)
        assert found["nodes"] == sum(found["nodes_by_depth"]) == result.nodes
        assert sum(it["share"] or 0 for it in found["parts"]) == pytest.approx(1)
        assert sum(it["nodes_closed"] or 0 for it in found["parts"]) > 0
        seconds, size = found["best_so_far"][-1]
        assert size == result.size and 0 < seconds <= found["seconds"]
    [mine] = (it for it in both[1]["parts"] if it["name"] == "kept_colors")
    counters = both[1]["counters"]
    assert mine["calls"] >= counters["colorings"] > 0
    assert mine["calls"] > mine["nodes_closed"] >= counters["free_prunes"]


def test_the_text_and_the_picture(tmp_path):
    solvers = [it for name in ("kDC-2", "Ladder_plain") for it in ("--solver", name)]
    ended = run_command(tmp_path, "explain", GRAPH, "-k", 3, *solvers, "--plot", "why.png")
    for words in "degeneracy_sorting", "nodes by depth", "found after", "times the time of kDC-2":
        assert words in ended.stdout
    assert (tmp_path / "why.png").stat().st_size > 10_000


def test_an_option_goes_to_the_solver_that_has_it(tmp_path):
    plain, mine = explained(tmp_path, "--part", KEPT, "--option", "share=0")
    assert (plain["solver"], mine["solver"]) == ("Ladder", "Ladder+kept_colors(share=0)")
    ended = run_command(tmp_path, "explain", GRAPH, "-k", 3, "--option", "share=0")
    assert ended.returncode == 2 and "unknown option" in ended.stderr


def test_a_part_that_loses_the_optimum_is_called_wrong_and_not_fast(tmp_path):
    (tmp_path / "greedy.py").write_text(
        "from nearclique.parts import bound\n@bound\ndef greedy(node):\n    return 0\n"
    )
    arguments = "polblogs", "-k", 10, "--solver", "kDC-2", "--part", "greedy.py"
    ended = run_command(tmp_path, "explain", *arguments)
    assert ended.returncode == 1 and "times the time" not in ended.stdout
    assert "kDC-2+greedy is wrong: it missed the 26 vertices that kDC-2 found" in ended.stderr
