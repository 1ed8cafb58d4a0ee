builtin_only: true
time_limit: 2
memory_limit: 4GB
