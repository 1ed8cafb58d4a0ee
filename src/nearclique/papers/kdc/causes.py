"""Why the claims of kDC fall short in the snapshot."""

KDBB = (
    "The gap is all in the suite ndr, where kDC leads by 6% of the instances here and by 22% in "
    "the paper. Our KDBB gains more over its program than our kDC does: within 2 s, the programs' "
    "lead is 13% and ours 7%. The rest may lie in the graphs that we lack, or in the original "
    "KDBB, which is not public."
)
