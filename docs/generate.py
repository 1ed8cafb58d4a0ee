"""Write reference.md from the code: python docs/generate.py. A test fails if it is out of date."""

import ast
import dataclasses
import re
from pathlib import Path

import click

from nearclique.cli.main import app
from nearclique.problems.registry import find_problem
from nearclique.solvers.naming.registry import SOLVERS
from nearclique.solvers.parts.declaration import KINDS, PACKAGES, Declaration
from nearclique.solvers.rivals import RIVALS
from nearclique.support.source_files import source_of

PAGE = Path(__file__).with_name("reference.md")
READING = {"--format", "--sheet", "--columns", "--weight", "--min-weight", "--absolute", "--json"}


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(it.replace('|', '&#124;') for it in row)} |" for row in lines)


def listed(names):
    return ", ".join(f"`{it}`" for it in names)


def sentences(text):
    paragraph = " ".join(text.partition("\n\n")[0].split())
    return re.split(r"(?<=[\w)]\.)(?<!\bal\.) ", paragraph)


def summary(docstring):
    """The first sentence; or all of the first paragraph, if that sentence only names the rule."""
    first, *more = sentences(docstring)
    is_name = ":" not in first and re.search(r"^\S+'s |^The ", first)
    return " ".join([first, *more]) if is_name else first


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
            rows.append([f"`{usage}`", sentences(command.help)[0], listed(flags)])
    return table(["Command", "What it does", "Its flags"], rows)


def solvers():
    groups = {}
    for it in (it for it in SOLVERS if not it.bound_only):
        key = find_problem(it.problem).command, it.citation, it.threaded
        groups.setdefault(key, []).append(it.name)
    rows = [
        [f"`{command}`", listed(names), citation, "yes" * threaded]
        for (command, citation, threaded), names in sorted(
            groups.items(), key=lambda it: it[0][0], reverse=True
        )
    ]
    return table(["Command", "Solvers", "From", "Threads"], rows)


def differences(parts, other):
    names = (it.name for it in dataclasses.fields(Declaration))
    return [it for it in names if getattr(parts, it) != getattr(other, it)]


def declarations():
    """Each by its difference from an earlier one, where that is small."""
    rows, earlier = [], {}
    for name, parts in RIVALS.items():
        near = [it for it in earlier if len(differences(parts, earlier[it])) <= 2]
        fields = differences(parts, earlier[near[0]] if near else Declaration())
        said = [f"{it.replace('_', ' ')}: {listed(parts.declared(it))}" for it in fields]
        rows.append([f"`{name}`", (f"As `{near[0]}`, with " if near else "") + "; ".join(said)])
        earlier |= {} if near else {name: parts}
    return table(["Solver", "Its parts, in the order in which they run"], rows)


def parts():
    tables = []
    for kind, (field, *_) in KINDS.items():
        rows = []
        for path in sorted(source_of(PACKAGES[field]).parent.glob("*.py")):
            if re.search(rf"^@{kind}", text := path.read_text(), re.MULTILINE):
                link = f"[`{path.stem}`](../src/{path.as_posix().rpartition('/src/')[2]})"
                rows.append([link, summary(ast.get_docstring(ast.parse(text)))])
        tables += [table([kind.capitalize(), "What it does"], rows)] if rows else []
    return "\n\n".join(tables)


def page():
    return f"""# Reference

<!-- docs/generate.py writes this page from the code. -->

These tables are for looking things up. [The settings](../config/README.md) and
[the columns of runs.csv](experiments.md#runscsv) have tables of their own.

## Commands

`nearclique COMMAND --help` explains each flag, and gives an example. Every command also takes
`--json`, and one with a GRAPH takes the flags that say [how a file is read](formats.md).

{commands()}

## Solvers

`--solver` takes these names, in any letter case. The default is `Ladder`, and for `enumerate` it is
`WODC_E`. The two dOmega solvers are only for k = 0. In a name, a slash reads "without".

{solvers()}

## The solvers made of parts

{declarations()}

## The parts

[parts.md](parts.md) defines the terms. Each name leads to the part's file, which has the rest
of the rule and says why it is sound.

{parts()}
"""


if __name__ == "__main__":
    PAGE.write_text(page())
