"""The commands for people. Heavy modules are imported late, so that each starts at once."""

import atexit
import gc
import logging
import signal
import sys
from typing import Any, cast

import click

from nearclique.cli.commands import LazyCommands
from nearclique.support.errors import InputError
from nearclique.support.labels import shown
from nearclique.support.progress import log

# Each command's function, with the example that ends its help.
_COMMANDS = {
    "searching:info": "info my-graph.csv",
    "searching:solve": "solve lesmis -k 3 --containing 12 --plot group.png",
    "searching:top": "top links.csv -k 2 -n 10 --min-weight 0.8 --save groups.csv",
    "searching:dense": "dense lesmis --gamma 0.9",
    "searching:profile": "profile soc-karate -k 20 --plot sizes.png",
    "enumeration:enumerate_sets": "enumerate lesmis -k 2 -q 10",
    "enumeration:predict_links": "predict-links lesmis -k 2 -q 8",
    "scaffolding:new_part": "new-part branching heavy",
    "scaffolding:check_part": "check-part heavy.py --option pull=2",
    "explanation:explain": "explain polblogs -k 5 --solver kDC-2 --part my_bound.py",
    "scaffolding:new_bound": "new-bound my_bound",
    "scaffolding:check_bound": "check-bound my_bound.py",
    "scaffolding:new_solver": "new-solver my_solver",
    "compiling:compile_solvers": "compile Ladder kDC-2",
    "results:init": "init my-experiments",
    "results:status": "status results/quick",
    "results:compare": "compare Ladder DnBk",
    "results:report": "report results/quick/runs.csv",
    "results:bundle": "bundle results/quick --output artefact.zip",
    "steps:steps": "step",
}
INTERRUPTED = 130  # the exit status


class _InTheirOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


app = _InTheirOrder(
    commands=cast(Any, LazyCommands(_COMMANDS)),
    help="Find k-defective cliques: sets of vertices that miss at most k edges.",
    epilog="Example: nearclique solve soc-karate -k 2",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
click.version_option(package_name="nearclique", message="nearclique %(version)s")(app)


class _PlainText(logging.Formatter):
    """A message may quote a file, whose control characters must not reach the terminal."""

    def format(self, record: logging.LogRecord) -> str:
        return "\n".join(map(shown, super().format(record).split("\n")))


def _end_on_lost_interrupt(lost: "sys.UnraisableHookArgs") -> None:
    """Python discards a KeyboardInterrupt that falls in a finaliser. One of llvmlite's may then
    keep its lock, and the next run would wait for that until its time limit."""
    if lost.exc_type is KeyboardInterrupt:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    sys.__unraisablehook__(lost)


def main() -> None:
    gc.set_threshold(200_000)  # importing makes many objects and no garbage
    atexit.register(gc.freeze)
    sys.unraisablehook = _end_on_lost_interrupt
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    log.addHandler(handler := logging.StreamHandler())
    handler.setFormatter(_PlainText())
    log.setLevel(logging.INFO)
    try:
        sys.exit(app(sys.argv[1:] or ["--help"], prog_name="nearclique", standalone_mode=False))
    except click.Abort:
        sys.exit(INTERRUPTED)
    except click.ClickException as error:
        cause = error.format_message()
    except (InputError, OSError) as error:
        cause = str(error)
    except MemoryError:
        cause = "out of memory"
    log.error(f"nearclique: {' '.join(cause.splitlines())}")
    sys.exit(2)
