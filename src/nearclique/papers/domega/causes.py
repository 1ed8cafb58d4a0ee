"""What we found on looking into the claims of dOmega that fall short in the snapshot."""

GAP = (
    "The authors' program shows the effect on our machine, with a rank correlation of 0.68 on the "
    "same graphs. Ours hides it by its speed. It is about as fast as the program at a gap of 0, "
    "but up to ten times as fast at gaps above 10, where the work goes into subgraphs and we keep "
    "those as bit matrices. The largest gap among these graphs is 45."
)
