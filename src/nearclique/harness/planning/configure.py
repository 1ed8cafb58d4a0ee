"""From the configuration's files to a plan: the settings are laid over each experiment."""

import math
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.families import is_recipe
from nearclique.graphs.sources.logins import is_url
from nearclique.harness.planning.experiment import Experiment, load_experiments
from nearclique.harness.planning.lineup import check_options, swept
from nearclique.harness.planning.plan import Plan, make_plan
from nearclique.harness.planning.programs import shipped_external
from nearclique.harness.planning.selection import graphs_named, named_entries
from nearclique.harness.planning.settings import LOCAL_KEYS, Settings, load_settings
from nearclique.problems.registry import find_problem
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.importing import checked_fingerprint
from nearclique.support.machine import cores_at_hand, cpus_at_hand
from nearclique.support.yaml_files import read_yaml


def load_plan(folder: Path, overrides: dict[str, Any], on_cluster: bool = False) -> Plan:
    """`folder` holds config.yaml, presets/ and experiments/."""
    settings = load_settings(folder, overrides)
    for mirror in settings.mirrors:
        if not is_url(mirror) and not Path(mirror).is_dir():
            raise InputError(f"the mirror {mirror} is neither a folder nor an http(s) address")
    given = read_yaml(folder / "config.yaml") | overrides
    graphs_chosen = bool(settings.graphs) or "builtin_only" in given
    loaded = load_experiments(folder, settings.experiments, settings.preset, graphs_chosen)
    settings = _with_variants_of(loaded, settings)
    for name in *settings.roster.own, *settings.roster.variants:
        for file in getattr(settings.roster.named(name)[0], "own_files", []):
            checked_fingerprint(file)
    one_limit = bool(given.get("time_limit"))
    experiments = {}
    cpus = min(settings.max_threads or math.inf, math.inf if on_cluster else cpus_at_hand())
    cores = cpus if on_cluster else min(cpus, cores_at_hand())
    for name, experiment in loaded.items():
        if not (experiment.suites or experiment.graphs or settings.graphs):
            raise InputError(f"the experiment {name} needs `graphs` or `suites`")
        _check_problem(name, experiment, settings)
        changes = _changes(experiment, settings, folder)
        changes["thread_counts"] = [count for count in experiment.thread_counts if count <= cores]
        if one_limit:
            changes |= {"time_limit": None, "time_limit_by_graph": {}, "time_limit_by_solver": {}}
        else:
            limits = experiment.time_limit_by_solver.items()
            changes["time_limit_by_solver"] = {
                _solver_name(solver, settings, folder): seconds for solver, seconds in limits
            }
        experiments[name] = experiment.model_copy(update=changes)
        if (threads := experiments[name].threads) > cpus:
            raise InputError(f"{threads} threads cannot be timed on {cpus} CPUs")
    solvers = [solver for it in experiments.values() for solver in it.solvers]
    check_options(settings.roster, solvers, settings.sweep)
    portable = {key: it for key, it in given.items() if key not in LOCAL_KEYS}
    return replace(make_plan(settings, experiments, folder), given=portable)


def _check_problem(name: str, experiment: Experiment, settings: Settings) -> None:
    """A user's problem needs values for all its parameters, and has no others."""
    try:
        problem = find_problem(experiment.problem)
    except InputError as error:
        raise InputError(f"the experiment {name}: {error}") from None
    names = problem.parameters.names()
    for it in experiment.values.keys() - names if problem.outline else []:
        raise unknown_name(f"parameter of {problem.name}", it, names)
    for it in names if problem.outline else []:
        key = "defect_values" if it == "defects" else f"{it}_values"
        if not (
            experiment.values.get(it) or getattr(experiment, key, []) or getattr(settings, key, [])
        ):
            raise InputError(
                f"the experiment {name} gives no value of {it}; add `values: {{{it}: [...]}}`"
            )


def _with_variants_of(experiments: dict[str, Experiment], settings: Settings) -> Settings:
    """One name is one solver, in the store and in runs.csv."""
    found = dict(settings.variants)
    for name, experiment in experiments.items():
        for variant, entry in experiment.variants.items():
            if found.setdefault(variant, entry) != entry:
                raise InputError(f"the experiment {name} defines {variant}, unlike another file")
    return settings.model_copy(update={"experiments_variants": found})


def _chosen(given: list[Any], own: list[Any], fixed: bool) -> list[Any]:
    return list(
        dict.fromkeys([it for it in given if it in own] if given and fixed else given or own)
    )


def _solvers(experiment: Experiment, settings: Settings, folder: Path) -> list[str]:
    roster, is_open = settings.roster, not experiment.fixed

    def spelt(names: Iterable[str]) -> list[str]:
        return [_solver_name(name, settings, folder) for name in names]

    own = spelt([*experiment.solvers, *experiment.variants, *experiment.ablate])
    check_options(roster, own, experiment.sweep)
    admits_all = is_open and experiment.all_external
    own += [it for it in settings.external if admits_all or it in experiment.external]
    solvers = _chosen(spelt(settings.solvers), own, experiment.fixed)
    if not admits_all:
        solvers = [it for it in solvers if it in own or it not in settings.external]
    for name in roster.own:
        if experiment.compares_bounds if name in roster.bound_files else is_open:
            solvers.append(name)
    solvers += spelt([*settings.variants, *settings.ablate]) * is_open
    ablated = spelt([*experiment.ablate, *settings.ablate * is_open])
    sweep = experiment.sweep | (settings.sweep if is_open else {})
    derived = [it for name in solvers for it in swept(roster, name, sweep)]
    derived += [it for name in ablated if name in solvers for it in roster.ablations(name)]
    return [it for it in dict.fromkeys(solvers + derived) if roster.find(it, experiment.problem)]


def _graphs(experiment: Experiment, settings: Settings) -> list[str]:
    if not experiment.suites:
        return [it.source for it in graphs_named(settings.graphs or experiment.graphs)]
    for name in *experiment.graphs, *experiment.stand_ins:
        if is_recipe(name):
            raise InputError(f"{name} is in no suite: leave `suites` out of its experiment")
        if not catalogue.matching(name):
            raise unknown_name("graph", name, (entry.name for entry in catalogue.entries()))
    return experiment.graphs


def _changes(experiment: Experiment, settings: Settings, folder: Path) -> dict[str, Any]:
    def chosen(given: list[Any], own: list[Any]) -> list[Any]:
        return _chosen(given, own, experiment.fixed)

    # Naming both an experiment and a graph runs the one on the other.
    invited = named_entries(settings) if settings.experiments and not experiment.links else []
    densities = settings if settings.gamma_values or settings.defect_values else experiment
    return {
        "solvers": _solvers(experiment, settings, folder),
        "graphs": _graphs(experiment, settings),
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
    try:
        return settings.roster.named(name)[0].name
    except InputError as error:
        unknown = error
    for known in shipped_external(folder).keys() - settings.external.keys():
        if known.lower() == name.lower():
            raise InputError(f"{known} needs the path of its binary: external={{{known}: PATH}}")
    raise unknown
