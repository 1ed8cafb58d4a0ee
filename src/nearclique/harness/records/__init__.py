"""What is kept of the runs: the store, and runs.csv."""
