"""The job that compiles a family of solvers before any is timed, and tries a user's file."""

from pathlib import Path

from pydantic import BaseModel

from nearclique.harness.execution.vetting import check_bound, check_solver, describe_check
from nearclique.solvers.registry import Problem, find_solver, own_solvers
from nearclique.support.errors import InputError
from nearclique.support.progress import log


class CompileJob(BaseModel):
    solvers: list[tuple[str, Problem, str]]  # name, problem and fingerprint
    bounds: list[Path] = []
    solver_files: list[Path] = []

    def run(self) -> "CompileJob":
        from nearclique.solvers.supervise import prepare  # numba is slow to import

        own = own_solvers(self.bounds, self.solver_files)
        for name, problem, _ in self.solvers:
            solver = own.get(name) or find_solver(name, problem)
            if solver.file:
                check_solver(solver)
            elif solver.bound_file:
                check = check_bound(solver.bound_file)
                log.info(f"{solver.bound_file}: " * check.sound + describe_check(check))
                if not check.sound:
                    raise InputError(
                        f"{solver.bound_file} failed its check, so its runs were not made"
                    )
            else:
                prepare(solver)
        return self
