"""A plan as the jobs that Snakemake schedules, with their files.

A job is described in a JSON file that is named for its content. That name is both its command's
argument and its Snakemake parameter: a job reruns exactly when its description changes. Workspaces
whose rules are copies call these methods by name, so none may be renamed.
"""

import hashlib
import json
from collections import defaultdict
from functools import cached_property
from pathlib import Path

from nearclique.graphs.sources.library import reader_fingerprint
from nearclique.harness.execution.judging import checker_of, published_optimum
from nearclique.harness.jobs.compiling import CompileJob
from nearclique.harness.jobs.fetching import GraphJob
from nearclique.harness.jobs.solving import (
    REFEREES,
    RunJob,
    code_of_run,
    disturbances_in,
    is_built_in,
)
from nearclique.harness.planning.plan import Plan
from nearclique.harness.planning.selection import COMPLEXES_FILE, MADE_SUITE
from nearclique.harness.records.record import Run
from nearclique.solvers.in_process import InProcess
from nearclique.support.files import sha256_of, write_text
from nearclique.support.fingerprint import fingerprint, place_of


class Schedule:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.output, self.graphs = plan, plan.output, plan.graphs
        self._run_jobs: dict[tuple[str, str], str] = {}

    def in_file(self, description: str) -> str:
        name = hashlib.sha256(description.encode()).hexdigest()[:16]
        path = self.output / ".jobs" / "descriptions" / f"{name}.json"
        if not path.is_file() or path.read_bytes() != description.encode():
            write_text(path, description)
        return str(path)

    def describe(self) -> str:
        return self.in_file(self.plan.describe())

    def compile_job(self, family: str) -> str:
        return self.in_file(self.families[family].model_dump_json())

    def graph_report(self, key: str) -> Path:
        return self.output / ".jobs" / "graphs" / f"{key}.json"

    def run_report(self, key: str, batch: str) -> Path:
        return self.output / ".jobs" / "runs" / key / f"{batch}.json"

    def run_reports(self) -> list[Path]:
        return [
            self.run_report(key, batch) for key in self.graphs for batch in self.plan.batches[key]
        ]

    def log_of(self, job: str) -> Path:
        return self.output / "logs" / f"{job}.log"

    def measures_file(self, family: str) -> Path:
        return self.output / ".jobs" / "measures" / f"{family}.csv"

    def compile_report(self, family: str) -> Path:
        return self.output / ".jobs" / "compiled" / f"{family}.json"

    def threads_of(self, key: str, batch: str) -> int:
        return self.plan.batches[key][batch].threads

    @cached_property
    def _stamps(self) -> dict[tuple[str, str, bool], str]:
        """Of the solvers that run, by name, problem and links: their code, options and check."""
        batches = self.plan.all_batches
        stamps = {}
        for which in sorted(
            {(it.solver, it.problem, it.links) for batch in batches for it in batch.runs}
        ):
            solver = self.plan.settings.roster[which[:2]]
            stamps[which] = repr(
                (code_of_run(solver, which[2]), solver.key_settings, checker_of(which[1]))
            )
        return stamps

    @cached_property
    def families(self) -> dict[str, CompileJob]:
        roster, members = self.plan.settings.roster, defaultdict(list)
        for name, problem in dict.fromkeys(it[:2] for it in self._stamps):
            if isinstance(solver := roster[name, problem], InProcess):
                members[solver.family].append(
                    (name, problem, f"{solver.fingerprint} {solver.options.values}")
                )
        if "dnbk" not in members and any(
            map(self.plan.needs_samples, self.plan.experiments.values())
        ):
            members["dnbk"].append(("DnBk_S", "maximum", ""))  # its search gives the sampled nodes
        return {
            family: CompileJob(
                problem_files=self.plan.settings.problem_files,
                solvers=solvers,
                roster=roster.only({it[0] for it in solvers}),
            )
            for family, solvers in members.items()
        }

    def compile_reports_for(self, key: str, batch: str) -> list[Path]:
        wanted = {(it.solver, it.problem) for it in self.plan.batches[key][batch].runs}
        return [
            self.compile_report(family)
            for family, job in self.families.items()
            if any(it[:2] in wanted for it in job.solvers)
        ]

    def graph_job(self, key: str) -> str:
        graph, report = self.graphs[key], self.graph_report(key)
        # A failure leaves a higher count in the report, which changes the job, so it runs again.
        try:
            failures = int(json.loads(report.read_bytes())["failures"])
        except (FileNotFoundError, ValueError, KeyError, TypeError) as error:
            failures = 0 if isinstance(error, FileNotFoundError) else -1  # a damaged one is redone
        stamp = ""
        for file in graph.files[-1:]:
            stamp = f"{file.stat().st_size} {file.stat().st_mtime_ns} {reader_fingerprint()}"
        if graph.own_suite == MADE_SUITE:
            stamp += fingerprint(place_of("nearclique.graphs.sources.generators"))
        job = GraphJob(
            graph=graph.source, library=self.plan.library, failures=failures, stamp=stamp
        )
        return self.in_file(job.model_dump_json())

    def _referee_runs(self, key: str, runs: list[Run]) -> list[Run]:
        """For the instances of a user's solvers that have no published optimum."""
        entry = self.graphs[key].entry
        wanted = (
            Run(it.problem, it.parameters, REFEREES[it.problem])
            for it in runs
            if it.problem in REFEREES
            and not is_built_in(it.solver)
            and published_optimum(it, entry) is None
        )
        return list(dict.fromkeys(wanted))

    def job_for(self, key: str, batch: str) -> RunJob:
        planned, settings = self.plan.batches[key][batch], self.plan.settings
        stamps = sorted({self._stamps[it.solver, it.problem, it.links] for it in planned.runs})
        complexes = ""
        if any(run.links for run in planned.runs):
            complexes = str(settings.ppi_complexes or COMPLEXES_FILE)
            stamps += [sha256_of(settings.ppi_complexes)] if settings.ppi_complexes else []
        return RunJob(
            problem_files=settings.problem_files,
            graph=self.graphs[key].source,
            library=self.plan.library,
            runs=planned.runs,
            referee_runs=self._referee_runs(key, planned.runs),
            repeats=settings.repeats,
            limits=planned.limits,
            roster=settings.roster.only({run.solver for run in planned.runs}),
            store=settings.results_dir / "store",
            keeps_stale=settings.stale == "keep",
            complexes=complexes,
            stamp=hashlib.sha256(repr(stamps).encode()).hexdigest()[:12],
            disturbances=disturbances_in(self.run_report(key, batch)),
        )

    def run_job(self, key: str, batch: str) -> str:
        if (key, batch) not in self._run_jobs:
            self._run_jobs[key, batch] = self.in_file(self.job_for(key, batch).model_dump_json())
        return self._run_jobs[key, batch]
