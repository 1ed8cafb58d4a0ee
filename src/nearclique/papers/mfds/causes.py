"""What we found on looking into the claims of MfDS that fall short in the snapshot."""

MIP = (
    "We build a model only for a subgraph whose bound reaches the best size so far. On "
    "web-BerkStan at gamma = 0.99, that is 5 of 12,305 subgraphs, and takes 0.02 s. With a model "
    "for every subgraph ours takes 64 s, and the paper reports 61 s. So the paper's runs probably "
    "built them all. Its MIP program is not public, so we could not check that."
)

SORTING = (
    "Most of the gap is the limit. Without the bound, half the runs time out both here and in the "
    "paper, and a time-out counts as 10 s here and as 3,600 s there. Where ours finishes without "
    "it, the bound gains 4 times, against a published 6. We also built the authors' program "
    "without the bound. Of the 20 instances with a gamma that ours solves with the bound, that "
    "program and ours time out on the same 16 without it."
)
