"""From the settings to a list of runs."""
