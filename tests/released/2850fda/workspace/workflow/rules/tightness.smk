rule sample:
    input:
        graphs=[plan.graph_report(key) for key in graphs_to_sample_from(plan)],
        kernels=plan.compile_report("dnbk"),
    output:
        plan.output / ".jobs" / "samples.npz",
    log:
        plan.log_of("sample"),
    conda:
        "../envs/steps.yaml"
    resources:
        cpus=1,
        mem_mb=needs.SMALL_JOB_MB,
        runtime=needs.SMALL_JOB_MINUTES,
    params:
        step=STEP,
        job=lambda _: sample_job(plan),
    message:
        "Sampling search nodes"
    shell:
        "{params.step} --log {log:q} sample {params.job:q} {output:q} {input.graphs:q}"


rule measure:
    input:
        samples=rules.sample.output,
        kernels=plan.compile_report("{family}"),
    output:
        plan.measures_file("{family}"),
    log:
        plan.log_of("measure/{family}"),
    conda:
        "../envs/steps.yaml"
    resources:
        cpus=1,
        mem_mb=needs.SMALL_JOB_MB,
        runtime=needs.SMALL_JOB_MINUTES,
    params:
        step=STEP,
        job=lambda wildcards: measure_jobs(plan)[wildcards.family],
    message:
        "Measuring the bounds of {wildcards.family} on the sampled nodes"
    shell:
        "{params.step} --log {log:q} measure {params.job:q} {output:q} {input.samples:q}"
