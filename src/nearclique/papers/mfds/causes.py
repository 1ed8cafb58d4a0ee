"""Why the claims of MfDS fall short in the snapshot."""

MIP = (
    "We build a model only for a subgraph whose bound reaches the best size, and the paper's runs "
    "probably built them all. On web-BerkStan at gamma = 0.99, ours takes 0.02 s, or 64 s with "
    "every model, and the paper reports 61 s. Its MIP program is not public."
)

SORTING = (
    "Without the bound, half the runs time out on both sides, and a time-out counts as 10 s here "
    "and as 3,600 s there. Where ours finishes, the bound gains 4 times against a published 6. "
    "The authors' program without the bound times out on the same instances as ours."
)
