"""The cache of compiled code: what makes it miss, and how it comes through harm."""

import json
import os
import shutil
import signal
import subprocess
import sys

import pytest
from copies import copy_package, edit

# It compiles four small kernels, and prints the answer, those that it compiled, and whether numba
# was needed.
DEGENERACY = """
import sys
import numpy as np
from nearclique.compiler.function import Kernel
from nearclique.graphs.facts import degeneracy
from nearclique.graphs.graph import Graph

made = []
def compile(self, usual=Kernel.compile):
    made.append(self.__name__)
    return usual(self)
Kernel.compile = compile
square = Graph(np.arange(0, 9, 2), np.array([1, 3, 0, 2] * 2, np.uint32), np.arange(4), "")
{}
print(degeneracy(square), *sorted(set(made)), "numba" in sys.modules)
"""
ALL = "2 degeneracy_of make_queue peel sort_by_degree True\n"
NONE = "2 False\n"


def run(cache, before="", environment=os.environ):
    line = [sys.executable, "-c", DEGENERACY.format(before)]
    environment = environment | {"NEARCLIQUE_CACHE": str(cache)}
    ended = subprocess.run(line, env=environment, capture_output=True, text=True, timeout=300)
    assert ended.returncode == 0, ended.stderr
    return ended


@pytest.fixture(scope="module")
def first_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    assert run(folder).stdout == ALL
    return folder


@pytest.fixture
def cache(first_cache, tmp_path):
    return shutil.copytree(first_cache, tmp_path / "cache")


def test_a_warm_start_needs_neither_numba_nor_a_parser(cache):
    assert run(cache, "import ast; del ast.parse").stdout == NONE


def test_damaged_files_are_compiled_again_with_one_line(cache):
    harms = {
        "peel": lambda it: it[: len(it) // 2],
        "make_queue": lambda it: b"",
        "degeneracy_of": lambda it: it[:300] + bytes(len(it[300:4396])) + it[4396:],
    }
    for name, harm in harms.items():
        [file] = cache.glob(f"kernels/*/{name}-*.kernel")
        file.write_bytes(harm(file.read_bytes()))
    healed = run(cache)
    assert healed.stdout == "2 degeneracy_of make_queue peel True\n"
    assert healed.stderr.count("\n") == 1 and "damaged" in healed.stderr
    assert run(cache).stdout == NONE


def test_only_an_edit_to_code_compiles_anything_and_only_what_holds_that_code(cache, tmp_path):
    package, environment = copy_package(tmp_path)
    for path in package.rglob("*.py"):
        path.write_text(f"# A comment.\n{path.read_text()}")
    edit(package / "primitives/peeling.py", "The degeneracy order.", "An order.")
    assert run(cache, environment=environment).stdout == NONE
    edit(package / "primitives/storage/degree_queue.py", "= degree - 1", "= -1 + degree")
    assert run(cache, environment=environment).stdout == "2 peel True\n"
    edit(package / "primitives/control/monitor.py", "    stop: int", "    new: int\n    stop: int")
    assert run(cache, environment=environment).stdout == "2 degeneracy_of peel True\n"


INTERRUPT = """
import signal
from numba.core import event

class Press(event.Listener):
    left = 3
    def on_start(self, _):
        self.left -= 1
        if self.left == 0:
            signal.raise_signal(signal.SIGINT)
    def on_end(self, _):
        pass

try:
    with event.install_listener("numba:compile", Press()):
        degeneracy(square)
except KeyboardInterrupt:
    print("interrupted", *made)
"""


def test_ctrl_c_while_compiling_spoils_neither_this_process_nor_the_next(tmp_path):
    assert run(tmp_path, INTERRUPT).stdout == "interrupted degeneracy_of\n" + ALL
    assert run(tmp_path).stdout == NONE


THREADS = """
import numba
from concurrent.futures import ThreadPoolExecutor
usual = numba.config.CACHE_DIR
with ThreadPoolExecutor(4) as threads:
    assert [*threads.map(degeneracy, [square] * 4)] == [2] * 4
assert numba.config.CACHE_DIR == usual and len(made) == 4
"""


def test_first_calls_from_several_threads_compile_once_and_leave_numba_as_it_was(tmp_path):
    assert run(tmp_path, THREADS).stdout == ALL


LOST_INTERRUPT = """
import sys, nearclique
from nearclique.cli.main import main

class Finalised:
    def __del__(self):
        raise KeyboardInterrupt

def read_graph(*_):
    Finalised()
    sys.exit("it went on")

nearclique.read_graph = read_graph
main()
"""


def test_a_command_ends_when_ctrl_c_falls_in_a_finaliser():
    ended = subprocess.run([sys.executable, "-c", LOST_INTERRUPT, "info", "lesmis"], timeout=300)
    assert ended.returncode == -signal.SIGINT


def test_after_the_compile_command_no_command_needs_numba(tmp_path):
    def command(*arguments):
        code = "import sys; from nearclique.cli.main import main; main()"
        if arguments[0] != "compile":
            code = code.replace("import sys", "import sys; sys.modules['numba.core'] = None")
        line = [sys.executable, "-c", code, *arguments, "--json"]
        return json.loads(subprocess.check_output(line, timeout=900))

    (file := tmp_path / "paw.txt").write_text("1 2\n2 3\n1 3\n3 4\n")
    command("compile", "Ladder", "wodc_e")
    assert command("compile", "Ladder")["compiled"] == 0
    assert command("info", str(file))["degeneracy"] == 2
    assert command("solve", str(file), "-k", "0", "--containing", "4")["size"] == 2
    assert len(command("top", "lesmis", "-k", "1", "-n", "2")["groups"]) == 2
    assert command("enumerate", str(file), "-k", "0", "-q", "3")["sets"] == [[1, 2, 3]]
