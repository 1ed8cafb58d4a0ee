"""Draw the manual's figures and verdicts from the snapshot.

    python benchmarks/snapshot.py [--take FOLDER] [--check]

--take first puts a pipeline's experiments into the snapshot. --check writes nothing, and fails if a
page or a picture differs from what the snapshot gives.
"""

import argparse
import re
import shutil
import sys
import tempfile
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.image import imread
from snapshot_text import BLOCKS, Snapshot, verdicts_file

from nearclique.analysis.report.artefacts import draw_artefacts
from nearclique.analysis.report.verdicts import SNAPSHOT
from nearclique.analysis.tables import best_known
from nearclique.harness.planning.experiment import load_experiments
from nearclique.harness.records.results_folder import Results, add_results, set_aside
from nearclique.harness.records.runs_csv import read_runs
from nearclique.papers import all_papers
from nearclique.support.csv_text import as_csv, read_csv

ROOT = Path(__file__).parents[1]
FOLDER, PICTURES = ROOT / "results/snapshot", ROOT / "docs/pictures"
FIGURES = "state-of-the-art", "dnbk-figure5"
# To keep the snapshot under 8 MB, it lacks what none of its tables and figures shows.
UNUSED = ["cpu_seconds", "peak_memory", "pruned", "memory_limit", "code", "stale"]
DETAILS = ["start_seconds", "preprocess_seconds", "initial_size", "max_degree"]
DETAILS += ["reduced_vertices", "reduced_edges"]
SHOWING_DETAILS = "wodc", "domega"  # how the names of those experiments start
BLOCK = re.compile(r"(<!-- snapshot: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def trimmed(runs):
    runs.loc[~runs["experiment"].str.startswith(SHOWING_DETAILS), DETAILS] = None
    # Of the runs that found the same sizes, the best-known values take the first one's sets.
    runs.loc[runs["sizes"].notna() & runs.duplicated(["graph", "edges", "sizes"]), "witnesses"] = (
        "[]"
    )
    return runs.drop(columns=UNUSED)


def take(source):
    """Its experiments replace those of the same names, without the paths of their machine."""
    tables = {it.name: read_csv(source / f"{it.name}.csv", dtype=object) for it in fields(Results)}
    new = Results(**tables | {"runs": read_runs(source / "runs.csv")})
    new.runs["note"] = new.runs["note"].str.replace(r"(?<![\w.])/[\w./+-]*/", "", regex=True)
    new.graphs["source"] = new.graphs["source"].str.replace(r"^/.*/", "mirror/", regex=True)
    with tempfile.TemporaryDirectory() as scratch:
        merged = shutil.copytree(FOLDER, Path(scratch) / FOLDER.name)
        set_aside(merged)
        add_results(merged, new, lambda solver, problem: "", not new.tightness.empty)
        for name in tables:
            table = read_csv(merged / f"{name}.csv", dtype=object)
            (FOLDER / f"{name}.csv").write_text(as_csv(trimmed(table) if name == "runs" else table))


def pages(snapshot):
    """The text that each page should have."""

    def redrawn(match):
        return f"{match[1]}{BLOCKS[match[2]](snapshot)}\n{match[3]}"

    paths = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    texts = {path: BLOCK.sub(redrawn, path.read_text()) for path in paths}
    texts[SNAPSHOT] = verdicts_file(snapshot)
    texts[FOLDER / best_known.FILE] = as_csv(snapshot.best_known)
    return texts


def pictures(runs, scratch):
    """Each committed picture, and a fresh one."""
    experiments = {
        name: it.model_copy(update={"artefacts": [a for a in it.artefacts if a.name in FIGURES]})
        for name, it in load_experiments(ROOT / "config", [], FOLDER.name).items()
    }
    draw_artefacts(runs, pd.DataFrame(), experiments, all_papers(), scratch)
    return {PICTURES / f"{it}.png": scratch / "figures" / f"{it}.png" for it in FIGURES}


def look_alike(first, second):
    """A few pixels may differ between builds of the drawing library."""
    first, second = imread(first), imread(second)
    return first.shape == second.shape and (np.abs(first - second) > 0.25).sum() < 50


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--take", type=Path, metavar="FOLDER")
    parser.add_argument("--check", action="store_true")
    options = parser.parse_args()
    if options.take:
        take(options.take)
    runs = read_runs(FOLDER / "runs.csv")
    snapshot = Snapshot(runs, read_csv(FOLDER / "machines.csv", dtype=str))
    with tempfile.TemporaryDirectory() as scratch:
        texts = {it: new for it, new in pages(snapshot).items() if it.read_text() != new}
        drawn = pictures(runs, Path(scratch))
        drawn = {it: new for it, new in drawn.items() if not (it.exists() and look_alike(it, new))}
        changed = ", ".join(it.name for it in [*texts, *drawn])
        if options.check:
            sys.exit(f"These differ from the snapshot: {changed}" if changed else 0)
        for path, text in texts.items():
            path.write_text(text)
        for path, new in drawn.items():
            shutil.copyfile(new, path)
    print(f"Rewrote {changed or 'nothing'}.")


if __name__ == "__main__":
    main()
