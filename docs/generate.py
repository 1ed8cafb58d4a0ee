"""Write reference.md from the code: python docs/generate.py. A test fails if it is out of date."""

import inspect
import re
from pathlib import Path

import click

from nearclique.cli.main import app
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.harness.planning.lineup import Lineup
from nearclique.harness.planning.settings import Settings
from nearclique.harness.records.runs_csv import run_columns
from nearclique.problems.registry import find_problem
from nearclique.solvers.external.program import Program
from nearclique.solvers.naming.registry import SOLVERS
from nearclique.solvers.parts.declaration import KINDS, PACKAGES
from nearclique.support.source_files import source_of

PAGE = Path(__file__).with_name("reference.md")
READING = {"--format", "--sheet", "--columns", "--weight", "--min-weight", "--absolute", "--json"}
COLUMNS = {  # of runs.csv
    "experiment suite graph problem solver k q gamma defects threads seed repeat": "Which run.",
    "status note": "[How it ended](experiments.md#checks), and why it is wrong or crashed.",
    "size upper_bound published_size": "The best set, a proven bound, and the published optimum.",
    "confirmed_by": "The other solvers that finished with this answer, or `published`.",
    "unchecked": "An external solver gave the size without the set.",
    "count hash": "An enumeration's sets, whatever their order.",
    "links correct_links": "The predicted links, and those within a known complex.",
    "sizes upper_bounds witnesses": "A profile's lists, as JSON, with one set for each size.",
    "nodes seconds": "Of the solver alone, without reading or compiling.",
    "start_seconds preprocess_seconds": "The time until the first solution, and until the search.",
    "initial_size reduced_vertices reduced_edges": "That solution, and the graph that is left.",
    "pruned": "What each part removed, as `PART:VERTICES:EDGES:NODES`.",
    "solver_memory": "The graph plus what the search adds, in bytes. Only Linux measures it.",
    "cpu_seconds peak_memory": "Of the whole process, with Python.",
    "probe_seconds disturbed": "The time of a fixed task before it; whether it was denied its CPU.",
    "time_limit memory_limit cpu machine": "The conditions. `machine` is a row of `machines.csv`.",
    "code stale": "The fingerprint of its code, and whether today's differs.",
    "vertices edges max_degree degeneracy differs": "The graph, and whether the paper's differs.",
    "largest_subgraph": "The vertices of MfDS's largest subproblem.",
    "regular_core right_degrees": "For dOmega: whether the last core is regular, and how many "
    "vertices have 0, 1, 2, ... later neighbours.",
    "subgraphs subgraph_vertices subgraph_seconds": "The subgraphs that dOmega generated.",
    "cover_calls cover_sizes cover_seconds": "Its calls to vertex cover.",
}


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(it.replace('|', '&#124;') for it in row)} |" for row in lines)


def listed(names):
    return ", ".join(f"`{it}`" for it in names)


def first_sentence(text):
    return re.split(r"(?<=\.) ", " ".join(text.partition("\n\n")[0].split()))[0]


def commands():
    rows = []
    for name, command in app.commands.items():
        arguments = [
            it.human_readable_name for it in command.params if isinstance(it, click.Argument)
        ]
        flags = [it.opts[0] for it in command.params if isinstance(it, click.Option)]
        if not command.hidden:
            usage = " ".join([name, *arguments])
            flags = [it for it in flags if it not in READING]
            rows.append([f"`{usage}`", first_sentence(command.help), listed(flags)])
    return table(["Command", "What it does", "Its flags"], rows)


def solvers():
    groups = {}
    for it in (it for it in SOLVERS if not it.bound_only and it.problem != "profile"):
        key = find_problem(it.problem).command, it.citation, it.threaded
        groups.setdefault(key, []).append(it.name)
    rows = [
        [f"`{command}`", listed(names), citation, "yes" * threaded]
        for (command, citation, threaded), names in sorted(
            groups.items(), key=lambda it: it[0][0], reverse=True
        )
    ]
    return table(["Command", "Solvers", "From", "Threads"], rows)


def parts():
    rows = []
    for kind, (field, *_) in KINDS.items():
        links = [
            f"[`{path.stem}`](../src/{path.as_posix().rpartition('/src/')[2]})"
            for path in sorted(source_of(PACKAGES[field]).parent.glob("*.py"))
            if re.search(rf"^@{kind}", path.read_text(), re.MULTILINE)
        ]
        rows += [[kind, ", ".join(links)]] if links else []
    return table(["Kind", "Parts"], rows)


def keys(*models):
    """The fields that have a comment after `#:`. A default is shown unless it is empty."""
    rows, field = [], r"((?:    #: .*\n)+)    (\w+): .*?(?: = (?:Path\()?(.*?)\)?)?$"
    for model in models:
        for comment, name, usual in re.findall(field, inspect.getsource(model), re.MULTILINE):
            meaning, usual = " ".join(comment.replace("#:", "").split()), usual.strip('"').lower()
            is_empty = usual in ("", "[]", "{}", "none", "false")
            rows.append([f"`{name}`" if is_empty else f"`{name}: {usual}`", meaning])
    return table(["Key", "Meaning"], rows)


def columns():
    described = [name for names in COLUMNS for name in names.split()]
    assert sorted(described) == sorted(run_columns()), set(described) ^ set(run_columns())
    return table(["Columns", "Meaning"], [[listed(it.split()), COLUMNS[it]] for it in COLUMNS])


def page():
    return f"""# Reference

<!-- docs/generate.py writes this page from the code. -->

## Commands

`nearclique COMMAND --help` explains each flag, and gives an example. Every command also takes
`--json`, and one with a GRAPH takes the flags that say [how a file is read](formats.md).

{commands()}

## Solvers

`--solver` takes these names, in any letter case. The default is `Ladder`, and for `enumerate` it is
`WODC_E`.

{solvers()}

## Parts

Each name leads to the part's file, which gives its rule and its paper, and says why it is sound.
[rivals.py](../src/nearclique/solvers/rivals.py) lists the parts of each solver.

{parts()}

## Settings

[The configuration](../config/README.md) says where these go. A value beside a key is its default.

{keys(Settings, Lineup)}

## Keys of an experiment

An experiment can also have its own `time_limit`, `threads`, `published_only`, `variants`, `ablate`
and `sweep`. Under `presets`, it can give other keys for each preset.

{keys(Experiment)}

## Keys of a table or figure

{keys(Artefact)}

## Keys of an external solver

{keys(Program)}

## Columns of runs.csv

Each option, counter and parameter of yours is a further column. `problem_outline` describes a
problem of yours, so that a report needs none of its code.

{columns()}
"""


if __name__ == "__main__":
    PAGE.write_text(page())
