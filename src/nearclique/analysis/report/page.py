"""From a folder's runs.csv, and what lies beside it, to the tables, figures and report."""

import base64
import hashlib
import re
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from nearclique.analysis.paper import Paper
from nearclique.analysis.report.artefacts import (
    MOST_PROCESSES,
    Picture,
    artefact_tasks,
    results_of,
    table_drawing,
    write_drawing,
)
from nearclique.analysis.report.verdicts import (
    RULE,
    Judged,
    claims_table,
    findings,
    overview,
    runs_for,
    with_claims,
)
from nearclique.analysis.report.what_ran import Ran, what_ran
from nearclique.analysis.report.workers import Task
from nearclique.analysis.statistics.comparison import cpu_warnings
from nearclique.analysis.statistics.selections import distinct_runs
from nearclique.analysis.tables import best_known
from nearclique.analysis.tables.latex import latex_document
from nearclique.analysis.tables.table import Table
from nearclique.harness.planning.experiment import Experiment
from nearclique.problems.status import FINISHED, Status
from nearclique.solvers.naming.registry import SOLVERS
from nearclique.support.csv_text import as_csv, read_csv
from nearclique.support.files import write_text
from nearclique.support.plurals import counted

_RUN_COLUMNS = {
    "graph": "graph",
    "parameter": "instance",
    "solver": "solver",
    "threads": "threads",
    "repeat": "repeat",
    "status": "status",
    "answer": "size or count",
    "upper_bound": "upper bound",
    "published_size": "published",
    "nodes": "nodes",
    "seconds": "seconds",
}


def _texts_in(path: Path) -> pd.DataFrame:
    return read_csv(path, dtype=str).fillna("") if path.exists() else pd.DataFrame()


def _run_table(runs: pd.DataFrame) -> dict[str, Any]:
    status = runs["status"].where(~runs["stale"], runs["status"] + " (stale)")
    status = status.where(~runs["disturbed"], status + " (disturbed)")
    table = runs.assign(answer=runs["size"].fillna(runs["count"]), status=status)
    table = table[list(_RUN_COLUMNS)].astype(object)
    rows = table.where(table.notna(), None).to_numpy().tolist()
    return {"headings": list(_RUN_COLUMNS.values()), "rows": rows}


def _experiment_row(ran: Ran) -> list[str]:
    limits = " or ".join(f"{it:,g} s" for it in ran.time_limits)
    finished = sum(ran.statuses[it] for it in FINISHED)
    unfinished = Status.TIMEOUT, Status.MEMOUT, Status.ERROR, Status.WRONG
    counts = [ran.graphs, ran.runs, finished, *(ran.statuses[it] for it in unfinished)]
    return [ran.experiment, ", ".join(ran.solvers), limits, *(f"{it:,}" for it in counts)]


def _citations(runs: pd.DataFrame) -> dict[str, list[str]]:
    """The built-in solvers that ran, by their source."""
    found: dict[str, list[str]] = {}
    for name, citation in {it.name: it.citation for it in SOLVERS}.items():
        if name in runs["solver"].values:
            found.setdefault(citation, []).append(name)
    return found


def _facts(runs: pd.DataFrame, folder: Path, experiments: list[str]) -> dict[str, Any]:
    once = distinct_runs(runs)
    graphs = _texts_in(folder / "graphs.csv")
    compared = once[
        once["status"].isin([Status.OPTIMAL, Status.WRONG]) & once["published_size"].notna()
    ]
    ran = set(runs["experiment"].unique())
    missing: dict[str, list[str]] = {}
    for graph in graphs.query("status == 'missing'").itertuples() if len(graphs) else []:
        missing.setdefault(re.sub(r"^cannot get \S+: ", "", graph.cause), []).append(graph.graph)
    failed = once[once["status"].isin([Status.WRONG, Status.ERROR])].fillna(
        {"note": "There is no log."}
    )
    return {
        "run_count": len(once),
        "graph_count": len(once.drop_duplicates(["graph", "edges"])),
        "equal": int((compared["status"] == Status.OPTIMAL).sum()),
        "compared": len(compared),
        "unchecked": int(once["unchecked"].sum()),
        "experiments": [_experiment_row(it) for it in what_ran(runs)],
        "idle": [name for name in experiments if name not in ran],
        "missing": missing,
        "differing": list(once.loc[once["differs"], "graph"].unique()),
        "failed": failed.to_dict("records"),
        "cpus": list(once["cpu"].dropna().unique()),
        "machines": _texts_in(folder / "machines.csv"),
        "warnings": [
            f"{name}: {it}" for name, own in runs.groupby("experiment") for it in cpu_warnings(own)
        ],
        "limits": sorted({runs["time_limit"].min(), runs["time_limit"].max()}) if len(runs) else [],
        "stale": int(once["stale"].sum()),
        "disturbed": int(once["disturbed"].sum()),
        "citations": _citations(once),
        "run_table": _run_table(once),
    }


def _render(**facts: Any) -> str:
    folder = files(__package__)
    script, style = ((folder / name).read_text() for name in ("runs.js", "style.css"))
    jinja = jinja2.Environment(autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    jinja.filters["png"] = lambda png: base64.b64encode(png).decode()
    # The figures have 200 dots an inch; at this width their text is about the page's size.
    jinja.filters["width"] = lambda png: int.from_bytes(png[16:20]) * 2 // 3
    jinja.filters["counted"] = counted
    jinja.tests["picture"] = lambda drawn: isinstance(drawn, Picture)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    template = jinja.from_string((folder / "page.html").read_text())
    problem = (folder / "problem.svg").read_text()
    return template.render(problem=problem, script=script, script_hash=digest, style=style, **facts)


def _write_paper(drawn: dict[str, list[Table | Picture]], output: Path, title: str) -> None:
    """paper.tex has every table and figure, and shows how to put one in a paper."""
    sections = {
        section: [f"{'tables' if isinstance(it, Table) else 'figures'}/{it.name}.tex" for it in own]
        for section, own in drawn.items()
    }
    write_text(output / "paper.tex", latex_document(f"nearclique, {title}", sections))


def measures_in(folder: Path) -> pd.DataFrame:
    """Its tightness.csv, which may be absent."""
    path = folder / "tightness.csv"
    return read_csv(path, dtype={"graph": str, "bound": str}) if path.exists() else pd.DataFrame()


def draw_all(
    runs: pd.DataFrame,
    folder: Path,
    experiments: dict[str, Experiment],
    papers: list[Paper],
    output: Path,
    title: str,
    threads: int = MOST_PROCESSES,
) -> list[Judged]:
    """Write tables/, figures/ and report.html. Returns the claims.

    `folder` is that of the runs' file, where the other CSV files are."""
    measures = measures_in(folder)
    artefacts = artefact_tasks(runs, measures, experiments, papers)
    tasks: list[Task] = [
        partial(findings, runs, papers),
        partial(_facts, runs, folder, list(experiments)),
        *(task for _, task in artefacts),
    ]
    for name in "tables", "figures":
        (output / name).mkdir(parents=True, exist_ok=True)
    found, facts, *drawings = results_of(tasks, threads)
    drawn: dict[str, list[Table | Picture]] = {}
    for (section, _), own in zip(artefacts, drawings, strict=True):
        for drawing in own:
            write_drawing(drawing, output)
            drawn.setdefault(section, []).append(drawing.shown)
    claims = with_claims(found, papers)
    write_drawing(table_drawing(claims_table(claims)), output)
    _write_paper(drawn, output, title)
    if len(values := best_known.best_known(runs)):
        write_text(output / best_known.FILE, as_csv(values))
    facts["warnings"] += [it for paper in papers for it in paper.warnings(measures)]
    has_paper = any(len(runs_for(it, runs)) for it in papers if it.claims)
    sources = {paper.name: paper.citation for paper in papers}
    page = _render(
        title=title,
        sources=sources,
        claims=claims,
        is_snapshot=all(it.is_the_snapshots for it in claims),
        rule=RULE,
        overview=overview(runs, papers, claims) if has_paper else [],
        papers={name: drawn[name] for name in dict.fromkeys([*sources, *drawn]) if name in drawn},
        **facts,
    )
    write_text(output / "report.html", page)
    return claims
