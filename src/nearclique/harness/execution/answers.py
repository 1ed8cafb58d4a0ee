"""A built-in solver's answer to a run's parameters, as fields of its record."""

from dataclasses import asdict
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.harness.records.record import Limits, Parameters
from nearclique.solvers.density import density_of
from nearclique.solvers.largest_set import run_solver
from nearclique.solvers.links import run_prediction
from nearclique.solvers.listing import run_enumeration
from nearclique.solvers.registry import Solver
from nearclique.solvers.supervise import Control, prepare


def prepare_for(solver: Solver, parameters: Parameters) -> None:
    """Compile what such a run needs, so that its process does not."""
    prepare(solver)
    if "links" in parameters:
        empty = Graph(np.zeros(1, np.int64), np.zeros(0, np.uint32), np.zeros(0, int), "")
        run_prediction(solver, empty, 0, 2, Control(), None)


def answer_of(
    solver: Solver,
    graph: Graph,
    parameters: Parameters,
    limits: Limits,
    complexes: list[list[str]] | None,
) -> dict[str, Any]:
    """An enumeration adds a `sample` of its sets, for the check."""
    threads, seed = parameters.get("threads", 1), parameters.get("seed", 0)
    control = Control(limits.seconds, threads, seed=seed, memory_limit=limits.memory)
    k: Any = parameters.get("k")
    if solver.problem == "dense":
        k = density_of(parameters.get("gamma"), parameters.get("defects"))
    if solver.problem != "enumeration":
        result, facts = run_solver(solver, graph, k, control)
        fields = "status", "size", "vertices", "upper_bound", "nodes", "seconds"
        return {name: getattr(result, name) for name in fields} | {"facts": facts}
    if "links" not in parameters:
        found, sample = run_enumeration(solver, graph, k, parameters["q"], control)
        return asdict(found) | {"sample": sample}
    predicted, found, sample = run_prediction(solver, graph, k, parameters["q"], control, complexes)
    facts = {"links": len(predicted.links)}
    if complexes:
        facts["correct_links"] = sum(bool(link.in_complex) for link in predicted.links)
    return asdict(found) | {"sample": sample, "facts": facts}
