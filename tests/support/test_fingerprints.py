"""What an edit to the source makes the pipeline do again."""

import ast
import json

import pytest
from copies import copy_package, edit, output_of

from nearclique.solvers.naming.registry import SOLVERS
from nearclique.support.fingerprint import fingerprint

KEYS = """
import json
from nearclique.solvers.naming.registry import SOLVERS
print(json.dumps({f"{it.name} {it.problem}": [it.fingerprint, it.key_settings] for it in SOLVERS}))
"""
JOBS = """
from nearclique import workflow as w
from nearclique.graphs.sources.library import reader_fingerprint
schedule = w.Schedule(w.load_plan(w.template() / "config", {}))
schedule.in_file = str  # the descriptions themselves
print([schedule.run_job(key, it) for key, own in schedule.plan.batches.items() for it in own])
print(schedule.families, w.sample_job(schedule), w.measure_jobs(schedule), reader_fingerprint())
print(w.code_of("collect"), w.code_of("draw"))
"""


def with_words_added(source):
    """A comment, and one more docstring in the module and in each class and function."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body.insert(0, ast.Expr(ast.Constant("More words.")))
    return f"# A comment.\n{ast.unparse(tree)}\n"


@pytest.mark.full
def test_comments_docstrings_and_layout_in_every_file_change_no_job(tmp_path):
    package, environment = copy_package(tmp_path)
    before = output_of(KEYS + JOBS, environment)
    for path in package.rglob("*.py"):
        path.write_text(with_words_added(path.read_text()))
    assert output_of(KEYS + JOBS, environment) == before


@pytest.mark.parametrize(
    ("file", "old", "new", "affected"),
    [
        ("solvers/naming/registry.py", "binary=True", "binary=2", {"dOmega_BS"}),
        ("solvers/rivals.py", '"sparsest_at_random"', '"sparsest"', {"KDBB"}),
        ("bounds/club.py", "return ", "return 1 + ", {"DnBk_Club"}),
        (
            "solvers/parts/reductions/second_order.py",
            "return True",
            "return not False",
            {"kDC", "kDC/UB1", "kDC-Degen", "kDC_roots", "BBRes", "BBRes-FlowUB", "BBRes-Branch"},
        ),
        ("solvers/domega/buss.py", "ends += degree", "ends -= -degree", {"dOmega", "dOmega_BS"}),
        ("primitives/storage/arena.py", "GARBAGE =", "def unused(): pass\nGARBAGE =", set()),
        ("problems/maximum.py", "missing > k", "k < missing", set()),
        ("support/files.py", '"sha256"', '"sha512"', set()),
        ("solvers/running/supervise.py", "= 0.25", "= 0.5", {it.name for it in SOLVERS}),
        (
            "compiler/lowering/struct_types.py",
            "c.pyapi.decref(address)",
            "pass",
            {it.name for it in SOLVERS},
        ),
    ],
    ids=lambda it: it if str(it).endswith(".py") else "",
)
@pytest.mark.full
def test_an_edit_reruns_exactly_the_solvers_that_use_it(tmp_path, file, old, new, affected):
    package, environment = copy_package(tmp_path)
    before = {f"{it.name} {it.problem}": [it.fingerprint, it.key_settings] for it in SOLVERS}
    edit(package / file, old, new)
    after = json.loads(output_of(KEYS, environment))
    assert {name.split()[0] for name in before if before[name] != after[name]} == affected


def test_a_users_file_counts_as_a_whole_with_the_files_beside_it(tmp_path):
    def after_writing(name, text):
        (tmp_path / name).write_text(text)
        return fingerprint((tmp_path / "solver.py", "*"))

    (tmp_path / "bound.py").write_text("import kernel")
    (tmp_path / "kernel.py").write_text("f = 1")
    first = after_writing("solver.py", "from bound import *")
    assert after_writing("other.py", "f = 2") == after_writing("kernel.py", "f = 1  # one") == first
    assert after_writing("kernel.py", "f = 2") != first
