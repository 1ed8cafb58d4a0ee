"""Holding an answer to its problem's check, and finished runs to each other."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from nearclique.graphs.graph import Graph
from nearclique.graphs.sources.catalogue import Entry
from nearclique.harness.records.record import Record, Run
from nearclique.harness.records.runs_csv import PUBLISHED
from nearclique.problems.registry import find_problem
from nearclique.problems.status import FINISHED, Status
from nearclique.solvers.naming.roster import Roster
from nearclique.support.fingerprint import fingerprint, place_of_object
from nearclique.support.importing import checked_fingerprint


def checker_of(problem: str) -> str:
    """It is no part of a run's key: when it changes, the stored answers are checked again."""
    found = find_problem(problem)
    return (
        checked_fingerprint(found.file) if found.file else fingerprint(place_of_object(found.check))
    )


def checked(record: Record, graph: Graph) -> Record:
    run, outcome = record.key.run, record.outcome
    check = find_problem(run.problem).check
    fault = check(graph, run.parameters, outcome.answer) if outcome.checkable else ""
    return replace(record, fault=fault, checker=checker_of(run.problem))


def published_optimum(run: Run, entry: Entry | None) -> int | None:
    return find_problem(run.problem).published(entry, run.parameters) if entry else None


def cross_checked(records: list[Record], entry: Entry | None) -> list[Record]:
    """`records` are of one graph, and `entry` has its published optima. Those that are
    contradicted come back as wrong."""
    standing = defaultdict(list)
    for record in records:
        if record.status != Status.WRONG:
            run = record.key.run
            standing[run.problem, run.parameters].append((run.solver, record.outcome))

    def judged(record: Record) -> Record:
        run = record.key.run
        if record.status not in FINISHED:
            return record
        rule, rivals = (
            find_problem(run.problem).contradiction,
            standing[run.problem, run.parameters],
        )
        return replace(record, fault=rule(record.outcome, rivals, published_optimum(run, entry)))

    return [judged(record) for record in records]


def confirmers(record: Record, others: list[Record], entry: Entry | None, roster: Roster) -> str:
    """Who bears out a finished run. All the records are cross-checked, and of one instance. Solvers
    that share a file of the user's share its faults, so they do not confirm each other."""

    def files(it: Record) -> set[Path]:
        return set(getattr(roster[it.key.run.solver, it.key.run.problem], "own_files", []))

    def claim(it: Record) -> tuple[Status, object]:
        return it.status, next(iter(vars(it.outcome.answer).values()))

    run, (status, size) = record.key.run, claim(record)
    if status != Status.NONE and (status != Status.OPTIMAL or size is None):
        return ""
    if published_optimum(run, entry) is not None:
        return PUBLISHED
    agreeing = (
        it.key.run.solver
        for it in others
        if claim(it) == claim(record) or (status, it.status) == (Status.NONE, Status.OPTIMAL)
        if it.key.run.solver != run.solver and files(it).isdisjoint(files(record))
    )
    return "; ".join(sorted(set(agreeing)))
