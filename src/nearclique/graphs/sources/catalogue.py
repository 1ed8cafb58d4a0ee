"""The benchmark graphs: names, suites, sizes, addresses and published optima.

Sizes and optima are those of the papers, with these corrections: jazz has 2,742 edges and
socfb-nips-ego 2,981. `netscience` is the largest component of DIMACS10's graph of that name, as in
the paper.
"""

import csv
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from nearclique.support.errors import InputError, unknown_name

DATA = Path(__file__).parent / "data"
SUITE_TITLES = {
    "ndr": "NDR",
    "socfb": "Socfb",
    "dimacs10-snap": "DIMACS10&SNAP",
    "dimacs2": "DIMACS2",
    "wodc": "WODC's graphs",
    "ppi": "Protein interactions",
    "domega": "dOmega's graphs",
}
# Shaowei Cai's copy of the suite ndr, which the papers used, and the Internet Archive's of socfb.
_NDR_BUNDLE = "https://lcs.ios.ac.cn/~caisw/Resource/realworld%20graphs.tar.gz"
_FACEBOOK_BUNDLE = "https://archive.org/download/oxford-2005-facebook-matrix/facebook100.zip"
_SPELT_APART = {"JohnsHopkins55": "Johns Hopkins55", "NotreDame57": "Notre Dame57"}  # in the latter


@dataclass(frozen=True)
class Address:
    url: str
    member: str  # the file inside an archive, where known
    bundled: bool = False  # whether the archive is a large one, of many graphs

    @property
    def file_name(self) -> str:
        return unquote(self.url.rsplit("/", 1)[-1])


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    suites: tuple[str, ...]
    vertices: int
    edges: int | None  # None where no exact count is published
    most_edges: int
    optima: dict[int, int]  # by k; published only where it is at least k + 2
    builtin: Path | None
    addresses: tuple[Address, ...]
    dense_optima: dict[str, int] = field(default_factory=dict)  # as in {"gamma=0.9": 30}

    def has_edge_count(self, count: int | None) -> bool:
        """True also where no count is published."""
        return self.edges in (None, count)

    def could_be(self, vertices: int, edges: int) -> bool:
        """Another version of a graph differs a little. An error page that reads as edges, or a file
        that was cut short, differs a lot."""
        if self.edges is None:
            return vertices >= self.vertices / 2
        return self.edges / 2 <= edges <= 4 * self.edges

    @property
    def key(self) -> str:
        """Unique, even where file names ignore case."""
        return f"{self.suites[0]}/{self.name}"


def _bundles(name: str, suites: list[str]) -> list[Address]:
    if "ndr" in suites:
        return [Address(_NDR_BUNDLE, f"*/{name}", bundled=True)]
    is_college = "socfb" in suites and name[-1].isdigit()
    college = name.removeprefix("socfb-")
    member = f"*/{_SPELT_APART.get(college, college)}"
    return [Address(_FACEBOOK_BUNDLE, member, bundled=True)] if is_college else []


def _entry(row: dict[str, str]) -> Entry:
    optima, dense = (
        [pair.split(":") for pair in row[column].split()] for column in ("optima", "dense_optima")
    )
    addresses = Address(row["url"], row["member"]), Address(row["second_url"], row["second_member"])
    vertices, edges = int(row["vertices"].lstrip("~")), row["edges"]  # ~ marks a rounded count
    suites = row["suites"].split()
    return Entry(
        name=row["name"],
        suites=tuple(suites),
        vertices=vertices,
        edges=int(edges) if edges.isdigit() else None,
        most_edges=int(edges.lstrip("~") or vertices * (vertices - 1) // 2),
        optima={int(k): int(size) for k, size in optima},
        builtin=DATA / "builtin" / f"{row['builtin']}.mtx.xz" if row["builtin"] else None,
        addresses=(*(it for it in addresses if it.url), *_bundles(row["name"], suites)),
        dense_optima={density: int(size) for density, size in dense},
    )


@cache
def entries() -> list[Entry]:
    with (DATA / "catalogue.csv").open(newline="") as file:
        return [_entry(row) for row in csv.DictReader(file)]


def matching(pattern: str) -> list[Entry]:
    """The graphs whose NAME or SUITE/NAME fits a shell pattern."""
    suite, _, name = pattern.rpartition("/")
    return [
        entry
        for entry in entries()
        if fnmatchcase(entry.name, name)
        and any(fnmatchcase(it, suite or "*") for it in entry.suites)
    ]


def find(name: str) -> Entry:
    """The one graph called NAME or SUITE/NAME."""
    found = matching(name)
    if len(found) > 1:
        choices = " or ".join(entry.key for entry in found[:3])
        raise InputError(f"{name!r} names {len(found)} graphs; say which, as in {choices}")
    if not found:
        raise unknown_name("file or graph", name, (entry.name for entry in entries()))
    return found[0]
