"""The jobs that make runs: get one graph, and run the solvers on it.

Each leaves a report, which is the output that Snakemake tracks. The records themselves go to the
store as they are made, so that an interrupted job loses only the run under way.
"""

import hashlib
import tempfile
from pathlib import Path

from pydantic import BaseModel

from nearclique.graphs.sources.cache import Origin
from nearclique.graphs.sources.library import Library
from nearclique.harness.execution import under_way as running
from nearclique.harness.execution.attempts import Complexes, run_external, run_native
from nearclique.harness.records import store
from nearclique.harness.records.record import Key, Limits, Parameters, Record, describe, kind_of
from nearclique.solvers.external import External
from nearclique.solvers.registry import Solver, find_solver, own_solvers
from nearclique.support.errors import InputError
from nearclique.support.machine import describe_machine
from nearclique.support.progress import Ticker, log


class GraphReport(BaseModel):
    failures: int
    cause: str = ""  # why it could not be had
    origin: Origin | None = None
    vertices: int | None = None
    edges: int | None = None
    max_degree: int | None = None
    degeneracy: int | None = None


class GraphJob(BaseModel):
    graph: str
    library: Library
    failures: int
    stamp: str  # changes when a user's file does

    def run(self) -> GraphReport:
        try:
            cached = self.library.get(self.graph)
        except (InputError, OSError) as error:
            log.warning(str(error))
            return GraphReport(failures=self.failures + 1, cause=str(error))
        from nearclique.graphs.facts import degeneracy, max_degree  # numba is slow to import

        return GraphReport(
            failures=self.failures,
            origin=cached.origin,
            vertices=cached.graph.vertex_count,
            edges=cached.graph.edge_count,
            max_degree=max_degree(cached.graph),
            degeneracy=degeneracy(cached.graph),
        )


class RunReport(BaseModel):
    records: list[Record] = []


class RunJob(BaseModel):
    graph: str
    library: Library
    runs: list[tuple[Parameters, str]]  # and the solver
    repeats: int
    limits: Limits
    fingerprints: list[str]  # of the solvers, so that the job changes with them
    external: dict[str, External]
    bounds: list[Path]
    solver_files: list[Path]
    store: Path
    complexes: str  # for link prediction: a path, or a file in a mirror
    stamp: str  # changes when a user's file of complexes does

    def read_complexes(self) -> Complexes:
        if not self.complexes:
            return None
        from nearclique.graphs.formats.complexes import read_complexes

        try:
            return read_complexes(self.library.side_file(self.complexes))
        except InputError as error:
            log.warning(f"the predicted links are not scored: {error}")
            return None

    def _solver(self, name: str, parameters: Parameters) -> Solver | External:
        own = self.external | own_solvers(self.bounds, self.solver_files)
        return own.get(name) or find_solver(name, kind_of(parameters))

    def keys(self, content: str, complexes: Complexes = None) -> list[Key]:
        """In the order of the runs, by the solvers' source as it is now."""
        scoring = f"-{hashlib.sha256(repr(complexes).encode()).hexdigest()[:12]}" * bool(complexes)
        solvers = {(name, kind_of(it)): it for it, name in self.runs}
        code = {which: self._solver(which[0], it).fingerprint for which, it in solvers.items()}
        return [
            Key(content, name, code[name, kind_of(it)] + scoring, it, repeat)
            for repeat in range(self.repeats)
            for it, name in self.runs
        ]

    def run(self, graph_report: GraphReport) -> RunReport:
        if graph_report.origin is None:
            return RunReport()
        cached, complexes = self.library.get(self.graph), self.read_complexes()
        keys, records, ticker = self.keys(cached.origin.content, complexes), [], Ticker(every=10)
        with tempfile.TemporaryDirectory() as inputs:
            for number, key in enumerate(keys, start=1):
                record = store.find(self.store, key, self.limits, describe_machine()["cpu"])
                if record is None:
                    which = f"{key.solver} at {describe(key.parameters)}"
                    ticker.tick(f"{self.graph}: run {number} of {len(keys)}, {which}")
                    solver = self._solver(key.solver, key.parameters)
                    with running.marked(self.store, f"{self.graph}: {which}", self.limits.seconds):
                        if isinstance(solver, External):
                            record = run_external(
                                solver, cached.graph, key, self.limits, Path(inputs)
                            )
                        else:
                            record = run_native(solver, cached.graph, key, self.limits, complexes)
                    store.save(self.store, record)
                records.append(record)
        return RunReport(records=records)
