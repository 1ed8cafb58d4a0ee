"""What we found on looking into the claims of DnBk that fall short in the snapshot."""

PACKING = (
    "Part of the gap is our limit: the runs of DnBk_P that time out count as the limit, and on "
    "those instances the published ratio is about 70. Where both finish, DnBk takes 4.2 times "
    "fewer nodes, against a published 3.7, but saves less time than published. The authors' "
    "program does the same here. We built it with each of the two bounds, and timed both on 24 "
    "instances, drawn at random from those that take our DnBk_P 0.03 to 0.8 s. Its ratio was 1.9, "
    "ours 1.8, and that of the published times 2.8."
)

SORTING = (
    "Where both finish, DnBk takes 1.42 times fewer nodes, against a published 1.41, so the bound "
    "prunes as the paper says. It saves less time than published, and so it does in the authors' "
    "program. We built that with and without its step for conflicts, and timed both on 24 "
    "instances, drawn at random from those that take our DnBk_S 0.03 to 0.8 s. Its ratio was "
    "1.00, ours 1.03, and that of the published times 1.14."
)
