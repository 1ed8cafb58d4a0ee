"""A problem from a user's file, which asks for one largest set. docs/problems.md describes it.

The file's name is the problem's. Its function `check(graph, vertices, ...)` judges a set, and that
function's further parameters are the problem's. An outline holds all that tables and figures need,
so runs.csv carries it, and a report runs none of the user's code.
"""

import ast
import json
import math
import operator
from collections.abc import Callable
from dataclasses import asdict, dataclass, make_dataclass
from fractions import Fraction
from functools import cache, partial
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.problems import one_set
from nearclique.problems.density import gamma_text
from nearclique.problems.one_set import LargestSet, listing_fault
from nearclique.problems.problem import Parameters, Problem
from nearclique.support.errors import InputError
from nearclique.support.explaining import explain
from nearclique.support.importing import load_module, parameters_in, stated_text

_WHOLE = "k", "q", "defects"  # as in the built-in problems, whose columns they share
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
}


@dataclass(frozen=True)
class Outline:
    example: dict[str, int | float]  # a value of each parameter, which gives its type
    nontrivial_size: str = ""  # a formula in the parameters

    def as_text(self) -> str:
        return json.dumps(asdict(self))


def _value_of(formula: ast.expr, values: dict[str, Any]) -> Any:
    match formula:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name(name) if name in values:
            return values[name]
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value_of(left, values), _value_of(right, values))
    raise SyntaxError


def _size_by(formula: str, values: dict[str, Any]) -> int:
    try:
        return math.ceil(_value_of(ast.parse(formula or "0", mode="eval").body, values))
    except (SyntaxError, ZeroDivisionError):
        raise InputError(
            f"NONTRIVIAL_SIZE cannot be {formula!r}: it takes numbers, the parameters, and + - * /"
        ) from None


def as_arguments(parameters: Parameters) -> dict[str, Any]:
    """For a user's function. A gamma is exact."""
    given = parameters.given()
    return given | ({"gamma": Fraction(given["gamma"])} if "gamma" in given else {})


def _typed(name: str, value: Any, example: int | float) -> Any:
    if name == "gamma":
        return gamma_text(value)
    is_whole = isinstance(example, int)
    if not isinstance(value, Real) or not math.isfinite(value) or (is_whole and float(value) % 1):
        raise InputError(f"{name} must be a {'whole ' * is_whole}number, not {value!r}")
    return int(float(value)) if is_whole else float(value)


@cache
def _parameters_of(outline_text: str) -> type[Parameters]:
    """One class for one outline, so that its instances compare equal."""
    outline = Outline(**json.loads(outline_text))

    def convert(self: Parameters) -> None:
        for name, example in outline.example.items():
            vars(self)[name] = _typed(name, getattr(self, name), example)

    def nontrivial_size(self: Parameters) -> int:
        return _size_by(outline.nontrivial_size, as_arguments(self))

    methods = {"__post_init__": convert, "nontrivial_size": nontrivial_size}
    return make_dataclass(
        "OwnParameters", list(outline.example), bases=(Parameters,), namespace=methods, frozen=True
    )


def _check(file: Path | None, graph: Graph, parameters: Parameters, answer: LargestSet) -> str:
    if (fault := listing_fault(graph, answer)) or not answer.vertices:
        return fault
    assert file
    vertices = np.flatnonzero(np.isin(graph.labels, answer.vertices)).tolist()
    check = load_module(file).check
    try:
        said = check(graph, vertices, **as_arguments(parameters))
    except Exception as error:
        raise InputError(explain(error, file)) from None
    if isinstance(said, bool | np.bool_):
        return "" if said else f"its set fails the check of {file.name}"
    if not isinstance(said, str):
        raise InputError(
            f"{file}: check must return a text that says what is wrong, or an empty one, or else "
            f"True or False; it returned {said!r:.60}"
        )
    return said


def problem_of(name: str, outline: Outline, file: Path | None = None) -> Problem[Any, LargestSet]:
    """Without a file, it serves only to read runs."""
    kind = _parameters_of(outline.as_text())
    types = {
        it: "Int64" if isinstance(value, int) else "float" for it, value in outline.example.items()
    }
    return Problem(
        name=name,
        parameters=kind,
        answer=LargestSet,
        example=kind(**outline.example),
        columns=types | one_set.COLUMNS | ({"gamma": "str"} if "gamma" in types else {}),
        check=partial(_check, file),
        contradiction=one_set.contradiction,
        nontrivial_size=outline.nontrivial_size,
        file=file,
        outline=outline.as_text(),
    )


def read_problem(file: Path) -> Problem[Any, LargestSet]:
    """Without running the file."""
    given = parameters_in(file, "check")
    if given is None or len(given) < 3:
        raise InputError(f"{file}: it needs a function such as check(graph, vertices, k)")
    example = {name: 1 if it is None else it for name, it in [*given.items()][2:]}
    for name in _WHOLE:
        if isinstance(example.get(name), float):
            raise InputError(
                f"{file}: {name} is a whole number in runs.csv; give yours another name"
            )
    try:
        problem = problem_of(
            file.stem, Outline(example, stated_text(file, "NONTRIVIAL_SIZE")), file
        )
        problem.example.nontrivial_size()
    except InputError as error:
        raise InputError(f"{file}: {error}".replace(f"{file}: {file}", str(file))) from None
    return problem
