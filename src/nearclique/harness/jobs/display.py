"""One line of progress on the terminal, in place of Snakemake's several lines for each job.

Snakemake's log, in .snakemake/log/, still gets them all. Warnings and errors are shown as usual.
"""

import logging
import shutil
import sys
import threading
import time
from typing import TextIO

QUIET_SECONDS = 60  # between lines, where the output is not a terminal
_FULL_BYTES = 100_000  # with less room than this, Snakemake's errors all have that one cause
_STILL_SHOWN = "Nothing to be done", "Complete log", "Report created", "Unlocked"

_PREAMBLE = (
    "Assuming unrestricted",
    "Building DAG",
    "Using shell",
    "Provided ",
    "Rules claiming",
    "Conda environments",
    "Job stats",
)


class Display(logging.Filter):
    def __init__(self, stream: TextIO) -> None:
        super().__init__()
        self._stream, self._in_place = stream, stream.isatty()
        self._running: dict[int, str] = {}
        self._said: set[str] = set()
        self._done = self._total = 0
        self._started = self._written = time.monotonic()
        self._lock, self.ended = threading.Lock(), threading.Event()

    def filter(self, record: logging.LogRecord) -> bool:
        facts, event = vars(record), str(getattr(record, "event", "")).lower()
        with self._lock:
            if event.endswith("run_info"):
                self._total = facts.get("stats", {}).get("total", 0)
            elif event.endswith("job_info"):
                self._running[facts["jobid"]] = facts["rule_msg"] or ""
            elif event.endswith(("job_finished", "job_error")):
                self._running.pop(facts.get("job_id", facts.get("jobid", -1)), None)
            elif event.endswith("progress"):
                self._done, self._total = facts["done"], facts["total"]
        is_shown = record.levelno >= logging.WARNING or str(record.msg).startswith(_STILL_SHOWN)
        if is_shown and shutil.disk_usage(".").free < _FULL_BYTES:
            self._say_once("nearclique: the disk is full; make room, and repeat the command")
            return False
        if is_shown:
            self.clear()
        return is_shown

    def _say_once(self, line: str) -> None:
        if line not in self._said:
            self._said.add(line)
            self.clear()
            print(line, file=self._stream, flush=True)

    def clear(self) -> None:
        if self._in_place:
            print("\r\033[K", end="", file=self._stream, flush=True)

    def refresh(self, now: float) -> None:
        with self._lock:
            doing = "; ".join(dict.fromkeys(self._running.values()))
        if not doing or not (self._in_place or now - self._written >= QUIET_SECONDS):
            return
        minutes, seconds = divmod(int(now - self._started), 60)
        line = f"{minutes}:{seconds:02}  {self._done:,} of {self._total:,} steps done. {doing}"
        line, self._written = line[: shutil.get_terminal_size((100, 24)).columns - 1], now
        self.clear()
        print(line, end="\r" if self._in_place else "\n", file=self._stream, flush=True)

    def keep_fresh(self) -> None:
        while not self.ended.wait(1):
            self.refresh(time.monotonic())


def _terminal_handlers() -> list[logging.Handler]:
    handlers = logging.getLogger("snakemake.logging").handlers
    return [it for it in handlers if it.name == "DefaultStreamHandler"]


def hide_preamble() -> None:
    """What Snakemake says about itself before the first job."""
    for handler in _terminal_handlers():
        handler.addFilter(lambda record: not str(record.msg).startswith(_PREAMBLE))


def show_progress_only() -> None:
    for handler in _terminal_handlers():
        handler.filters.insert(0, display := Display(sys.stderr))
        threading.Thread(target=display.keep_fresh, daemon=True).start()


def end_progress() -> None:
    for handler in _terminal_handlers():
        for display in (it for it in handler.filters if isinstance(it, Display)):
            display.ended.set()
            display.clear()
