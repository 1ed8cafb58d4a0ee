"""Small helpers that know nothing of graphs, and that run outside every timed search."""
