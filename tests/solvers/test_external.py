"""External solvers, played by small programs that the tests write."""

import io
import json
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
from commands import run_command
from made_up import key_of, record_of

from nearclique.graphs.convert import to_graph
from nearclique.graphs.formats.export import WRITERS
from nearclique.graphs.read import parse_file
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.execution.judging import cross_checked
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.planning.programs import shipped_external
from nearclique.harness.planning.settings import load_settings
from nearclique.harness.records.record import Limits
from nearclique.solvers.external.output import matches, number_in
from nearclique.solvers.external.program import Program
from nearclique.solvers.external.solver import External

ECHO = Path(shutil.which("echo"))
SHELL = Path(shutil.which("sh"))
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


@pytest.mark.parametrize(("shown", "status"), [("2,500", "optimal"), ("310,000", "timeout")])
def test_the_programs_own_time_counts_against_the_limit(tmp_path, shown, status):
    program = Program((f"size 3 in {shown}",), "dimacs", r"size (\d+)", ECHO, "", r"in (.+)", "us")
    record = attempt(External.of("mine", program), PAW, key_of(), Limits(0.3, 10**10), tmp_path)
    assert record.status == status
    assert record.outcome.seconds == pytest.approx(int(shown.replace(",", "")) / 1e6)


@pytest.mark.parametrize(
    ("text", "number"),
    [("0,012", 0.012), ("1,234", 1234), ("1,234,567.5", 1234567.5), ("12,5", 12.5), ("7,", 7)],
)
def test_only_commas_that_group_thousands_are_dropped(text, number):
    assert number_in(text) == number


@pytest.mark.parametrize(
    ("printed", "cause"),
    [
        ("size 3 in 120", "reports 120 s, but ran for"),
        ("size 3 in 1,2,3", "where a number belongs"),
    ],
)
def test_a_time_that_cannot_be_right_is_refused(tmp_path, printed, cause):
    program = Program((printed,), "dimacs", r"size (\d+)", ECHO, seconds=r"in (.+)")
    with pytest.raises(RuntimeError, match=cause):
        program.run(tmp_path, {}, tmp_path)


def test_the_times_of_a_programs_phases_can_be_added_up(tmp_path):
    output, phases = "size 3: read in 9, reduced in 1, searched in 2.5", r"ed in ([\d.]+)"
    solver = Program((output,), "dimacs", r"size (\d+)", ECHO, seconds=phases, summed=True)
    solver = replace(solver, time_unit="ms")
    assert solver.run(tmp_path, {"k": 1}, tmp_path).seconds == 0.0035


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


def test_colour_codes_and_much_further_output_do_not_hide_the_answer(run):
    code = r"print('size \x1b[1;32m3\x1b[0m, set \x1b[31m1 2 3\x1b[0m'); print('noise\n' * 10**6)"
    record = run(code, vertices="set (.*)", first_vertex=1)
    assert (record.status, record.outcome.answer.vertices) == ("optimal", list("abc"))


def test_each_match_counts_once_wherever_a_block_ends(tmp_path, monkeypatch):
    monkeypatch.setattr("nearclique.solvers.external.output._BLOCK_BYTES", 7)
    output = io.BytesIO(b"".join(b"took\n%d\n" % it for it in range(50)) + b"took\n9")
    assert matches(output, r"took\s(\d+)", True, was_cut=True) == [*map(str, range(50))]


def test_a_program_that_is_stopped_keeps_the_last_set_that_it_printed(tmp_path):
    script = "printf 'set 0 1\\nset 0 1 2\\nsize 4\\nset 0 1 2 3'; while :; do :; done"
    program = Program(("-c", script), "dimacs", r"size (\d+)", SHELL, vertices="set (.*)")
    record = attempt(External.of("mine", program), PAW, key_of(), Limits(0.1, 10**10), tmp_path)
    assert (record.status, record.outcome.seconds) == ("timeout", 0.1)
    assert (record.outcome.answer.size, record.outcome.answer.vertices) == (3, list("abc"))


def test_a_program_that_gives_up_has_not_found_the_optimum(run):
    code = "print('size 2, out of time'); sys.exit(4)"
    record = run(code, gave_up="out of (time|patience)")
    assert (record.status, record.outcome.answer.size) == ("timeout", 2)
    assert run("print('size 3')", gave_up="out of time").status == "optimal"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells it")
def test_a_programs_memory_is_its_own_and_its_childrens(run, tmp_path):
    echo = Program(("size 3",), "dimacs", r"size (\d+)", ECHO)
    assert 0 < echo.run(tmp_path, {}, tmp_path).memory < 20e6
    code = "os.fork() or os._exit(len(b'x' * 2 * 10**8) * 0); os.wait(); print('size 3')"
    assert run(code).outcome.facts["solver_memory"] == pytest.approx(2.1e8, rel=0.1)


def test_a_file_among_the_arguments_is_found_and_is_part_of_the_key(workspace, monkeypatch):
    def loaded():
        entry = {"binary": "sh", "arguments": ["peer.sh", "--to=MDC", "MDC"], "input": "dimacs"}
        external = {"mine": entry | {"size": r"size (\d+)"}}
        return load_settings(Path("config"), {"external": external}).roster["mine", "maximum"]

    monkeypatch.chdir(workspace)
    Path("MDC").touch()
    Path("peer.sh").write_text("echo size 3")
    first, code = loaded(), loaded().fingerprint
    assert first.program.arguments[1:] == (f"--to={workspace}/MDC", "MDC")
    assert first.program.run(Path(), {}, workspace / "config").number == 3
    monkeypatch.chdir(shutil.copytree(workspace, workspace.with_name("elsewhere")))
    assert loaded().fingerprint == code
    Path("peer.sh").write_text("echo size 2")
    assert loaded().fingerprint != code


@pytest.mark.parametrize("folder", ["config", "tests/released/a6395a9/workspace/config"])
def test_kdbbs_entry_is_right_also_in_an_older_workspace(folder):
    entries = shipped_external(Path(__file__).parents[2] / folder)
    assert entries["KDBB-cpp"]["nontrivial_only"] and "Total" in entries["KDBB-cpp"]["seconds"]
    assert not entries["KDBB-cpp"].get("max_k") and "nontrivial_only" not in entries["PMC-cpp"]


def test_an_experiment_can_keep_the_programs_out(workspace):
    for name, more in ("open", ""), ("closed", "all_external: false"):
        text = f"graphs: [lesmis]\nk_values: [1]\nsolvers: [Ladder]\n{more}"
        (workspace / f"config/experiments/{name}.yaml").write_text(text)
    given = {"experiments": ["open", "closed"], "external": {"MDC-cpp": str(ECHO)}}
    experiments = load_plan(workspace / "config", given).experiments
    assert [it.solvers for it in experiments.values()] == [["Ladder", "MDC-cpp"], ["Ladder"]]


def test_solve_runs_a_workspaces_program_and_checks_its_set(workspace):
    def solve(printed, *flags):
        entry = {"binary": "echo", "arguments": [printed], "input": "dimacs", "size": r"size (\d+)"}
        external = {"mine": entry | {"vertices": "set (.*)"}}
        (workspace / "config/config.yaml").write_text(json.dumps({"external": external}))
        return run_command(workspace, "solve", "g.txt", "-k", "0", "--solver", "MINE", *flags)

    (workspace / "g.txt").write_text("a b\nb c\nc a\nc d\n")
    assert json.loads(solve("size 3, set 0 1 2", "--json").stdout)["vertices"] == list("abc")
    invalid, silent = solve("size 3, set 0 1 3"), solve("hello")
    assert invalid.returncode == 1 and "miss 2 edges" in invalid.stderr
    assert silent.returncode == 2 and "nothing in the program's output" in silent.stderr
    assert solve("size 2, set 0 1", "--verify").returncode == 1


def test_a_script_is_keyed_by_its_imports_and_its_failure_is_quoted(workspace):
    (workspace / "main.py").write_text("import helper\n")
    (workspace / "helper.py").write_text("print('size 3')\n")
    entry = {"binary": sys.executable, "arguments": [str(workspace / "main.py")]}
    entry |= {"input": "dimacs", "size": r"size (\d+)"}
    with (workspace / "config/config.yaml").open("a") as config:
        config.write(f"external: {json.dumps({'mine': entry})}\n")
    solver = load_settings(workspace / "config", {}).roster["mine", "maximum"]
    before, line = solver.fingerprint, ["solve", "lesmis", "-k", "1", "--solver", "mine"]
    said = run_command(workspace, *line).stdout
    assert [it.split()[0] for it in said.splitlines()] == ["status", "size", "seconds"]
    assert "nothing to save" in run_command(workspace, *line, "--save", "a.csv").stderr
    (workspace / "helper.py").write_text("raise SystemExit('no licence')\n")
    assert solver.fingerprint != before
    assert "status 1, after printing: no licence" in run_command(workspace, *line).stderr
