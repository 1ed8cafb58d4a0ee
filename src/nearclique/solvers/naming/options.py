"""A solver's numeric options: where they are declared, and how a name spells their values.

`kDC_mine(share=0.5,depth=3)` is the solver `kDC_mine` with two of its options set.
"""

import ast
import math
import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from nearclique.support.errors import InputError, unknown_name
from nearclique.support.importing import literal_number, syntax_of

Numbers = dict[str, int | float]
_LARGEST = 2**53  # a value travels as a float


@dataclass(frozen=True)
class Options:
    """What a user may set in a solver."""

    own: Numbers = field(default_factory=dict)  # the defaults of those that its search has
    of_parts: Numbers = field(default_factory=dict)  # and of those that its parts' files declare
    values: Numbers = field(default_factory=dict)  # of those that are set

    @property
    def defaults(self) -> Numbers:
        return self.own | self.of_parts

    @property
    def in_effect(self) -> Numbers:
        return self.defaults | self.values

    def with_values(self, values: Numbers) -> "Options":
        """They have been through `checked_values`."""
        return replace(self, values=self.values | values)

    def with_parts(self, files: list[Path]) -> "Options":
        """Parts that give an option the same name share it. A value goes with the last of them."""
        of_parts: Numbers = {}
        for file in files:
            for name, default in options_of_part(file).items():
                if repr(of_parts.setdefault(name, default)) != repr(default):
                    raise InputError(
                        f"{file}: another part has an option {name}, with another default"
                    )
        known = self.own | of_parts
        values = {name: it for name, it in self.values.items() if name in known}
        return replace(self, of_parts=of_parts, values=values)

    def values_among(self, defaults: Numbers) -> Numbers:
        return {name: it for name, it in self.values.items() if name in defaults}


def options_of_part(path: Path) -> Numbers:
    """The defaults in its calls of `option`, without running the file."""
    found: Numbers = {}
    for call in ast.walk(syntax_of(path)):
        if isinstance(call, ast.Call) and ast.unparse(call.func).split(".")[-1] == "option":
            if not re.search(
                r"nearclique\.(parts|bounds\.node|kernels\.options|[\w.]+\.part_options)\b",
                path.read_text("latin-1"),
            ):
                break  # a function of its own
            match [*call.args, *(it.value for it in call.keywords)]:
                case [ast.Constant(str(name)), default] if name.isidentifier():
                    if (value := literal_number(default)) is not None:
                        found[name] = value
                        continue
            raise InputError(
                f"{path}:{call.lineno}: an option takes a plain name and a plain number, as in "
                'option("share", 0.5)'
            )
    return found


def checked_values(solver: str, defaults: Numbers, given: dict[str, object]) -> Numbers:
    """Each with the type of its default."""
    values: Numbers = {}
    for name, text in given.items():
        if not defaults:
            raise InputError(f"{solver} has no options, so {name} cannot be set")
        if name not in defaults:
            raise unknown_name(f"option of {solver}", name, defaults)
        try:
            value = float(str(text))
        except ValueError:
            value = math.nan
        is_whole = isinstance(defaults[name], int)
        if not abs(value) <= _LARGEST or (is_whole and not value.is_integer()):
            wanted = (
                f"a whole number, like its default {defaults[name]}" if is_whole else "a number"
            )
            raise InputError(f"the option {name} must be {wanted}, not {text!r}")
        values[name] = int(value) if is_whole else value
    return values


def assignments(texts: list[str]) -> dict[str, object]:
    """From texts of the form NAME=VALUE."""
    found: dict[str, object] = {}
    for text in texts:
        name, equals, value = (it.strip() for it in text.partition("="))
        if not (name and equals):
            raise InputError(f"an option is given as NAME=VALUE, not as {text!r}")
        if name in found:
            raise InputError(f"the option {name} is given twice")
        found[name] = value
    return found


def spelt_with(solver: str, values: Numbers) -> str:
    pairs = (f"{name}={str(value).removesuffix('.0')}" for name, value in sorted(values.items()))
    return f"{solver}({','.join(pairs)})" if values else solver


def split_name(name: str) -> tuple[str, dict[str, object]]:
    """The solver and the values that `spelt_with` joined."""
    found = re.fullmatch(r"(.+)\(([^()]*=[^()]*)\)", name)
    return (found[1], assignments(found[2].split(","))) if found else (name, {})
