"""Why the claims of WODC fall short in the snapshot."""

PIVOT = (
    "The gain grows with the number of sets, from 2.7 to 18, and the random pivot times out on "
    "the two graphs with the most. On five smaller Facebook graphs, the authors' program gains "
    "2.5 times from its rule, and ours 2.1 times."
)

PREPROCESSING = (
    "Ten graphs are too few to tell eight of ten from a half. On the two exceptions, WODC_S is "
    "slower by about 5 ms."
)

THREADS = (
    "The two cores of our virtual machine slow each other down. Timed in turn, two separate runs "
    "did 1.89 times the work of one, and two threads 1.77 times. The authors' public program has "
    "no threads."
)
