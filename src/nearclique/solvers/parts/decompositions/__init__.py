"""Ways to split the search into subproblems, one to a file."""
