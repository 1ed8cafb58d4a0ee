"""The search trees of the built-in solvers, pinned by their exact node counts in trees.csv.

A change that is meant to keep a tree must leave them alone. After one that is meant to change a
tree, `python tests/solvers/test_trees.py` writes the new counts, and git shows which have moved.
"""

import csv
import json
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

import nearclique
from nearclique.problems.registry import find_problem
from nearclique.solvers.contract import Context
from nearclique.solvers.naming.registry import SOLVERS, find_solver

FILE = Path(__file__).with_name("trees.csv")
ROWS = list(csv.DictReader(FILE.read_text().splitlines()))
FIRST = {row["solver"]: row for row in ROWS[::-1]}
read_graph = cache(nearclique.read_graph)


def measured(row):
    """The answer is a size, a count of sets, or a bound. HiGHS decides the tree of a MIP, and may
    change it in any version, so that one is not pinned."""
    graph, pairs = read_graph(row["graph"]), (it.split("=") for it in row["parameters"].split())
    given = {name: json.loads(it) for name, it in pairs}
    if row["problem"] == "top":
        found = nearclique.top_defective_cliques(graph, **given)
        return {"answer": str(sum(it.size for it in found.groups)), "nodes": str(found.nodes)}
    solver = find_solver(row["solver"], row["problem"])
    outcome = solver.solve(graph, find_problem(row["problem"]).parameters(**given), Context())
    answer = vars(outcome.answer)
    number = answer.get("count") or answer.get("size") or answer.get("upper_bound") or 0
    return {"answer": str(number), "nodes": "" if solver.limited else str(outcome.nodes)}


@pytest.mark.parametrize("solver", dict.fromkeys(row["solver"] for row in ROWS))
def test_its_answers_and_node_counts_are_the_pinned_ones(solver):
    pinned = [row for row in ROWS if row["solver"] == solver]
    assert [row | measured(row) for row in pinned] == pinned


ON_THE_CLOCK = """
import runpy, sys, threading
from nearclique.compiler.function import Kernel

def compiled(self, usual=Kernel.compiled):
    if threading.current_thread() is not threading.main_thread():
        print(self.symbol)
    return usual(self)

Kernel.compiled, trees = compiled, runpy.run_path(sys.argv[1])
for row in trees["ROWS"]:
    if row["solver"] in ("Ladder", "DnBk") or row is trees["FIRST"][row["solver"]]:
        trees["measured"](row)
"""


def test_no_kernel_is_compiled_or_loaded_while_the_clock_runs():
    """A search has a thread of its own, and its warm-up is on the main one."""
    assert subprocess.check_output([sys.executable, "-c", ON_THE_CLOCK, __file__], text=True) == ""


def test_every_built_in_solver_is_pinned():
    pinned = {(row["solver"], row["problem"]) for row in ROWS}
    assert {(it.name, it.problem) for it in SOLVERS} <= pinned


if __name__ == "__main__":
    rows = [ROWS[0], *((row | measured(row)).values() for row in ROWS)]
    FILE.write_text("".join(",".join(row) + "\n" for row in rows))
