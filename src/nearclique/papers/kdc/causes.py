"""What we found on looking into the claims of kDC that fall short in the snapshot."""

KDBB = (
    "The gap is all in one suite. On the Network Repository's graphs, kDC leads by 6% of the "
    "instances here and by 22% in the paper; on the two other suites together, by 7% here and 5% "
    "there. Part of it is our doing, since our KDBB gains more over the program that it follows "
    "than our kDC does. We ran both programs on our 288 instances of that suite, with a limit of "
    "2 s. They solved 211 and 174, a lead of 13%, where ours solve 220 and 199, a lead of 7%. The"
    " rest may lie in the 91 graphs of that suite that we lack, or in the original KDBB, which is"
    " not public. We could test neither."
)
