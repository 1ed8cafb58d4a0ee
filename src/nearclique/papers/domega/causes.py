"""Why the claims of dOmega fall short in the snapshot."""

GAP = (
    "The authors' program shows the effect on the same graphs, with a rank correlation of 0.84. "
    "Ours hides it, because its bit matrices make it up to twelve times as fast as the program at "
    "large gaps, and hardly faster at a gap of 0."
)
