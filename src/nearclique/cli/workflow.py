"""Only for workspaces whose rules are copies, which import these names from here."""

from nearclique import workflow
from nearclique.workflow import STEP, rest_between_jobs, show_summary, start

__all__ = ["STEP", "code_of", "rest_between_jobs", "show_summary", "start"]


def code_of(*modules: str) -> str:
    return workflow.code_of("collect" if modules == ("harness.collect",) else "draw")
