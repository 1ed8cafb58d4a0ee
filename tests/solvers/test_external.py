"""External solvers, played by small programs that the tests write."""

import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
from made_up import key_of, record_of

from nearclique.graphs.convert import to_graph
from nearclique.graphs.formats.export import WRITERS
from nearclique.graphs.read import parse_file
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.execution.judging import cross_checked
from nearclique.harness.records.record import Limits
from nearclique.solvers.external import External, Program

ECHO = Path(shutil.which("echo"))
PAW = to_graph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])


@pytest.fixture
def run(tmp_path):
    def run(code, seconds=600, arguments=("{input}", "{k}"), **fields):
        program = tmp_path / "a program"
        program.write_text(f"#!{sys.executable}\nimport os, sys, time\n{code}\n")
        program.chmod(0o755)
        solver = External.of("mine", Program(arguments, "dimacs", r"size (\d+)", program, **fields))
        limits = Limits(seconds, psutil.Process().memory_info().rss + 300 * 10**6)
        return attempt(solver, PAW, key_of("mine"), limits, tmp_path)

    return run


def test_size_and_nodes_are_read_and_a_size_alone_is_unchecked(run):
    code = "print('size 2, size 3, 1,234 nodes', open(sys.argv[1]).readline(), sys.argv[2])"
    record = run(code, nodes=r"([\d,]+) nodes p edge 4 4\s+1")
    outcome = record.outcome
    assert (record.status, outcome.answer.size, outcome.nodes) == ("optimal", 3, 1234)
    assert not outcome.checkable


@pytest.mark.parametrize(("shown", "status"), [("2,500", "optimal"), ("31,000", "timeout")])
def test_the_programs_own_time_counts_against_the_limit(tmp_path, shown, status):
    program = Program((f"size 3 in {shown}",), "dimacs", r"size (\d+)", ECHO, "", r"in (.+)", "ms")
    record = attempt(External.of("mine", program), PAW, key_of(), Limits(30, 10**10), tmp_path)
    assert (record.status, record.outcome.seconds) == (status, float(shown.replace(",", ".")))


def test_the_times_of_a_programs_phases_can_be_added_up(tmp_path):
    output, phases = "size 3: read in 9, reduced in 1, searched in 2.5", r"ed in ([\d.]+)"
    solver = Program((output,), "dimacs", r"size (\d+)", ECHO, seconds=phases, summed=True)
    assert solver.run(tmp_path, {"k": 1}, tmp_path).seconds == 3.5


@pytest.mark.parametrize(
    ("listed", "status", "vertices"),
    [("1 2 3", "optimal", list("abc")), ("1 2 4", "wrong", list("abd")), ("0 1 2", "wrong", [])],
)
def test_a_listed_set_is_checked(run, listed, status, vertices):
    code = f"print('size 3, set {listed}')"
    record = run(code, vertices="set (.*)", first_vertex=1)
    assert (record.status, record.outcome.answer.vertices) == (status, vertices)


def test_a_program_for_large_sets_only_answers_none(run):
    assert run("print('size 2')", nontrivial_only=True).status == "none"


def test_a_program_may_have_its_own_status_for_success(run):
    code = "print('size 3'); sys.exit(1)"
    assert (run(code).status, run(code, exit_status=1).status) == ("error", "optimal")


def test_arguments_reach_the_program_as_they_are(run):
    code = "assert sys.argv[1:] == ['$HOME; *', '{x}1']; print('size 3')"
    assert run(code, arguments=("$HOME; *", "{x}{k}")).status == "optimal"


@pytest.mark.parametrize(
    ("code", "seconds", "status", "log"),
    [
        ("print('hello')", 600, "error", "nothing in the program's output matches"),
        ("print('size 3', flush=True); os.abort()", 600, "error", "status -6"),
        ("time.sleep(6000)", 0.1, "timeout", ""),
        ("hoard = b'x' * 2 * 10**9; time.sleep(6000)", 600, "memout", ""),
    ],
)
def test_it_runs_under_the_same_limits(run, code, seconds, status, log):
    record = run(code, seconds)
    assert record.status == status and log in record.note


def test_each_input_format_holds_the_graph(tmp_path):
    for name, write in WRITERS.items():
        write(PAW, tmp_path / name)
    binary = np.fromfile(tmp_path / "one-file-binary", np.int32).tolist()
    assert binary == [4, 4, 8, 2, 2, 3, 1, 1, 2, 0, 2, 0, 1, 3, 2]
    parts = [
        (tmp_path / "two-file-binary" / it).read_bytes() for it in ("b_degree.bin", "b_adj.bin")
    ]
    assert len(parts[0]) == 4 * 7 and b"".join(parts) == (tmp_path / "one-file-binary").read_bytes()
    for name in "edges-with-header", "dimacs":
        assert parse_file(tmp_path / name).neighbors.tolist() == PAW.neighbors.tolist()


def test_a_program_that_finishes_without_a_size_is_neither_wrong_nor_a_witness():
    fields = {"seconds": r"Total Time: (\S+)", "may_omit_size": True}
    program = Program(("Total Time: 0.5",), "dimacs", r"size (\d+)", ECHO, **fields)
    assert program.run(Path(), {}, Path()).number is None
    with pytest.raises(RuntimeError, match="Total Time"):
        replace(program, arguments=("no graph",)).run(Path(), {}, Path())
    silent, unlisted = (record_of("optimal", size, checkable=False) for size in (0, 5))
    for others in [record_of("optimal", 5)], [unlisted]:
        assert {it.status for it in cross_checked([silent, *others], None)} == {"optimal"}
