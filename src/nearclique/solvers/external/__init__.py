"""Another program as a solver: its entry, its process, and what it prints."""
