"""Facts about the machine that runs are made on."""

import math
import os
import platform
import re
import subprocess
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path


def cpus_at_hand() -> int:
    """The CPUs that this process may use, within its container's quota."""
    cpus = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        cpus = min(cpus, max(1, math.floor(int(quota) / int(period))))
    return cpus


def _output_of(*command: str) -> str:
    try:
        return subprocess.run(command, capture_output=True, text=True, timeout=10).stdout.strip()
    except (OSError, subprocess.TimeoutExpired):
        return ""


def _cpu_model() -> str:
    """Virtual machines often give only a brand, so the family and model numbers are added."""
    with suppress(OSError):
        facts = dict(re.findall(r"^(.+?)\s*: (.+)$", Path("/proc/cpuinfo").read_text(), re.M))
        if "model name" in facts:
            return f"{facts['model name']} ({facts.get('cpu family')}/{facts.get('model')})"
    return _output_of("sysctl", "-n", "machdep.cpu.brand_string") or platform.machine()


@cache
def describe_machine() -> dict[str, str]:
    checkout = Path(__file__).parents[3] / ".git"
    return {
        "cpu": _cpu_model(),
        "system": f"{platform.system()} {platform.machine()}",
        "python": platform.python_version(),
        "numba": version("numba"),
        "nearclique": version("nearclique"),
        "commit": _output_of("git", f"--git-dir={checkout}", "rev-parse", "--verify", "-q", "HEAD"),
    }
