"""The commands for a user's own part or solver."""

import ast
import json
import keyword
import re
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import click

import nearclique
from nearclique.cli.commands import Argument
from nearclique.cli.flags import AsJson, Options
from nearclique.solvers.naming.options import assignments
from nearclique.solvers.parts.declaration import KINDS
from nearclique.support.errors import InputError, unknown_name

Name = Annotated[str, Argument(metavar="NAME", help="The file is NAME.py.")]


def _write_template(kind: str, name: str, as_json: bool, next_step: str) -> None:
    path = Path(name if name.endswith(".py") else f"{name}.py")
    template = (files("nearclique.templates") / f"{kind}.py").read_text()
    function = re.sub(r"\W", "_", path.stem, flags=re.ASCII)
    code = ast.walk(ast.parse(template))
    imported = {it.id for it in code if isinstance(it, ast.Name)} | {"Node"}
    if not function.isidentifier() or keyword.iskeyword(function) or function in imported:
        function = f"my_{function}"
    if path.exists():
        raise InputError(f"{path} exists already; it was left as it is")
    text = template.replace("NAME.py", path.name.replace("\\", "")).replace("NAME", function)
    path.write_text(text, encoding="utf-8")
    said = f"Wrote {path}. Edit it, then: {next_step.format(path)}"
    print(json.dumps({"file": str(path)}) if as_json else said)


def new_bound(name: Name, as_json: AsJson = False) -> None:
    """Write a working bound to start from."""
    _write_template("bound", name, as_json, "nearclique check-bound {}")


def new_part(
    kind: Annotated[str, Argument(metavar="KIND", help=f"One of {', '.join(KINDS)}.")],
    name: Name,
    as_json: AsJson = False,
) -> None:
    """Write a working part of a solver to start from."""
    if kind not in KINDS:
        raise unknown_name("kind of part", kind, KINDS)
    _write_template(kind, name, as_json, "nearclique check-part {}")


def new_solver(name: Name, as_json: AsJson = False) -> None:
    """Write a working Python solver to start from."""
    _write_template("solver", name, as_json, "snakemake --cores 8 --config solver_files=[{}]")


def check_bound(
    file: Annotated[Path, Argument(metavar="FILE", help="A bound's Python file.")],
    as_json: AsJson = False,
) -> None:
    """Test a bound for soundness against exhaustive search on thousands of small nodes."""
    check = nearclique.check_bound(file)
    from nearclique.harness.execution.vetting import describe_check

    print(json.dumps(asdict(check)) if as_json else describe_check(check))
    raise click.exceptions.Exit(0 if check.sound else 1)


def check_part(
    file: Annotated[Path, Argument(metavar="FILE", help="A part's Python file.")],
    option: Options = None,
    as_json: AsJson = False,
) -> None:
    """Test a part for soundness against exhaustive search on thousands of small graphs."""
    check = nearclique.check_part(file, assignments(option or []))
    from nearclique.harness.execution.vetting import describe_check

    print(json.dumps(asdict(check)) if as_json else describe_check(check))
    raise click.exceptions.Exit(0 if check.sound else 1)
