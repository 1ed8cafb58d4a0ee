"""The first use of a solver, which compiles it: on several CPUs, and with its progress shown."""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from nearclique.compiler.cache.folders import folder_for
from nearclique.compiler.events import after_each_compile
from nearclique.compiler.linking import link_all_in
from nearclique.support.machine import cpus_at_hand
from nearclique.support.progress import Ticker
from nearclique.support.source_files import source_of

# By a solver's module: groups of the modules of its package that compile apart, the slowest first.
_APART = {
    "nearclique.solvers.ladder.climb.solve": [
        ["node.search"],
        ["ranking", "node.on_lists", "climb.triangles"],
        ["climb.degree_filter", "heuristics.seeds", "heuristics.tabu"],
    ]
}


_LINK = "import sys, nearclique.compiler.linking as it; [*map(it.link_all_in, sys.argv[1:])]"
_HELPER = sys.executable, "-c", _LINK


class _Progress:
    def __init__(self, name: str) -> None:
        self.name, self.count, self.started, self.ticker = name, 0, time.monotonic(), Ticker(4)

    def tick(self) -> None:
        self.count += 1
        done = f"{self.count} functions in {time.monotonic() - self.started:.0f} s"
        self.ticker.tick(f"compiling {self.name}, which is needed only once: {done}")


def _compile_apart(module: str) -> None:
    """Other processes fill the cache with the later groups, while this one compiles the first."""
    package = ".".join(module.split(".")[:3])
    own, *others = ([f"{package}.{it}" for it in group] for group in _APART[module])
    if folder_for(source_of(own[0])).exists():
        return
    helpers = min(len(others), cpus_at_hand() - 1)
    with ExitStack() as stack:
        processes = []
        for number in range(helpers):
            modules = [it for group in others[number::helpers] for it in group]
            processes.append(
                stack.enter_context(
                    subprocess.Popen([*_HELPER, *modules], stderr=subprocess.DEVNULL)
                )
            )
            stack.callback(processes[-1].kill)
        for name in own:
            link_all_in(name)
        for process in processes:
            process.wait()  # whatever it has failed to compile, this one will


@contextmanager
def compiling(name: str, module: str) -> Iterator[None]:
    """For a block that loads the solver of this module."""
    if module in sys.modules:
        yield
        return
    with after_each_compile(_Progress(name).tick):
        if module in _APART:
            _compile_apart(module)
        yield
