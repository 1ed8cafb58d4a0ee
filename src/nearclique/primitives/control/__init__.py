"""How a search is run: its monitor, threads, roots, ledger, and its parts' options and state."""
