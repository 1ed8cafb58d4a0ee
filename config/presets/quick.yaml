# Each shipped experiment chooses its graphs and a lower limit under `presets: quick`. They share ten
# graphs and one limit, since each graph and limit is a job.
builtin_only: true
time_limit: 2
memory_limit: 4GB
