"""Only for workspaces whose rules are copies, which import these names from here."""

from nearclique.harness.jobs.needs import SMALL_JOB_MB, SMALL_JOB_MINUTES, megabytes, minutes

__all__ = ["SMALL_JOB_MB", "SMALL_JOB_MINUTES", "megabytes", "minutes"]
