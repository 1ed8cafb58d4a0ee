"""Rules that shrink the graph before the search, one to a file."""
