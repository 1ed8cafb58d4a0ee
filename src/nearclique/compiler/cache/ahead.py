"""Compiling many kernels at once, on several processes that fill the cache."""

import subprocess
import sys
import time
from contextlib import ExitStack
from importlib import import_module
from typing import Any

from nearclique.compiler.cache import store
from nearclique.compiler.cache.keys import size_of
from nearclique.support.progress import Ticker

KERNELS_A_PROCESS = 4  # with fewer, a further process does not repay its start


def _compile_if_free(kernel: Any) -> None:
    with store.claim(kernel, patience=0) as is_free:
        if is_free and not store.path_of(kernel).exists():
            kernel.compile()


def compile_all(kernels: list[Any], processes: int, title: str) -> int:
    """Returns how many were not in the cache. Every process goes through them, the largest first,
    and leaves out those that another has taken."""
    missing = [it for it in kernels if not store.read(it)]
    missing.sort(key=size_of, reverse=True)
    command = [sys.executable, "-m", __name__, *(it.symbol for it in missing if it.is_ours)]
    started, ticker = time.monotonic(), Ticker(4)
    with ExitStack() as stack:
        for _ in range(1, min(processes, len(missing) // KERNELS_A_PROCESS)):
            helper = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))
            stack.callback(helper.kill)
        for kernel in missing:
            _compile_if_free(kernel)
            done = sum(store.path_of(it).exists() for it in missing)
            seconds = time.monotonic() - started
            ticker.tick(f"{title}: {done} of {len(missing)} functions in {seconds:.0f} s")
        for kernel in missing:
            kernel.compiled()  # waits for a helper, or does what it has failed at
    return len(missing)


if __name__ == "__main__":
    for symbol in sys.argv[1:]:
        module, _, name = symbol.rpartition(".")
        _compile_if_free(getattr(import_module(module), name))
