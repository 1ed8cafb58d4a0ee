"""The names of generated graphs, such as `gnp-n200-p0.5-s1`, and of samples, such as `lesmis@40%`.

docs/graphs.md defines them. generators.py makes the graphs.
"""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from nearclique.graphs.limits import MAX_VERTICES
from nearclique.support.errors import InputError
from nearclique.support.ranges import NUMBER, expanded, spelt

# Each family's example names its parameters, in order.
EXAMPLES = {
    "gnp": "gnp-n200-p0.5-s1",
    "powerlaw": "powerlaw-n10000-d10-e2.5-s1",
    "planted": "planted-n500-p0.1-t20-m5-s1",
    "geometric": "geometric-n1000-r0.1-s1",
}
MOST_EDGES = 500_000_000
_WHOLE = "ntms"
_LIMITS = {"n": (1, MAX_VERTICES), "p": (0, 1), "r": (0, 2), "s": (0, 2**32 - 1), "e": (2.01, 10)}
_SAMPLE = re.compile(rf"(.+)@({NUMBER})%(edges)?(?:-s(\d{{1,9}}))?")


@dataclass(frozen=True)
class Generated:
    family: str
    values: dict[str, float]  # by letter

    @property
    def name(self) -> str:
        values = (f"{letter}{spelt(Decimal(str(it)))}" for letter, it in self.values.items())
        return "-".join([self.family, *values])

    @property
    def most_edges(self) -> int:
        """Roughly."""
        n, given = self.values["n"], self.values.get
        share = given("p", min(1, math.pi * given("r", 0) ** 2))
        return int(share * n * n / 2 + given("d", 0) * n / 2 + given("t", 0) ** 2 / 2)


@dataclass(frozen=True)
class Sample:
    base: str  # a file, or the name of a graph
    percent: float
    of_edges: bool
    seed: int


def _family_of(name: str) -> str:
    family = re.split("-(?=[a-z][-.\\d])|$", name)[0]
    return family if family in EXAMPLES else ""


def _generated(name: str) -> Generated:
    family, *given = name.split("-")
    letters = [it[0] for it in EXAMPLES[family].split("-")[1:]]
    values: dict[str, float] = {}
    for part in given:
        if not re.fullmatch(f"[{''.join(letters)}]{NUMBER}", part) or part[0] in values:
            raise InputError(f"{name}: {part!r} does not fit the form {EXAMPLES[family]}")
        letter, value = part[0], float(part[1:])
        least, most = _LIMITS.get(letter, (0, math.inf))
        if not least <= value <= most or (letter in _WHOLE and not value.is_integer()):
            kind = "a whole number" if letter in _WHOLE else "a number"
            span = f" from {least:,} to {most:,}" * (letter in _LIMITS)
            raise InputError(f"{name}: {letter} must be {kind}{span}")
        values[letter] = int(value) if letter in _WHOLE else value
    for letter in (it for it in letters if it not in values):
        raise InputError(f"{name}: it lacks {letter}, as in {EXAMPLES[family]}")
    found = Generated(family, {letter: values[letter] for letter in letters})
    n, t, m, d = (values.get(letter, 0) for letter in "ntmd")
    faults = {
        "the planted set, of t vertices, is larger than the graph": t > n,
        "m is more than the number of pairs in the planted set": m > t * (t - 1) // 2,
        "the average degree d must be below n": d >= n,
        f"it would have more than {MOST_EDGES:,} edges": found.most_edges > MOST_EDGES,
    }
    for fault in (text for text, holds in faults.items() if holds):
        raise InputError(f"{name}: {fault}")
    return found


def is_recipe(name: str) -> bool:
    """Whether it is meant as a generated graph or a sample, rightly spelt or not."""
    return bool(_family_of(name) or re.search(r".@[\d.-]", name.rpartition("/")[2]))


def recipe_of(name: str) -> Generated | Sample:
    if ".." in name.rpartition("/")[2]:
        if len(expanded(name)) == 1 and expanded(name) == [name]:
            raise InputError(f"{name}: write a range as 1..3, 20..100+20 or 100..800x2")
        raise InputError(f"{name} is a range of graphs, which only an experiment takes")
    if "@" not in name:
        return _generated(name)
    if not (found := _SAMPLE.fullmatch(name)):
        raise InputError(f"{name}: write a sample as GRAPH@40%, GRAPH@40%edges or GRAPH@40%-s2")
    if not 0 < float(found[2]) <= 100:
        raise InputError(f"{name}: the share must be above 0% and at most 100%")
    return Sample(found[1], float(found[2]), bool(found[3]), int(found[4] or 1))


def whole_of(name: str) -> str:
    """The graph that it is a sample of; otherwise itself."""
    return whole_of(found[1]) if (found := _SAMPLE.fullmatch(name)) else name


def parameters_of(name: str) -> dict[str, float]:
    """By letter, with `share` for a sample. Empty for any other graph."""
    try:
        recipe = recipe_of(name) if is_recipe(name) else None
    except InputError:  # a file of such a name
        return {}
    if isinstance(recipe, Sample):
        return parameters_of(recipe.base) | {"share": recipe.percent}
    return recipe.values if recipe else {}


def without(name: str, parameters: set[str]) -> str:
    """The name that graphs share if they differ only in these parameters."""
    if found := _SAMPLE.fullmatch(name):
        seed = f"-s{found[4]}" if found[4] and "s" not in parameters else ""
        share = f"@{found[2]}%{found[3] or ''}"
        share = f", sampled by {found[3] or 'vertices'}" if "share" in parameters else share
        return without(found[1], parameters - {"n", "p", "d", "r"}) + share + seed
    kept = (it for i, it in enumerate(name.split("-")) if not i or it[:1] not in parameters)
    return "-".join(kept) if parameters_of(name) else name
