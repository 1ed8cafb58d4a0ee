"""How a search is run: its monitor, threads, roots, options and random numbers."""
