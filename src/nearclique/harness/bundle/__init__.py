"""One archive from which somebody else can redraw the results and rerun the experiments."""
