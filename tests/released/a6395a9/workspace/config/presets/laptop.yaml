max_edges: 2100000
time_limit: 60
memory_limit: 4GB
