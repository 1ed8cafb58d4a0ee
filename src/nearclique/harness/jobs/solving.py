"""The job that runs solvers on one graph.

It leaves a report, which is the output that Snakemake tracks. The records themselves go to the
store as they are made, so that an interrupted job loses only the run under way.
"""

import hashlib
import re
import tempfile
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from pydantic import BaseModel

from nearclique.graphs.graph import Graph
from nearclique.graphs.sources.library import Library
from nearclique.harness.execution import under_way
from nearclique.harness.execution.attempts import attempt, undisturbed
from nearclique.harness.execution.judging import checked, checker_of
from nearclique.harness.jobs.fetching import GraphReport
from nearclique.harness.records.record import Key, Limits, Record, RecordField, Run, RunField
from nearclique.harness.records.runs_csv import ProblemFile
from nearclique.harness.records.store import Shelf, save
from nearclique.problems.status import Status
from nearclique.solvers.contract import Solver
from nearclique.solvers.naming.registry import SOLVERS
from nearclique.solvers.naming.roster import Roster
from nearclique.support.errors import InputError
from nearclique.support.fingerprint import fingerprint, place_of
from nearclique.support.machine import describe_machine
from nearclique.support.progress import Ticker, log

Complexes = list[list[str]] | None
REFEREES = {"maximum": "Ladder", "dense": "Ladder", "enumeration": "WODC_E"}  # by problem
_LEAST_REFEREE_SECONDS = 10
_LINKS = "nearclique.queries.links:count_sets_and_links"


def is_built_in(name: str) -> bool:
    return any(it.name == name for it in SOLVERS)


def code_of_run(solver: Solver, links: bool) -> str:
    return solver.fingerprint + (f"+{fingerprint(place_of(_LINKS))}" if links else "")


class RunReport(BaseModel):
    disturbances: int = 0  # the job's, and one more if a run is disturbed; first in the file
    records: list[RecordField] = []
    opinions: list[RecordField] = []  # of the referee; neither timed nor stored
    failure: str = ""  # of the job itself


def disturbances_in(report: Path) -> int:
    """Without reading its records."""
    with suppress(OSError), report.open("rb") as file:
        if found := re.match(rb'{"disturbances":(\d+)', file.read(40)):
            return int(found[1])
    return 0


class RunJob(BaseModel):
    problem_files: list[ProblemFile] = []
    graph: str
    library: Library
    runs: list[RunField]
    referee_runs: list[RunField] = []  # each is made only if an answer needs confirming
    repeats: int
    limits: Limits
    roster: Roster
    store: Path
    keeps_stale: bool
    complexes: str  # for link prediction: a path, or a file in a mirror
    stamp: str  # changes with the solvers' code and options, the checks, and a file of complexes
    disturbances: int = 0  # by its last report: a higher count changes the job, so it runs again

    def read_complexes(self) -> Complexes:
        if not self.complexes:
            return None
        from nearclique.graphs.formats.complexes import read_complexes

        try:
            return read_complexes(self.library.side_file(self.complexes))
        except InputError as error:
            log.warning(f"the predicted links are not scored: {error}")
            return None

    def _solver(self, run: Run) -> Solver:
        return self.roster[run.solver, run.problem]

    def shelf(self, content: str, complexes: Complexes) -> Shelf:
        """Its keys are in the order of the runs, by the solvers' code as it is now."""
        scoring = {"complexes": hashlib.sha256(repr(complexes).encode()).hexdigest()[:12]}
        known = {}
        for run in self.runs:
            if (which := (run.solver, run.problem, run.links)) not in known:
                solver = self._solver(run)
                options = solver.key_settings | (scoring if run.links and complexes else {})
                known[which] = options, code_of_run(solver, run.links)
        keys = [
            Key(content, run, repeat, *known[run.solver, run.problem, run.links])
            for repeat in range(self.repeats)
            for run in self.runs
        ]
        return Shelf(self.store, keys, self.limits, describe_machine()["cpu"])

    def run(self, graph_report: GraphReport) -> RunReport:
        if graph_report.origin is None:
            return RunReport()
        cached, complexes = self.library.get(self.graph), self.read_complexes()
        shelf, records, ticker = self.shelf(cached.origin.content, complexes), [], Ticker(every=10)
        checkers = {problem: checker_of(problem) for problem in {it.problem for it in self.runs}}
        with tempfile.TemporaryDirectory() as scratch:
            for number, key in enumerate(shelf.keys, start=1):
                record = shelf.current(key) or (shelf.stale(key) if self.keeps_stale else None)
                if record is None:
                    ticker.tick(f"{self.graph}: run {number} of {len(shelf.keys)}, {key.run}")
                    with under_way.marked(
                        self.store, f"{self.graph}: {key.run}", self.limits.seconds
                    ):
                        solver, graph = self._solver(key.run), cached.graph
                        record = undisturbed(
                            partial(
                                attempt, solver, graph, key, self.limits, Path(scratch), complexes
                            )
                        )
                    save(self.store, record)
                elif record.checker != checkers[key.run.problem]:
                    record = checked(record, cached.graph)
                records.append(record)
        disturbances = self.disturbances + any(it.usage.disturbed for it in records)
        opinions = self._opinions(cached.graph, records)
        return RunReport(disturbances=disturbances, records=records, opinions=opinions)

    def _opinions(self, graph: Graph, records: list[Record]) -> list[Record]:
        """On the instances that some solver has finished, but no built-in one."""
        finishers = defaultdict(set)
        for record in records:
            if record.status in (Status.OPTIMAL, Status.NONE):
                finishers[record.key.run.parameters].add(record.key.run.solver)
        limits = replace(self.limits, seconds=max(self.limits.seconds, _LEAST_REFEREE_SECONDS))
        return [
            attempt(self._solver(run), graph, Key("", run), limits)
            for run in self.referee_runs
            if finishers[run.parameters] and not any(map(is_built_in, finishers[run.parameters]))
        ]
