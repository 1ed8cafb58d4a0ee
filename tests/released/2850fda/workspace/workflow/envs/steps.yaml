# For `--sdm conda`. The steps run in the Python that runs Snakemake, which has nearclique; this is
# the one other program that they call, to record the commit.
channels: [conda-forge]
dependencies: [git]
