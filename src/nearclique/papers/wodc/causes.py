"""Why the claims of WODC fall short in the snapshot."""

PIVOT = (
    "The gain grows with the number of sets, from 1.8 to 12, and the random pivot times out on "
    "the two graphs with the most. On five smaller Facebook graphs, the authors' program gains "
    "2.5 times from its rule, and ours 2.1 times."
)

REDUCTIONS = (
    "They prune as in the authors' program: 1.8 times fewer nodes in ours, and 1.7 in theirs. On "
    "the runs of under a second, that program gains 1.37 times from them and ours 1.07 times. The "
    "nodes that they save are thus a smaller part of our time."
)

PREPROCESSING = (
    "On these graphs the two are mostly within a factor of two of each other. The authors' "
    "programs are as close: the claim holds for them on 8 of the 12."
)

THREADS = (
    "The two cores of our virtual machine slow each other down. Timed in turn, two separate runs "
    "did 1.89 times the work of one, and two threads 1.77 times. The authors' public program has "
    "no threads."
)
