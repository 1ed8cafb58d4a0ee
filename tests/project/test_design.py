"""What a contributor must touch to add a problem or a paper."""

import subprocess
import sys
from pathlib import Path

import pytest
from copies import copy_package, edit
from pipelines import results

K_PLEX = '''
"""The largest k-plex: each of its vertices is adjacent to all but k of them, itself included."""

from dataclasses import dataclass

from nearclique.problems import one_set
from nearclique.problems.one_set import LargestSet, listing_fault, neighbors_within
from nearclique.problems.problem import Parameters, Problem, whole_number


@dataclass(frozen=True)
class Plex(Parameters):
    k: int

    def __post_init__(self):
        whole_number("k", self.k, least=1)


def check(graph, parameters, answer):
    near = neighbors_within(graph, answer.vertices)
    poor = [v for v in near if len(near[v]) < len(near) - parameters.k]
    return listing_fault(graph, answer) or f"{len(poor)} vertices are poor" * bool(poor)


def solve(graph, k, arena, monitor):
    ends = graph.offsets.tolist()
    near = [set(graph.neighbors[i:j].tolist()) for i, j in zip(ends, ends[1:])]

    def fits(chosen):
        return all(len(near[v] & chosen) >= len(chosen) - k for v in chosen)

    def grow(chosen, candidates):
        monitor.nodes += 1
        if len(chosen) > monitor.best_size:
            monitor.best[: len(chosen)], monitor.best_size = list(chosen), len(chosen)
        while len(chosen) + len(candidates) > monitor.best_size and not monitor.stop:
            larger = chosen | {candidates.pop()}
            grow(larger, [v for v in candidates if fits(larger | {v})])

    grow(set(), list(range(len(near))))
    monitor.finished = not monitor.stop


PROBLEM = Problem(
    name="k-plex",
    parameters=Plex,
    answer=LargestSet,
    example=Plex(k=1),
    columns={"k": "Int64"} | one_set.COLUMNS,
    check=check,
    contradiction=one_set.contradiction,
)
'''
LINE = '    InProcess("naive", "k-plex", "nearclique.problems.k_plex"),\n'
EXPERIMENT = """
paper: Plexes
problem: k-plex
suites: [ndr]
solvers: [naive]
k_values: [1, 2]
artefacts:
  - {name: plex-table, kind: table, title: Plexes}
  - {name: plex-curves, kind: curves, title: Plexes}
"""
PAPER = """
from nearclique.analysis.paper import Claim, Paper
from nearclique.analysis.statistics.checks import holds_for
from nearclique.analysis.tables.table import Table, plain_columns

def sizes(view):
    yield Table("plex-sizes", "Sizes", plain_columns("most"), [[str(view.runs["size"].max())]], 0)

claim = Claim("Plexes are large.", holds_for("naive", "size > 4", "large"), "in its text")
PAPER = Paper("Plexes", "A citation", claims=[claim], kinds={"sizes": sizes})
"""
PIPELINE = f"""
import sys
sys.path.append({str(Path(__file__).parents[1])!r})
from pipelines import in_process
ended = in_process(".", *sys.argv[1:], draw=True)
sys.stderr.write(ended.stderr)
sys.exit(ended.returncode)
"""


@pytest.mark.full
def test_a_problem_takes_one_file_and_one_line_and_a_paper_one_folder(tmp_path, workspace):
    package, environment = copy_package(tmp_path / "copy")

    def run(*config):
        line = [sys.executable, "-c", PIPELINE, "solvers=[]", "k_values=[]", "graphs=soc-karate"]
        line += config
        return subprocess.run(line, cwd=workspace, env=environment, capture_output=True, text=True)

    (package / "problems/k_plex.py").write_text(K_PLEX)
    edit(package / "solvers/naming/registry.py", "SOLVERS = [\n", "SOLVERS = [\n" + LINE)
    (workspace / "config/experiments/plex.yaml").write_text(EXPERIMENT)
    ended = run("experiments=plex")
    assert ended.returncode == 0, ended.stderr
    runs = results(workspace, "runs.csv")
    assert runs[["problem", "k", "status", "size", "unchecked"]].values.tolist() == [
        ["k-plex", 1, "optimal", 5, False],
        ["k-plex", 2, "optimal", 6, False],
    ]
    assert (runs["nodes"] > 1).all()
    assert results(workspace, "tables/plex-table.csv")["optimum"].tolist() == ["5?", "6?"]
    assert (workspace / "results/quick/figures/plex-curves.png").exists()

    (folder := package / "papers/plexes/experiments").mkdir(parents=True)
    folder.with_name("__init__.py").write_text(PAPER)
    (folder / "own.yaml").write_text(EXPERIMENT + "  - {name: plex-sizes, kind: sizes, title: S}")
    edit(package / "problems/k_plex.py", "len(near) - parameters.k]", "len(near) - 1]")
    ended = run("experiments=own")
    assert ended.returncode == 1 and "vertices are poor" in ended.stderr, ended.stderr
    assert results(workspace, "tables/plex-sizes.csv")["most"].tolist() == [6]
    page = (workspace / "results/quick/report.html").read_text()
    assert "A citation" in page and "Plexes are large." in page
