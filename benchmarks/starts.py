"""How long whole commands take, from the start of the process to its end, beside another checkout.

    python benchmarks/starts.py OTHER_CHECKOUT [--cold]

The two take turns, and a time is the median of nine. With --cold each has an empty cache, so only
the first command is timed, three times.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

COMMANDS = [
    "-m nearclique solve polblogs -k 5",
    "-m nearclique top polblogs -k 5",
    "-m nearclique info polblogs",
    "-m nearclique enumerate polblogs -k 1 -q 20",
    "-c __import__('nearclique').max_defective_clique('polblogs',5)",
]


def seconds(checkout, command, cold):
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
        environment |= {"NEARCLIQUE_CACHE": folder} if cold else {}
        line, started = [sys.executable, *command.split()], time.perf_counter()
        subprocess.run(line, cwd=folder, env=environment, capture_output=True, check=True)
        return time.perf_counter() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", type=Path)
    parser.add_argument("--cold", action="store_true")
    given = parser.parse_args()
    checkouts = given.other.resolve(), Path(__file__).resolve().parents[1]
    print(f"{'command':66}{'other (s)':>10}{'this (s)':>10}{'ratio':>7}")
    for command in COMMANDS[:1] if given.cold else COMMANDS:
        turns = range(3 if given.cold else 10)
        times = [[seconds(it, command, given.cold) for it in checkouts] for _ in turns]
        other, this = map(median, zip(*times if given.cold else times[1:], strict=True))
        print(f"{command:66}{other:10.2f}{this:10.2f}{this / other:7.2f}", flush=True)


if __name__ == "__main__":
    main()
