"""The error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """A file, name or setting that cannot be used. The message is one line naming the cause."""


def unknown_name(kind: str, name: str, valid: Iterable[str]) -> InputError:
    """The error for a mistyped name, with the nearest valid one or a short list of them all."""
    by_lower = {candidate.lower(): candidate for candidate in valid}
    hint = ""
    if nearest := get_close_matches(name.lower(), by_lower, n=1):
        hint = f"; did you mean {by_lower[nearest[0]]}?"
    elif len(by_lower) <= 20:
        hint = f"; choose from {', '.join(by_lower.values())}"
    return InputError(f"unknown {kind} {name!r}{hint}")
