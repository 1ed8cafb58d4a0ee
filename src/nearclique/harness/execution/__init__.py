"""Making one run under limits, and judging its answer."""
