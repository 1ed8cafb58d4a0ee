# The runs of record in results/snapshot/; docs/snapshot.md says how they are made.
max_edges: 14000000
time_limit: 10
memory_limit: 4GB
