keep-going: true
rerun-incomplete: true
scheduler: greedy  # the default one takes seconds a job in a workflow of this size
quiet: [reason, host]
