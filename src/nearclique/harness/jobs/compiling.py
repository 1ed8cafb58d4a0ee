"""The job that compiles a family of solvers before any is timed, and tries a user's file."""

from pydantic import BaseModel

from nearclique.harness.execution.vetting import (
    check_counters,
    check_for_solver,
    check_solver,
    describe_check,
    part_of,
)
from nearclique.harness.records.runs_csv import ProblemFile
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import options_of_part, spelt_with
from nearclique.solvers.naming.roster import Roster
from nearclique.support.errors import InputError
from nearclique.support.progress import log


class CompileJob(BaseModel):
    problem_files: list[ProblemFile] = []
    solvers: list[tuple[str, str, str]]  # name, problem and fingerprint
    roster: Roster

    def run(self) -> "CompileJob":
        from nearclique.solvers.running.supervise import make_ready  # slow to import

        checked = set()
        for name, problem, _ in self.solvers:
            solver = self.roster[name, problem]
            assert isinstance(solver, InProcess)
            if solver.file:
                check_solver(solver)
                continue
            for file in solver.own_files:
                values = solver.options.values_among(options_of_part(file))
                if (which := spelt_with(str(file), values)) not in checked:
                    checked.add(which)
                    check = check_for_solver(solver, file, values)
                    say = log.info if check.sound else log.error
                    say(f"{which}: " * check.sound + describe_check(check))
                    if not check.sound:
                        raise InputError(f"{which} failed its check, so its runs were not made")
                check_counters(part_of(solver, file), file, solver.options.defaults)
            make_ready(solver)
        return self
