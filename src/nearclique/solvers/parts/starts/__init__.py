"""First solutions, one to a file."""
