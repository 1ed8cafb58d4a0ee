"""From an annotated function to a command of click's.

A parameter is annotated as in `Annotated[int, Option("-k", help=...)]`. Without such a note it is
an argument.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping
from importlib import import_module
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, NamedTuple, get_args, get_origin

import click


class Option(NamedTuple):
    flag: str = ""  # by default, that of the parameter's name
    help: str = ""
    metavar: str | None = None


class Argument(NamedTuple):
    help: str = ""
    metavar: str | None = None


class _Command(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """click itself says nothing of the arguments."""
        notes = [(it.human_readable_name, vars(it).get("note")) for it in self.params]
        if described := [(name, note) for name, note in notes if note]:
            with formatter.section("Arguments"):
                formatter.write_dl(described)
        super().format_options(ctx, formatter)


def _parameter(given: inspect.Parameter) -> click.Parameter:
    is_annotated = get_origin(given.annotation) is Annotated
    kind, note = get_args(given.annotation) if is_annotated else (given.annotation, Argument())
    kind = get_args(kind)[0] if isinstance(kind, UnionType) else kind  # without its None
    is_list = get_origin(kind) is list
    kind = get_args(kind)[0] if is_list else kind
    traits: dict[str, Any] = {"metavar": note.metavar, "required": given.default is given.empty}
    traits["type"] = click.Path(path_type=Path, readable=False) if kind is Path else kind
    if given.default not in (given.empty, None):
        traits["default"] = given.default
    if is_list:
        traits["callback"] = lambda _context, _parameter, values: list(values)
    if isinstance(note, Argument):
        if note.metavar and not traits["required"]:
            traits["metavar"] = f"[{note.metavar}]" + "..." * is_list
        argument = click.Argument([given.name], nargs=-1 if is_list else 1, **traits)
        vars(argument)["note"] = note.help
        return argument
    names = [note.flag or f"--{given.name.replace('_', '-')}", given.name]
    traits |= {"help": note.help, "multiple": is_list, "show_default": kind is not bool}
    return click.Option(names, is_flag=kind is bool or None, **traits)


def parameters_of(function: Callable[..., None]) -> list[click.Parameter]:
    return [*map(_parameter, inspect.signature(function).parameters.values())]


def command_of(function: Callable[..., None], name: str, epilog: str = "") -> click.Command:
    params, help = parameters_of(function), inspect.getdoc(function) or ""
    summary = " ".join(help.partition("\n\n")[0].split())
    return _Command(
        name, callback=function, params=params, help=help, short_help=summary, epilog=epilog
    )


class LazyCommands(Mapping[str, click.Command]):
    """Each one's module is imported only when it is asked for."""

    def __init__(self, examples: dict[str, str]) -> None:
        """By "module:function", a line that shows it and starts with the command's name."""
        self.places = {example.split()[0]: place for place, example in examples.items()}
        self.examples = examples

    def __getitem__(self, name: str) -> click.Command:
        module, _, function = self.places[name].partition(":")
        found = getattr(import_module(f"nearclique.cli.{module}"), function)
        if isinstance(found, click.Command):
            return found
        return command_of(found, name, f"Example: nearclique {self.examples[self.places[name]]}")

    def __iter__(self) -> Iterator[str]:
        return iter(self.places)

    def __len__(self) -> int:
        return len(self.places)
