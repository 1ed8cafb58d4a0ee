# snakemake --profile workflow/profiles/slurm --config preset=paper
# Each job's memory and run time follow from its graph and limits; see docs/cluster.md.
executor: slurm
jobs: 200
local-cores: 2  # getting graphs and drawing stay on the login node
resources:
  cpus: 1000000  # SLURM shares out the CPUs, so this machine's number of them is no limit
retries: 20  # of a job of runs that was cancelled or cut off; it goes on from the store
latency-wait: 60
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
#   constraint: one-cpu-model  # so that all times can be compared
