"""Running a solver of this process under a time limit, and reading its answer."""
