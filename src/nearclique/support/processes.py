"""What Linux tells of this process and its children."""

import ctypes
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

_SET_SUBREAPER, _GET_SUBREAPER = 36, 37  # of prctl


@contextmanager
def adopt_orphans() -> Iterator[bool]:
    """Within the block, a descendant whose parent ends becomes this process's child. Gives whether
    the system can do that."""
    if sys.platform != "linux":
        yield False
        return
    prctl, before = ctypes.CDLL(None).prctl, ctypes.c_int()
    prctl(_GET_SUBREAPER, ctypes.byref(before), 0, 0, 0)
    try:
        yield prctl(_SET_SUBREAPER, 1, 0, 0, 0) == 0
    finally:
        prctl(_SET_SUBREAPER, before.value, 0, 0, 0)


def resident_bytes(process: Any) -> int:
    """Of a process of psutil's; 0 once it has gone."""
    import psutil  # slow to import

    try:
        return process.memory_info().rss
    except psutil.Error:
        return 0


def _sizes() -> dict[str, int]:
    found = re.findall(r"(\w+):\s+(\d+) kB", Path("/proc/self/status").read_text())
    return {name: 1024 * int(size) for name, size in found}


class MemoryMeter:
    """How far this process's memory rises from some moment on. It resets the process's peak."""

    def __init__(self) -> None:
        self._at_start: dict[str, int] = {}

    def start(self) -> None:
        with suppress(OSError, AttributeError):  # only glibc has it
            ctypes.CDLL(None).malloc_trim(0)  # or memory that was freed earlier would come free
        with suppress(OSError):
            Path("/proc/self/clear_refs").write_text("5")
            self._at_start = _sizes()

    def added(self) -> int | None:
        """Without the code that was read in meanwhile. None where it cannot be told."""
        with suppress(OSError, KeyError):
            now, then = _sizes(), self._at_start
            return max(0, now["VmHWM"] - then["VmRSS"] - (now["RssFile"] - then["RssFile"]))
        return None
