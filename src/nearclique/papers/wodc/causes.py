"""What we found on looking into the claims of WODC that fall short in the snapshot."""

PIVOT = (
    "The gain grows with the number of sets: it is 2.7 on the graph with the fewest, and 14 and "
    "18 on the two largest that both finished. On two larger ones the random pivot timed out, and "
    "so counts as the limit; it had then listed only 40% and 9% of the sets. On five Facebook "
    "graphs with under a million sets, the authors' program gains 2.5 times from its rule, and "
    "ours 2.1 times."
)

PREPROCESSING = (
    "Ten graphs are too few to tell eight of ten from a half. On the two exceptions, WODC_S is "
    "slower by about 5 ms."
)

THREADS = (
    "Both threads are busy for about 95% of these runs, but the two cores of our virtual machine "
    "vary in speed with the load on its host. We timed the six instances again, in turn with a "
    "control: two separate runs of one thread each, at the same time. The control did 1.89 times "
    "the work of one run, and two threads did 1.77 times. The authors' public program has no "
    "threads, so we could not compare it."
)
