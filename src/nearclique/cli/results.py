"""The commands that set up a pipeline, follow it, and read its results."""

import json
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import nearclique
from nearclique.cli.commands import Argument, Option
from nearclique.cli.flags import AsJson, aligned
from nearclique.support import workspace
from nearclique.support.errors import InputError
from nearclique.support.progress import log

Solver = Annotated[str, Argument(help="A solver, or a bound's file.")]


def _latest_runs() -> Path:
    found = [it for it in Path("results").glob("*/runs.csv") if it.parent.name != "snapshot"]
    if not found:
        raise InputError(
            "there is no results/PRESET/runs.csv here; run snakemake to its end, or give a path"
        )
    return max(found, key=lambda path: path.stat().st_mtime)


def _last_started() -> Path | None:
    """The folder in results/ whose pipeline wrote its plan last."""
    plans = Path("results").glob("*/.jobs/plan.json")
    newest = max(plans, key=lambda it: it.stat().st_mtime, default=None)
    return newest.parents[1] if newest else None


def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="A new or existing folder.")],
    as_json: AsJson = False,
) -> None:
    """Write a workspace in which `snakemake --cores 8` runs the experiments."""
    workspace.create(folder)
    said = f"Wrote a workspace. Now: cd {shlex.quote(str(folder))} && snakemake --cores 8"
    print(json.dumps({"workspace": str(folder)}) if as_json else said)


def _duration(seconds: float) -> str:
    units = ("days", 86400), ("hours", 3600), ("minutes", 60)
    unit, size = next((it for it in units if seconds >= 2 * it[1]), ("s", 1))
    return f"{seconds / size:,.0f} {unit}"


def status(
    folder: Annotated[
        Path | None, Argument(metavar="DIR", help="RESULTS_DIR/PRESET. Default: the newest.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show how far the pipeline has come, and how long it may still take."""
    from nearclique.harness.jobs.campaign import progress_of
    from nearclique.harness.jobs.schedule import Schedule
    from nearclique.harness.planning.plan import from_description

    started = folder or _last_started()
    if not started or not (plan := started / ".jobs/plan.json").exists():
        raise InputError(f"no pipeline has started in {folder or 'results/'}")
    found = progress_of(Schedule(from_description(plan.read_text())))
    statuses = ", ".join(f"{count:,} {name}" for name, count in found.statuses.items())
    facts: dict[str, object] = {
        "preset": found.preset,
        "done": f"{found.done:,} of {found.runs:,} runs" + f": {statuses}" * bool(statuses),
        "running": "\n".join(
            [str(len(found.running)), *(f"    {it}" for it in found.running[:20])]
        ),
        "left": f"{found.left:,}",
    }
    if found.unavailable:
        facts["no graph"] = f"{found.unavailable:,}"
    if found.most_seconds_to_go:
        about = f"about {_duration(found.seconds_to_go)}, " if found.seconds_to_go else ""
        most = _duration(found.most_seconds_to_go)
        facts["to go"] = f"{about}at most {most} of solving, with {found.workers} at a time"
    print(json.dumps(asdict(found)) if as_json else aligned(facts))


def compare(
    first: Solver,
    second: Solver,
    runs: Annotated[
        Path | None,
        Option(metavar="FILE", help="A runs.csv. Default: the newest in results/."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Say which of two solvers is faster, and by how much, from a pipeline's runs."""
    from nearclique.cli.comparison_text import verdict_lines

    runs = runs or _latest_runs()
    verdict = nearclique.compare_solvers(runs, first, second)
    print(json.dumps(asdict(verdict)) if as_json else verdict_lines(verdict, runs))


def _runs_to_draw(given: Path | None) -> tuple[Path, str]:
    """The file, and how much it holds if its pipeline is unfinished."""
    if given and (given.exists() or given.name != "runs.csv"):
        return given, ""
    from nearclique.harness.jobs.so_far import collect_so_far, unfinished_in

    folder = given.parent if given else _last_started()
    if schedule := folder and unfinished_in(folder):
        partial, share = collect_so_far(schedule)
        return partial / "runs.csv", share
    return given or _latest_runs(), ""


def report(
    runs: Annotated[
        Path | None, Argument(help="A runs.csv. Default: the newest in results/.")
    ] = None,
    output: Annotated[
        Path | None, Option(metavar="DIR", help="Default: the folder of the runs.")
    ] = None,
    as_json: AsJson = False,
    only: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="Draw just this table or figure. May be repeated."),
    ] = None,
) -> None:
    """Redraw the tables, figures and report.html from a runs.csv, without graphs or solvers.

    While a pipeline runs, or after it was stopped, this draws the runs that it has made so far."""
    from nearclique.analysis.report.chosen import draw_chosen
    from nearclique.analysis.report.page import draw_all
    from nearclique.harness.planning.experiment import load_experiments, preset_of
    from nearclique.harness.records.results_folder import PARTIAL
    from nearclique.harness.records.runs_csv import read_runs
    from nearclique.papers import all_papers

    runs, share = _runs_to_draw(runs)
    output, home = output or runs.parent, runs.resolve().parent
    folder, table = workspace.config_folder(), read_runs(runs)
    name = title = home.name
    if name == PARTIAL:
        name, table = home.parent.name, table.assign(partial=True)
        title = f"{name}, partial" + f": {share}" * bool(share)
        log.warning(f"The pipeline has not ended, so this is {title.partition(', ')[2]}.")
    ran = set(table["experiment"])
    experiments = load_experiments(folder, [], preset_of(folder, ran, usual=name))
    if only:
        written = draw_chosen(only, table, runs.parent, experiments, all_papers(), output)
        files = [str(it) for it in written]
        print(json.dumps({"files": files}) if as_json else "\n".join(f"Wrote {it}" for it in files))
        return
    draw_all(table, runs.parent, experiments, all_papers(), output, title)
    page = output / "report.html"
    print(json.dumps({"report": str(page)}) if as_json else f"Wrote {page}, tables/ and figures/.")


def bundle(
    folder: Annotated[
        Path | None, Argument(metavar="DIR", help="RESULTS_DIR/PRESET. Default: the newest.")
    ] = None,
    output: Annotated[Path, Option(metavar="FILE", help="The zip archive.")] = Path("bundle.zip"),
    as_json: AsJson = False,
) -> None:
    """Write one archive from which a reviewer can redraw the report and rerun the experiments."""
    from nearclique.harness.bundle.archive import write_bundle

    if output.suffix != ".zip":
        raise InputError(f"the bundle's name must end in .zip, not {output.name!r}")
    own = write_bundle(folder or _latest_runs().parent, output)
    said = f"Wrote {output}." + f" It holds these files of yours: {', '.join(own)}." * bool(own)
    print(json.dumps({"bundle": str(output), "files": own}) if as_json else said)
