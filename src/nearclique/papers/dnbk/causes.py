"""Why the claims of DnBk fall short in the snapshot."""

PACKING = (
    "Our limit cuts the slowest runs of DnBk_P short. Where both finish, DnBk takes 34 times fewer "
    "nodes against a published 28, but saves less time than published. So does the authors' "
    "program: on 24 instances drawn at random, its ratio is 1.9, ours 1.8, and the published 2.8."
)

SORTING = (
    "Where both finish, DnBk takes 1.9 times fewer nodes against a published 1.8, so the bound "
    "prunes as the paper says. It saves less time than published in the authors' program too: on "
    "24 instances drawn at random, its ratio is 1.00, ours 1.03, and the published 1.14."
)
