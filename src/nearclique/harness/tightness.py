"""Only for workspaces whose rules are copies, which import these names from here."""

from nearclique.harness.jobs.node_samples import graphs_to_sample_from, measure_jobs, sample_job

__all__ = ["graphs_to_sample_from", "measure_jobs", "sample_job"]
