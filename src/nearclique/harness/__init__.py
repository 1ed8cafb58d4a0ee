"""Which runs to make, making them under limits, checking their answers, and storing them.

This is the way of one run. Take DnBk on lesmis at k = 5, in `snakemake --cores 8`.

1. `planning/configure.py` lays the settings over the experiment `dnbk`. `plan.py` asks the problem
   for the instances, asks the solver whether it takes each, and lists a `Run`.
2. `jobs/schedule.py` describes the jobs to Snakemake. One gets the graph into the cache, and
   another compiles DnBk.
3. The job in `jobs/solving.py` makes the run's `Key`, and looks for it in the store.
4. If it is not there, `execution/attempts.py` forks a process under the limits, and calls the
   solver's `solve(graph, parameters, context)`. That returns an `Outcome`, which holds the
   problem's answer.
5. The problem's `check` judges the answer, and the `Record` is saved.
6. `jobs/collecting.py` holds the runs of one instance to each other, by the problem's
   `contradiction`, and writes a row of `runs.csv`.
7. `analysis/report/` draws each artefact from those rows, and judges the papers' claims. Published
   figures come in only here, from `papers/`, and are never rows of our runs.
"""
