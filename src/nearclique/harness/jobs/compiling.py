"""The job that compiles a family of solvers before any is timed, and tries a user's file."""

from pydantic import BaseModel

from nearclique.harness.execution.vetting import check_bound, check_solver, describe_check
from nearclique.solvers.registry import Roster
from nearclique.solvers.search import Search
from nearclique.support.errors import InputError
from nearclique.support.progress import log


class CompileJob(BaseModel):
    solvers: list[tuple[str, str, str]]  # name, problem and fingerprint
    roster: Roster

    def run(self) -> "CompileJob":
        from nearclique.solvers.supervise import warm_up  # numba is slow to import

        for name, problem, _ in self.solvers:
            solver = self.roster.solvers[name, problem]
            assert isinstance(solver, Search)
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
                warm_up(solver)
        return self
