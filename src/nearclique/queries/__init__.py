"""The questions about one graph, their results, and saving those."""
