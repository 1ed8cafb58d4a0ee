"""The arguments that commands share, and how they print facts."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import nearclique
from nearclique.cli.commands import Argument, Option
from nearclique.queries.saving import check_name
from nearclique.support.errors import InputError
from nearclique.support.files import check_picture_name

Source = Callable[[], Any]

GraphName = Annotated[
    str, Argument(metavar="GRAPH", help="A graph file, or a name in the catalogue.")
]
Format = Annotated[
    str | None, Option(help="The file's format, if it is not to be found from the content.")
]
K = Annotated[int, Option("-k", help="How many edges may be missing.")]
TimeLimit = Annotated[
    float | None, Option(help="Stop after this many seconds, with what has been found.")
]
Threads = Annotated[int, Option(help="Threads that share the search, where a solver can.")]
Options = Annotated[
    list[str] | None, Option(metavar="NAME=VALUE", help="Set a numeric option. Repeatable.")
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]


Columns = Annotated[
    str | None,
    Option(metavar="A,B", help="A table's columns of vertices, by name or by number from 1."),
]
Sheet = Annotated[str | None, Option(metavar="NAME", help="A workbook's sheet, by name or number.")]
Weight = Annotated[str | None, Option(metavar="NAME", help="The column or attribute of weights.")]
MinWeight = Annotated[
    float | None, Option(metavar="W", help="Only a pair of at least this weight is an edge.")
]
Absolute = Annotated[bool, Option("--absolute", help="Ignore the sign of a weight.")]
Containing = Annotated[
    list[str] | None, Option(metavar="LABEL", help="Only sets with this vertex. Repeatable.")
]
Save = Annotated[
    Path | None, Option(metavar="FILE", help="Save the answer as .csv, .json or .graphml.")
]
Plot = Annotated[Path | None, Option(metavar="FILE", help="Draw the answer as .png, .pdf or .svg.")]
_READING = {
    "format": Format,
    "sheet": Sheet,
    "columns": Columns,
    "weight": Weight,
    "min_weight": MinWeight,
}


def reading(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command on a graph the flags that say how it is read. Its `source()` reads it;
    without such flags that is left to the interface, which first checks the other arguments."""

    @wraps(command)
    def with_flags(graph: str, **given: Any) -> None:
        flags = {name: given.pop(name) for name in (*_READING, "absolute")}
        is_plain = all(it is None or it is False for it in flags.values())
        command(
            graph, lambda: graph if is_plain else nearclique.read_graph(graph, **flags), **given
        )

    graph, _, *others = inspect.signature(command).parameters.values()
    kind = inspect.Parameter.KEYWORD_ONLY
    flags = [
        inspect.Parameter(name, kind, default=None, annotation=it) for name, it in _READING.items()
    ]
    flags.append(inspect.Parameter("absolute", kind, default=False, annotation=Absolute))
    vars(with_flags)["__signature__"] = inspect.Signature([graph, *others, *flags])
    with_flags.__annotations__ = {it.name: it.annotation for it in (graph, *others, *flags)}
    return with_flags


def check_outputs(graph: str, **files: Path | None) -> None:
    """By flag. A bad name is refused before the search, and not after it."""
    for flag, path in files.items():
        if path is None:
            continue
        if flag != "output":
            (check_picture_name if flag == "plot" else check_name)(path)
        if path.exists() and Path(graph).exists() and path.samefile(graph):
            raise InputError(f"--{flag} would overwrite the graph, {graph}")
        if path.is_dir():
            raise InputError(f"--{flag} needs the name of a file, and {path} is a folder")


def aligned(facts: dict[str, object]) -> str:
    width = max(map(len, facts))
    return "\n".join(f"{name:{width}}  {value}" for name, value in facts.items())
