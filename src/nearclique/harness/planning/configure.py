"""From the configuration's files to a plan: the settings are laid over each experiment."""

import math
from pathlib import Path
from typing import Any

from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import is_url
from nearclique.harness.planning.experiment import Experiment, load_experiments
from nearclique.harness.planning.plan import Plan, make_plan
from nearclique.harness.planning.selection import named_entries
from nearclique.harness.planning.settings import (
    Settings,
    load_settings,
    shipped_external,
)
from nearclique.harness.planning.yaml_models import read_yaml
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.importing import checked_fingerprint
from nearclique.support.machine import cpus_at_hand


def load_plan(folder: Path, overrides: dict[str, Any], on_cluster: bool = False) -> Plan:
    """`folder` holds config.yaml, presets/ and experiments/."""
    settings = load_settings(folder, overrides)
    for mirror in settings.mirrors:
        if not is_url(mirror) and not Path(mirror).is_dir():
            raise InputError(f"the mirror {mirror} is neither a folder nor an http(s) address")
    for solver in settings.roster.solvers.values():
        if own_file := getattr(solver, "own_file", None):
            checked_fingerprint(own_file)
    one_limit = bool((read_yaml(folder / "config.yaml") | overrides).get("time_limit"))
    experiments = {}
    cpus = min(settings.max_threads or math.inf, math.inf if on_cluster else cpus_at_hand())
    for name, experiment in load_experiments(folder, settings.experiments, settings.preset).items():
        changes = _changes(experiment, settings, folder)
        changes["thread_counts"] = [count for count in experiment.thread_counts if count <= cpus]
        changes |= {"time_limit": None, "time_limit_by_graph": {}} if one_limit else {}
        experiments[name] = experiment.model_copy(update=changes)
        if (threads := experiments[name].threads) > cpus:
            raise InputError(f"{threads} threads cannot be timed on {cpus} CPUs")
    return make_plan(settings, experiments, folder)


def _changes(experiment: Experiment, settings: Settings, folder: Path) -> dict[str, Any]:
    def chosen(given: list[Any], own: list[Any]) -> list[Any]:
        values = [it for it in given if it in own] if given and experiment.fixed else given or own
        return list(dict.fromkeys(values))

    for name in *experiment.graphs, *experiment.stand_ins:
        if not catalogue.matching(name):
            raise unknown_name("graph", name, (entry.name for entry in catalogue.entries()))
    own = [_solver_name(name, settings, folder) for name in experiment.solvers]
    own += [it for it in settings.external if not experiment.fixed or it in experiment.external]
    solvers = chosen([_solver_name(name, settings, folder) for name in settings.solvers], own)
    for name, solver in settings.roster.own.items():
        joins = experiment.compares_bounds if solver.bound_file else not experiment.fixed
        solvers += [name] if joins and name not in solvers else []
    # Naming both an experiment and a graph runs the one on the other.
    invited = named_entries(settings) if settings.experiments and not experiment.links else []
    densities = settings if settings.gamma_values or settings.defect_values else experiment
    return {
        "solvers": [it for it in solvers if (it, experiment.problem) in settings.roster.solvers],
        "k_values": sorted(chosen(settings.k_values, experiment.k_values)),
        "q_values": sorted(chosen(settings.q_values, experiment.q_values)),
        "gamma_values": list(dict.fromkeys(densities.gamma_values)),
        "defect_values": sorted(set(densities.defect_values)),
        "q_by_graph": {} if settings.q_values else experiment.q_by_graph,
        "stand_ins": [*experiment.stand_ins, *(entry.key for entry in invited)],
        "threads": settings.threads or experiment.threads,
    }


def _solver_name(name: str, settings: Settings, folder: Path) -> str:
    """As it is properly spelt."""
    present = [known for known, _ in settings.roster.solvers]
    for known in present:
        if known.lower() == name.lower():
            return known
    for known in shipped_external(folder):
        if known.lower() == name.lower():
            raise InputError(f"{known} needs the path of its binary: external={{{known}: PATH}}")
    raise unknown_name("solver", name, present)
