"""Draw the manual's figures and verdicts from the snapshot.

    python benchmarks/snapshot.py [--take FOLDER] [--check]

--take first makes a pipeline's results the snapshot. --check writes nothing, and fails if a page or
a picture differs from what the snapshot gives.
"""

import argparse
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.image import imread
from snapshot_text import BLOCKS, Snapshot, verdicts_file

from nearclique.analysis.report.artefacts import draw_artefacts
from nearclique.analysis.report.verdicts import SNAPSHOT
from nearclique.harness.planning.experiment import load_experiments
from nearclique.harness.records.runs_csv import read_runs
from nearclique.papers import all_papers
from nearclique.support.csv_text import as_csv, read_csv

ROOT = Path(__file__).parents[1]
FOLDER, PICTURES = ROOT / "results/snapshot", ROOT / "docs/pictures"
FIGURES = "state-of-the-art", "dnbk-figure5"
UNUSED = ["cpu_seconds", "peak_memory", "pruned"]  # by any table or figure; they cost a megabyte
BLOCK = re.compile(r"(<!-- snapshot: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def take(source):
    """Without the paths of the machine that made the runs."""
    runs = read_csv(source / "runs.csv", dtype=object).drop(columns=UNUSED, errors="ignore")
    runs["note"] = runs["note"].str.replace(r"(?<![\w.])/[\w./+-]*/", "", regex=True)
    graphs = read_csv(source / "graphs.csv", dtype=object)
    graphs["source"] = graphs["source"].str.replace(r"^/.*/", "mirror/", regex=True)
    for name, table in ("runs.csv", runs), ("graphs.csv", graphs):
        (FOLDER / name).write_text(as_csv(table))
    for name in "machines.csv", "tightness.csv":
        (FOLDER / name).write_text((source / name).read_text())


def pages(snapshot):
    """The text that each page should have."""

    def redrawn(match):
        return f"{match[1]}{BLOCKS[match[2]](snapshot)}\n{match[3]}"

    paths = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    texts = {path: BLOCK.sub(redrawn, path.read_text()) for path in paths}
    return texts | {SNAPSHOT: verdicts_file(snapshot)}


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
    with tempfile.TemporaryDirectory() as scratch:
        texts = {it: new for it, new in pages(Snapshot(runs)).items() if it.read_text() != new}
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
