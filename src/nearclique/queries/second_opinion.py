"""Holding an answer to that of a solver with another search."""

from dataclasses import replace

from nearclique.graphs.graph import Graph
from nearclique.problems.maximum import Maximum
from nearclique.problems.status import FINISHED, Status
from nearclique.queries.largest_set import result_of
from nearclique.queries.results import Result
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.naming.registry import DEFAULT, find_solver
from nearclique.support.progress import log

UNCONFIRMED, DISPUTED = "unconfirmed", "disputed"
USUAL_SECONDS = 60


def _disagree(first: Result, second: Result, parameters: Maximum) -> bool:
    if second.size > first.upper_bound or len(first.missing_edges) > parameters.k:
        return True
    return second.status == Status.OPTIMAL and second.size < first.size


def verified(
    first: Result, solver: Solver, graph: Graph, parameters: Maximum, context: Context
) -> Result:
    """`first` is the answer of `solver`. It comes back with `confirmed_by` set."""
    unconfirmed = replace(first, confirmed_by=UNCONFIRMED)
    if first.status not in FINISHED:
        return unconfirmed
    other = find_solver(DEFAULT)
    if getattr(solver, "module", "") == other.module:
        other = find_solver("Ladder_plain")
    limit = context.time_limit or USUAL_SECONDS
    second = result_of(other, graph, parameters, replace(context, time_limit=limit, threads=1))
    if _disagree(first, second, parameters):
        said = f"{first.size} vertices" if first.size else f"no set of {first.upper_bound + 1}"
        log.error(f"{solver.name} reports {said}, but {other.name} finds {second.size}")
        return replace(unconfirmed, status=DISPUTED)
    if second.status != Status.OPTIMAL:
        log.warning(f"the answer is {UNCONFIRMED}: {other.name} did not finish in {limit:g} s")
        return unconfirmed
    return replace(first, confirmed_by=other.name)
