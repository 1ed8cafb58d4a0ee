"""Facts about the machine that runs are made on."""

import os
import platform
import re
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path

_CGROUP, _CPU_FACTS = Path("/sys/fs/cgroup"), Path("/proc/cpuinfo")
_CPU_FOLDERS = Path("/sys/devices/system/cpu")


def _allowed_cpus() -> list[int]:
    has_affinity = hasattr(os, "sched_getaffinity")
    return list(os.sched_getaffinity(0) if has_affinity else range(os.cpu_count() or 1))


def cpus_at_hand() -> int:
    """The CPUs that this process may use, within its container's quota."""
    cpus = len(_allowed_cpus())
    for files in ["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]:  # versions 2 and 1
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((_CGROUP / it).read_text() for it in files).split())
            cpus = min(cpus, max(1, quota // period)) if quota > 0 else cpus
    return cpus


def cores_at_hand() -> int:
    """As many runs can be timed at once. Two hyperthreads share a core, and slow each other."""
    with suppress(OSError):
        files = (_CPU_FOLDERS / f"cpu{it}/topology/thread_siblings_list" for it in _allowed_cpus())
        return min(cpus_at_hand(), len({it.read_text() for it in files}))
    return cpus_at_hand()


def memory_at_hand() -> int:
    """The machine's bytes, within its container's limit."""
    import psutil  # seldom needed

    limits = [psutil.virtual_memory().total]
    for name in "memory.max", "memory/memory.limit_in_bytes":  # versions 2 and 1
        with suppress(OSError, ValueError):
            limits.append(int((_CGROUP / name).read_text()))
    return min(limits)


def _output_of(*command: str) -> str:
    try:
        return subprocess.run(command, capture_output=True, text=True, timeout=10).stdout.strip()
    except (OSError, subprocess.TimeoutExpired):
        return ""


def _cpu_model() -> str:
    """Virtual machines often give only a brand, so the family and model numbers are added."""
    with suppress(OSError):
        facts = dict(re.findall(r"^(.+?)\s*: (.+)$", _CPU_FACTS.read_text(), re.M))
        if "model name" in facts:
            return f"{facts['model name']} ({facts.get('cpu family')}/{facts.get('model')})"
        if "CPU part" in facts:  # ARM gives its maker and its design only by number
            return f"ARM ({facts.get('CPU implementer')}/{facts['CPU part']})"
    return _output_of("sysctl", "-n", "machdep.cpu.brand_string") or platform.machine()


@cache
def describe_machine() -> dict[str, str]:
    from importlib.metadata import version  # slow to import

    checkout = Path(__file__).parents[3] / ".git"
    return {
        "cpu": _cpu_model(),
        "system": f"{platform.system()} {platform.machine()}",
        "python": platform.python_version(),
        "numba": version("numba"),
        "nearclique": version("nearclique"),
        "commit": _output_of("git", f"--git-dir={checkout}", "rev-parse", "--verify", "-q", "HEAD"),
    }
