"""Why the claims of BBRes fall short in the snapshot."""

# By the rival in the claim that BBRes solves more real instances.
SOLVES_MORE = {
    "kDC-2": (
        "BBRes leads by 3.2% of the instances, which is just under three quarters of the published "
        "4.3%. It solves every instance that kDC-2 solves."
    ),
    "DnBk": (
        "DnBk solves 97% of our instances, which leaves no room for the published lead of 7%. "
        "We lack the suite's largest graphs. BBRes solves every instance that DnBk solves."
    ),
    "WODC_S": (
        "BBRes alone solves five instances, and WODC_S alone four. The published lead is 0.7% of "
        "the instances, which is too small to show on so few."
    ),
}

DENSE = (
    "The authors' programs do not show it within our limit either: at k = 5, that of BBRes solves "
    "16 of our 69 graphs and that of WODC_S 25, where ours solve 24 and 34. The paper allows three "
    "hours a run, and 10 s cannot tell which solver leads by then."
)

_FEW = (
    "We have only five of the graphs with published times. The authors' programs, timed in turn "
    "on those within 10 s, give a ratio of {}."
)
FASTER = {
    "kDC-2": _FEW.format(1.7),
    "MDC": _FEW.format(2.7),
    "DnBk": _FEW.format(1.8),
    "WODC_S": (
        "The authors' programs do not show it here either. On the five graphs with published "
        "times that we have, BBRes's program is 0.65 times as fast as that of WODC_S. The paper "
        "reports WODC_S as slower on them than we find its program."
    ),
}

FLOW = (
    "On the five graphs with published times that we have, the search is mostly short, and the "
    "authors' program gains 1.10 times from the bound. On the twelve hard graphs, ours gains 1.5 "
    "times, with 6.8 times fewer nodes."
)
