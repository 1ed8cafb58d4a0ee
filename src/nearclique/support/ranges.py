"""Ranges of numbers in names and settings: `1..3`, `20..100+20` and `100..800x2`."""

import re
from decimal import Decimal
from itertools import product

from nearclique.support.errors import InputError

MOST_VALUES = 1000
NUMBER = r"\d+(?:\.\d+)?"
RANGE = rf"{NUMBER}\.\.{NUMBER}(?:[+x]{NUMBER})?"
_FORMS = "FIRST..LAST, FIRST..LAST+STEP or FIRST..LASTxFACTOR"


def spelt(value: Decimal) -> str:
    return format(value.normalize(), "f")


def values_of(text: str) -> list[str]:
    """Those of a range; any other text stands for itself."""
    if ".." not in text:
        return [text]
    if not (found := re.fullmatch(rf"(-?{NUMBER})\.\.(-?{NUMBER})(?:([+x])({NUMBER}))?", text)):
        raise InputError(f"{text} is not a range; write {_FORMS}")
    value, last, step = Decimal(found[1]), Decimal(found[2]), Decimal(found[4] or 1)
    multiplies = found[3] == "x"
    if value > last:
        raise InputError(f"the range {text} ends before it starts")
    if not found[3] and (value % 1 or last % 1):
        raise InputError(f"the range {text} needs a step, as in {text}+0.1")
    if (step <= 1 or value <= 0) if multiplies else step == 0:
        raise InputError(f"the range {text} never reaches its end")
    values = []
    while value <= last:
        values.append(spelt(value))
        value = value * step if multiplies else value + step
        if len(values) > MOST_VALUES:
            raise InputError(f"the range {text} has more than {MOST_VALUES:,} values")
    return values


def expanded(name: str) -> list[str]:
    """The name with each choice of values for the ranges in it."""
    pieces = re.split(f"({RANGE})", name)
    choices = [values_of(it) if i % 2 else [it] for i, it in enumerate(pieces)]
    names = ["".join(it) for it, _ in zip(product(*choices), range(MOST_VALUES + 1), strict=False)]
    if len(names) > MOST_VALUES:
        raise InputError(f"{name} names more than {MOST_VALUES:,} graphs")
    return names
