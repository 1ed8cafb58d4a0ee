"""Rules that make the children of a node, one to a file."""
