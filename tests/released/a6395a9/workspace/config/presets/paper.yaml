time_limit: 10800
memory_limit: 32GB
