"""The commands for people. Heavy modules are imported late, so that `--help` is instant."""

import atexit
import gc
import logging
import sys
from collections.abc import Callable

import typer

from nearclique.cli.enumeration import enumerate_sets, predict_links
from nearclique.cli.results import compare, init, report, status
from nearclique.cli.scaffolding import check_bound, check_part, new_bound, new_part, new_solver
from nearclique.cli.searching import dense, info, profile, solve, top
from nearclique.cli.steps import steps
from nearclique.support.errors import InputError
from nearclique.support.labels import shown
from nearclique.support.progress import log

app = typer.Typer(
    help="Find k-defective cliques: sets of vertices that miss at most k edges.",
    epilog="Example: nearclique solve soc-karate -k 2",
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.add_typer(steps, name="step", hidden=True)


# Each command, with the example that ends its help.
_COMMANDS: list[tuple[Callable[..., None], str]] = [
    (info, "info my-graph.csv"),
    (solve, "solve lesmis -k 3 --containing 12 --plot group.png"),
    (top, "top links.csv -k 2 -n 10 --min-weight 0.8 --save groups.csv"),
    (dense, "dense lesmis --gamma 0.9"),
    (profile, "profile soc-karate -k 20 --plot sizes.png"),
    (enumerate_sets, "enumerate lesmis -k 2 -q 10"),
    (predict_links, "predict-links lesmis -k 2 -q 8"),
    (new_part, "new-part branching heavy"),
    (check_part, "check-part heavy.py --option pull=2"),
    (new_bound, "new-bound my_bound"),
    (check_bound, "check-bound my_bound.py"),
    (new_solver, "new-solver my_solver"),
    (init, "init my-experiments"),
    (status, "status results/quick"),
    (compare, "compare Ladder DnBk"),
    (report, "report results/quick/runs.csv"),
]
for command, example in _COMMANDS:
    app.command(example.split()[0], epilog=f"Example: nearclique {example}")(command)


class _PlainText(logging.Formatter):
    """A message may quote a file, whose control characters must not reach the terminal."""

    def format(self, record: logging.LogRecord) -> str:
        return "\n".join(map(shown, super().format(record).split("\n")))


def main() -> None:
    # Importing numba makes many objects and no garbage; looking through them takes 0.4 s.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    log.addHandler(handler := logging.StreamHandler())
    handler.setFormatter(_PlainText())
    log.setLevel(logging.INFO)
    try:
        sys.exit(app(sys.argv[1:] or ["--help"], prog_name="nearclique", standalone_mode=False))
    except typer.TyperException as error:
        cause = error.format_message()
    except (InputError, OSError) as error:
        cause = str(error)
    except MemoryError:
        cause = "out of memory"
    log.error(f"nearclique: {' '.join(cause.splitlines())}")
    sys.exit(2)
