"""Which graphs the settings choose, and which of them each experiment takes."""

import glob
import hashlib
import re
from dataclasses import dataclass, replace
from pathlib import Path

from nearclique.graphs.sources import catalogue, families
from nearclique.graphs.sources.catalogue import Entry
from nearclique.graphs.sources.library import files_of, is_graph_file
from nearclique.graphs.sources.logins import is_url
from nearclique.harness.planning.experiment import Experiment
from nearclique.harness.planning.settings import Settings
from nearclique.support.errors import InputError
from nearclique.support.ranges import expanded

OWN_SUITE = "own"  # a user's files
MADE_SUITE = "generated"  # families and samples
STAND_IN_SUITE = "stand-in"
NETWORK_SUITE = "ppi"  # of link prediction, which takes no other graph
COMPLEXES_FILE = "CYC2008.txt"


@dataclass(frozen=True)
class PlannedGraph:
    name: str
    source: str  # what Library.get takes
    entry: Entry | None
    own_suite: str = OWN_SUITE
    for_all: bool = True  # False if only an experiment of its own names it

    @property
    def files(self) -> list[Path]:
        """The user's, from which it is read or sampled."""
        paths = (Path(it) for it in (self.source, families.whole_of(self.source)))
        return next((files_of(it) for it in paths if not self.entry and is_graph_file(it)), [])

    @property
    def most_bytes(self) -> int:
        """Of its arrays. A text file is seldom smaller than they are."""
        if self.files:
            return sum(it.stat().st_size for it in self.files)
        whole = families.whole_of(self.source)
        if not self.entry and families.is_recipe(whole):
            recipe = families.recipe_of(whole)
            assert isinstance(recipe, families.Generated)
            return 8 * recipe.most_edges + 16 * int(recipe.values["n"])
        entry = self.entry or catalogue.find(whole)
        return 8 * entry.most_edges + 16 * entry.vertices

    @property
    def key(self) -> str:
        """Safe as a file name."""
        if self.entry:
            return self.entry.key
        if self.own_suite == MADE_SUITE and re.fullmatch(r"[\w.@%-]{1,99}", self.source, re.ASCII):
            return f"{MADE_SUITE}/{self.source}"
        return f"{self.own_suite}/{hashlib.sha256(self.source.encode()).hexdigest()[:12]}"

    def suites_in(self, experiment: Experiment) -> list[str]:
        if not experiment.suites:
            suite = self.entry.suites[0] if self.entry else self.own_suite
            return [suite] if self.source in experiment.graphs else []
        if not self.for_all:
            return []
        if not self.entry:
            return [self.own_suite] if experiment.links == (self.own_suite == NETWORK_SUITE) else []
        suites = [suite for suite in self.entry.suites if suite in experiment.suites]
        if suites and self.name in (experiment.graphs or [self.name]):
            return suites
        if self.name in experiment.stand_ins or self.key in experiment.stand_ins:
            return suites or [STAND_IN_SUITE]
        return []


def is_pattern(name: str) -> bool:
    return any(wildcard in name for wildcard in "*?[")


def named_entries(settings: Settings) -> list[Entry]:
    """The catalogue's graphs that `graphs` names one by one."""
    names = (it for it in settings.graphs if not (is_graph_file(Path(it)) or is_pattern(it)))
    return [catalogue.find(name) for name in names if not families.is_recipe(name)]


def _in_preset(entry: Entry, settings: Settings) -> bool:
    if NETWORK_SUITE in entry.suites:  # it is small, but has no address
        name = entry.addresses[0].file_name
        return any(is_url(it) or (Path(it) / name).is_file() for it in settings.mirrors)
    small = entry.most_edges <= (settings.max_edges or entry.most_edges)
    return small and bool(entry.builtin or not settings.builtin_only)


def _made_graphs(name: str) -> list[PlannedGraph]:
    """Each is checked, but none is made."""
    graphs = []
    for one in expanded(name):
        recipe = families.recipe_of(one)
        if isinstance(recipe, families.Sample) and len(graphs_named([recipe.base])) != 1:
            raise InputError(f"{one}: a sample is taken of one graph")
        one = recipe.name if isinstance(recipe, families.Generated) else one
        graphs.append(PlannedGraph(one.rpartition("/")[2], one, None, MADE_SUITE))
    return graphs


def graphs_named(names: list[str]) -> list[PlannedGraph]:
    """Each is a file, a name in the catalogue, a pattern for either, or of a family."""
    entries, files, made = [], [], []
    for name in names:
        if is_graph_file(Path(name)):
            files.append(name)
        elif families.is_recipe(name):
            made += _made_graphs(name)
        elif not is_pattern(name):
            entries.append(catalogue.find(name))
        elif found := catalogue.matching(name):
            entries += found
        elif paths := [it for it in sorted(glob.glob(name)) if Path(it).is_file()]:  # noqa: PTH207
            files += paths
        else:
            raise InputError(f"no graph or file matches {name!r}")
    short = [Path(file).name for file in set(files)]
    own = [
        PlannedGraph(Path(file).name if short.count(Path(file).name) == 1 else file, file, None)
        for file in files
    ]
    return own + made + [PlannedGraph(entry.name, entry.key, entry) for entry in entries]


def chosen_graphs(settings: Settings, experiments: list[Experiment]) -> list[PlannedGraph]:
    """Those of the settings, and those that the experiments without suites name."""
    graphs = graphs_named(settings.graphs)
    if not settings.graphs:
        entries = (entry for entry in catalogue.entries() if _in_preset(entry, settings))
        graphs = [PlannedGraph(entry.name, entry.key, entry) for entry in entries]
    if network := settings.ppi_network:
        graphs = [it for it in graphs if not it.entry or NETWORK_SUITE not in it.entry.suites]
        graphs.append(PlannedGraph(network.name, str(network), None, NETWORK_SUITE))
    known = {it.key for it in graphs}
    asked = graphs_named([name for it in experiments if not it.suites for name in it.graphs])
    return graphs + [replace(it, for_all=False) for it in asked if it.key not in known]
