"""The memory and time that a job books, on one machine or on a cluster.

A job asks for `memory_limit`, the size of the graph, and 0.7 GB for Python. It asks for enough time
that all its runs could time out, but at most `max_job_hours`, and always enough for one run.
"""

import math

from nearclique.harness.jobs.schedule import Schedule

SMALL_JOB_MB, SMALL_JOB_MINUTES = 4500, 20  # compiling, or sampling nodes
_OWN_MB, _OWN_MINUTES = 700, 10  # Python, and compiling on a kind of CPU that is new
_SECONDS_A_MILLION_EDGES = 3  # for each run: reading the graph, and checking the answer


def megabytes(schedule: Schedule, key: str, batch: str) -> int:
    """A run may take its whole limit, beside the job's process, which has the graph mapped."""
    plan = schedule.plan
    return _OWN_MB + math.ceil(
        (plan.batches[key][batch].limits.memory + plan.graphs[key].most_bytes) / 2**20
    )


def minutes(schedule: Schedule, key: str, batch: str) -> int:
    """Enough for every run to time out, up to `max_job_hours`; and always enough for one run. A job
    that is cut off goes on from the store when it is started again."""
    plan = schedule.plan
    job, settings = plan.batches[key][batch], plan.settings
    one = (
        job.limits.seconds + 1 + _SECONDS_A_MILLION_EDGES * plan.graphs[key].most_bytes / 8e6
    ) / 60
    most = max(60 * settings.max_job_hours, _OWN_MINUTES + one)
    return math.ceil(min(most, _OWN_MINUTES + one * len(job.runs) * settings.repeats))
