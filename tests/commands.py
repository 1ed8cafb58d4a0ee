"""Running the command `nearclique` in this process, which saves the start of another."""

import gc
import io
import sys
from contextlib import chdir
from subprocess import CompletedProcess

import pytest

from nearclique.cli.main import main
from nearclique.support.progress import log


def run_command(folder, *arguments):
    """Its status and output, as `subprocess.run` gives them. What it sets up is undone."""
    line = ["nearclique", *map(str, arguments)]
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    level, thresholds = log.level, gc.get_threshold()
    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", line)
        patch.setattr(sys, "stdout", out)
        patch.setattr(sys, "stderr", err)
        patch.setattr(sys, "excepthook", sys.excepthook)
        patch.setattr(sys, "unraisablehook", sys.unraisablehook)
        patch.setattr(log, "handlers", [])
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
        finally:
            for handler in log.handlers:
                handler.close()
            log.setLevel(level)
            gc.set_threshold(*thresholds)
    return CompletedProcess(line, status, *(it.buffer.getvalue().decode() for it in (out, err)))
