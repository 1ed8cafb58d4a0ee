"""runs.csv: its columns, and reading it. docs/reference.md says what each column means."""

import json
from pathlib import Path
from typing import Annotated

import pandas as pd
from pydantic import AfterValidator, FilePath

from nearclique.harness.records import version1
from nearclique.problems.from_file import Outline, problem_of, read_problem
from nearclique.problems.registry import add_problem, problems
from nearclique.problems.status import Status
from nearclique.support.csv_text import read_csv
from nearclique.support.errors import InputError

# The problems give the types of their own columns, and further ones come after these.
_ORDER = """experiment suite graph solver k q gamma defects threads seed repeat status size count
hash unchecked upper_bound published_size nodes seconds preprocess_seconds initial_size
reduced_edges largest_subgraph regular_core subgraph_seconds cover_seconds subgraphs
subgraph_vertices cover_calls cover_sizes links correct_links cpu_seconds peak_memory time_limit
memory_limit vertices edges max_degree degeneracy differs cpu note right_degrees problem stale code
machine start_seconds reduced_vertices pruned probe_seconds solver_memory disturbed confirmed_by"""
_TYPES = {  # the rest are whole numbers
    "str": "experiment suite graph solver status cpu note right_degrees problem code machine "
    "pruned confirmed_by",
    "bool": "unchecked differs stale disturbed",
    "float": "seconds preprocess_seconds subgraph_seconds cover_seconds cpu_seconds time_limit "
    "start_seconds probe_seconds",
}
OUTLINE = "problem_outline"  # a further column, in the rows of a user's problem
PUBLISHED = "published"  # in the column confirmed_by
_NEEDED = "experiment", "suite", "graph", "edges", "solver", "status", "seconds", "time_limit"
_USUAL = {"threads": 1, "repeat": 0} | dict.fromkeys(_TYPES["bool"].split(), False)


def run_columns() -> dict[str, str]:
    """With their types."""
    columns = dict.fromkeys(_ORDER.split(), "Int64")
    columns |= {name: kind for kind, names in _TYPES.items() for name in names.split()}
    for problem in problems().values():
        columns |= problem.columns
    return columns


def _added(file: Path) -> Path:
    problem = read_problem(file)
    for name in {*problem.parameters.names()} & {*_ORDER.split()} - {"k", "q", "gamma", "defects"}:
        raise InputError(f"{file}: rename the parameter {name}: runs.csv has a column of that name")
    add_problem(problem)
    return file


# As a field of a pydantic model, it makes its problem known to the fields that come after it.
ProblemFile = Annotated[FilePath, AfterValidator(_added)]


def _learn_problems(runs: pd.DataFrame) -> None:
    """The users' problems that these rows outline, and that are not known yet."""
    if OUTLINE in runs:
        for name, outline in runs[["problem", OUTLINE]].dropna().drop_duplicates().to_numpy():
            if name not in problems():
                add_problem(problem_of(name, Outline(**json.loads(outline))))


def read_runs(path: Path) -> pd.DataFrame:
    """A column that the file lacks is empty, so a runs.csv from an earlier release opens."""
    try:
        runs = read_csv(path, dtype=run_columns())
        _learn_problems(runs)
        columns = run_columns()
        runs = runs.astype(
            {it: columns[it] for it in runs if it in columns.keys() - _ORDER.split()}
        )
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is not a runs.csv: {' '.join(str(error).split())}") from None
    if lacking := [it for it in _NEEDED if it not in runs]:
        raise InputError(f"{path} is not a runs.csv: it has no column {lacking[0]}")
    absent = {name: _USUAL.get(name) for name in columns if name not in runs}
    runs = runs.assign(**absent)
    if "problem" in absent:
        runs["problem"] = version1.problems_of_rows(runs)
    if "confirmed_by" in absent:
        runs["confirmed_by"] = _confirmers(runs)
    return runs.astype({name: columns[name] for name in absent})


def _confirmers(runs: pd.DataFrame) -> pd.Series:
    """As far as the rows of an earlier release tell."""
    exact = runs[runs["status"] == Status.OPTIMAL]
    same = exact[["graph", "edges", "problem", "k", "q", "gamma", "defects", "size", "count"]]
    answers = same.groupby(list(same), dropna=False).ngroup()
    solvers = exact["solver"].groupby(answers).unique().map(set).to_dict()
    others = [
        "; ".join(sorted(solvers[it] - {own})) or None
        for it, own in zip(answers, exact["solver"], strict=True)
    ]
    return pd.Series(others, exact.index, object).mask(exact["published_size"].notna(), PUBLISHED)


def distinct(runs: pd.DataFrame) -> pd.DataFrame:
    """Each run once, whatever its suites and experiments, under the highest time limit that they
    gave it. The edges tell namesakes apart."""
    parameters = {name for it in problems().values() for name in it.parameters.names()}
    run = ["graph", "edges", "problem", "solver", "threads", "repeat"]
    run += parameters.intersection(runs.columns)
    highest = runs.groupby(run, dropna=False)["time_limit"].transform("max")
    is_outdone = runs["time_limit"] < highest
    return runs[~is_outdone].drop_duplicates(run)
