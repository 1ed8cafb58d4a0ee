"""The pipeline's jobs, which take the planned runs through execution to their records."""
