"""Compiling many kernels at once, on several processes that fill the cache."""

import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any

from nearclique.compiler.cache import store
from nearclique.compiler.cache.keys import kernels_behind, size_of
from nearclique.support.progress import Ticker

KERNELS_A_PROCESS = 4  # with fewer, a further process does not repay its start
_helpers: list[subprocess.Popen[bytes]] = []  # that this process has started and not yet ended


def _by_file(kernels: list[Any]) -> list[list[Any]]:
    """The largest first. Those of one file share helpers, which a process types only once."""
    files = defaultdict(list)
    for kernel in kernels:
        files[kernel.__module__].append(kernel)
    return sorted(files.values(), key=lambda own: -sum(map(size_of, own)))


def _compile_free_ones(kernels: list[Any]) -> Iterator[None]:
    """Those that no other process has taken. It yields after each."""
    for own in _by_file(kernels):
        with ExitStack() as claims:
            if all(claims.enter_context(store.claim(it, patience=0)) for it in own):
                for kernel in own:
                    if not store.path_of(kernel).exists():
                        kernel.compile()
                        yield


@contextmanager
def helpers_for(kernels: list[Any], processes: int) -> Iterator[None]:
    """During the block, other processes compile those that are not in the cache. `processes` counts
    this one, and any helpers that are at work already."""
    missing = [it.symbol for it in kernels if it.is_ours and not store.path_of(it).exists()]
    busy = 1 + sum(it.poll() is None for it in _helpers)
    with ExitStack() as stack:
        for _ in range(busy, min(processes, len(missing) // KERNELS_A_PROCESS)):
            command = [sys.executable, "-m", __name__, *missing]
            helper = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            _helpers.append(helper)
            stack.callback(_helpers.remove, helper)
            stack.callback(helper.kill)
        yield


def compile_all(kernels: list[Any], processes: int, title: str) -> int:
    """Returns how many were not in the cache."""
    missing = [it for it in kernels if not store.read(it)]
    started, ticker = time.monotonic(), Ticker(4)
    with helpers_for(missing, processes):
        for _ in _compile_free_ones(missing):
            done = sum(store.path_of(it).exists() for it in missing)
            seconds = time.monotonic() - started
            ticker.tick(f"{title}: {done} of {len(missing)} functions in {seconds:.0f} s")
        for kernel in missing:
            kernel.compiled()  # waits for a helper, or does what it has failed at
    return len(missing)


def load_behind(*functions: Any) -> None:
    """Compile or load now whatever these functions can reach, for a caller that keeps a clock."""
    for kernel in kernels_behind(functions):
        kernel.load()


if __name__ == "__main__":
    places = (symbol.rpartition(".") for symbol in sys.argv[1:])
    list(_compile_free_ones([getattr(import_module(module), name) for module, _, name in places]))
