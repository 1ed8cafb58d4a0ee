"""What we found on looking into the claims of kDC that fall short in the snapshot."""

KDBB = (
    "The gap is all in one suite. On the Network Repository's graphs, kDC leads by 6% of the "
    "instances here and by 22% in the paper. We had 48 of those 139 graphs, all small ones, and "
    "our KDBB solves each of them at k = 1, where the paper's fails on 22 graphs. On the two "
    "other suites together, the lead is 7% here and 5% there."
)
