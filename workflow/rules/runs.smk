rule compile:
    output:
        plan.compile_report("{family}"),
    log:
        plan.log_of("compile/{family}"),
    retries: few_retries(workflow)
    conda:
        "../envs/steps.yaml"
    resources:
        cpus=1,
        mem_mb=needs.SMALL_JOB_MB,
        runtime=needs.SMALL_JOB_MINUTES,
    params:
        step=STEP,
        job=lambda wildcards: plan.compile_job(wildcards.family),
    message:
        "Compiling and checking {wildcards.family} (a minute or more, the first time)"
    shell:
        "{params.step} --log {log:q} compile {params.job:q} {output:q}"


rule run:
    input:
        graph=rules.graph.output,
        # Not ancient(): Snakemake would then miss changed params.
        kernels=lambda wildcards: plan.compile_reports_for(wildcards.graph, wildcards.batch),
    output:
        plan.run_report("{graph}", "{batch}"),
    log:
        plan.log_of("run/{graph}/{batch}"),
    conda:
        "../envs/steps.yaml"
    threads: lambda wildcards: plan.threads_of(wildcards.graph, wildcards.batch)
    resources:
        cpus=lambda wildcards: plan.threads_of(wildcards.graph, wildcards.batch),
        mem_mb=lambda wildcards: needs.megabytes(plan, wildcards.graph, wildcards.batch),
        runtime=lambda wildcards: needs.minutes(plan, wildcards.graph, wildcards.batch),
    params:
        step=STEP,
        job=lambda wildcards: plan.run_job(wildcards.graph, wildcards.batch),
    message:
        "Running the solvers on {wildcards.graph}"
    shell:
        "{params.step} --log {log:q} run {params.job:q} {input.graph:q} {output:q}"
