"""The shares of time that `nearclique explain` gives, beside those of a sampling profiler.

    python benchmarks/shares.py SOLVER:GRAPH:K ...

It needs Linux's `perf`, which samples a run without a ledger. A sample belongs to the innermost
part on its call stack, unless the search lies within that. For the stacks, the kernels are compiled
once more with frame pointers, into a temporary cache.
"""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from bisect import bisect_right
from collections import Counter

from llvmlite import binding

import nearclique
from nearclique.api import explanations
from nearclique.compiler.function import LINKED
from nearclique.compiler.lowering import finishing
from nearclique.solvers.naming.registry import find_solver
from nearclique.solvers.running.supervise import make_ready

SEARCH = "the search itself"


def keep_frame_pointers():
    usual = finishing._under_its_symbol

    def with_frames(*arguments):
        text = str(usual(*arguments))
        text = re.sub(r"(?m)^(define .*\))(?=[^)]*\{$)", r'\1 "frame-pointer"="all"', text)
        return binding.parse_assembly(text)

    finishing._under_its_symbol = with_frames


def stacks_during(work, folder):
    data = f"{folder}/perf.data"
    line = ["perf", "record", "-q", "-g", "-F", "4000", "-e", "cpu-clock", "-o", data]
    with subprocess.Popen([*line, "-p", str(os.getpid())]) as perf:
        time.sleep(1)
        work()
        perf.send_signal(signal.SIGINT)
    text = subprocess.check_output(["perf", "script", "-F", "ip", "-i", data], text=True)
    return [[int(it, 16) for it in sample.split()] for sample in text.split("\n\n")]


def sampled_shares(stacks, parts):
    loaded = sorted((it._address, name) for name, it in LINKED.items() if it._address)
    starts, counts = [it for it, _ in loaded], Counter()
    for stack in stacks:
        for address in stack:
            start, name = loaded[bisect_right(starts, address) - 1]
            *_, module, function = name.split(".")
            if 0 <= address - start < 1 << 17 and (
                module == "search" or module == function in parts
            ):
                counts[SEARCH if module == "search" else function] += 1
                break
    return {name: it / counts.total() for name, it in counts.items()}, counts.total()


def compare(solver, name, k, folder):
    graph = nearclique.read_graph(name)
    make_ready(find_solver(solver))
    [found] = explanations(graph, k, [solver], [], {}, None)
    shares = {it.name: it.share for it in found.parts}
    stacks = stacks_during(lambda: nearclique.max_defective_clique(graph, k, solver), folder)
    sampled, samples = sampled_shares(stacks, shares)
    print(f"{solver} on {name} at k = {k}: {found.seconds:.1f} s, {samples:,} samples")
    for part, share in shares.items():
        if max(share, sampled.get(part, 0)) >= 0.01:
            print(f"  {part:28}{share:7.1%} by explain {sampled.get(part, 0):7.1%} by perf")
    widest = max(abs(it - sampled.get(part, 0)) for part, it in shares.items())
    print(f"  the widest gap is {100 * widest:.1f} points", flush=True)


def main():
    keep_frame_pointers()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NEARCLIQUE_CACHE"] = folder
        for solver, name, k in (it.split(":") for it in sys.argv[1:]):
            compare(solver, name, int(k), folder)


if __name__ == "__main__":
    main()
