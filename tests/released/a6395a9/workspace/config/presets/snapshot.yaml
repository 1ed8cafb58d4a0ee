# The runs of record in results/snapshot/; results/README.md says how they are made.
max_edges: 2100000
time_limit: 10
memory_limit: 4GB
