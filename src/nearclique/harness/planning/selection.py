"""Which graphs the settings choose, and which of them each experiment takes."""

import glob
import hashlib
from dataclasses import dataclass
from pathlib import Path

from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.catalogue import Entry
from nearclique.graphs.sources.library import is_graph_file, is_url
from nearclique.harness.planning.experiment import Experiment
from nearclique.harness.planning.settings import Settings
from nearclique.support.errors import InputError

OWN_SUITE = "own"  # a user's files
STAND_IN_SUITE = "stand-in"
NETWORK_SUITE = "ppi"  # of link prediction, which takes no other graph
COMPLEXES_FILE = "CYC2008.txt"


@dataclass(frozen=True)
class PlannedGraph:
    name: str
    source: str  # what Library.get takes
    entry: Entry | None
    own_suite: str = OWN_SUITE

    @property
    def key(self) -> str:
        """Safe as a file name."""
        if self.entry:
            return self.entry.key
        return f"{self.own_suite}/{hashlib.sha256(self.source.encode()).hexdigest()[:12]}"

    def suites_in(self, experiment: Experiment) -> list[str]:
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
    names = (
        name for name in settings.graphs if not (is_graph_file(Path(name)) or is_pattern(name))
    )
    return [catalogue.find(name) for name in names]


def _in_preset(entry: Entry, settings: Settings) -> bool:
    if NETWORK_SUITE in entry.suites:  # it is small, but has no address
        name = entry.addresses[0].file_name
        return any(is_url(it) or (Path(it) / name).is_file() for it in settings.mirrors)
    small = entry.most_edges <= (settings.max_edges or entry.most_edges)
    return small and bool(entry.builtin or not settings.builtin_only)


def chosen_graphs(settings: Settings) -> list[PlannedGraph]:
    entries, files = [], []
    if not settings.graphs:
        entries = [entry for entry in catalogue.entries() if _in_preset(entry, settings)]
    for name in settings.graphs:
        if is_graph_file(Path(name)):
            files.append(name)
        elif not is_pattern(name):
            entries.append(catalogue.find(name))
        elif found := catalogue.matching(name):
            entries += found
        elif paths := [it for it in sorted(glob.glob(name)) if Path(it).is_file()]:  # noqa: PTH207
            files += paths
        else:
            raise InputError(f"no graph or file matches {name!r}")
    names = [Path(file).name for file in set(files)]
    own = [
        PlannedGraph(Path(file).name if names.count(Path(file).name) == 1 else file, file, None)
        for file in files
    ]
    if network := settings.ppi_network:
        own.append(PlannedGraph(network.name, str(network), None, NETWORK_SUITE))
        entries = [entry for entry in entries if NETWORK_SUITE not in entry.suites]
    return own + [PlannedGraph(entry.name, entry.key, entry) for entry in entries]
