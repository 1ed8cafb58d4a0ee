rule compile:
    output:
        plan.compile_report("{family}"),
    log:
        plan.log_of("compile/{family}"),
    conda:
        "../envs/steps.yaml"
    resources:
        cpus=1,
        mem_mb=needs.SMALL_JOB_MB,
        runtime=needs.SMALL_JOB_MINUTES,
    params:
        step=STEP,
        job=lambda wildcards: plan.families[wildcards.family].model_dump_json(),
    message:
        "Compiling {wildcards.family} (up to a minute, the first time)"
    shell:
        "{params.step} --log {log:q} compile {params.job:q} {output:q}"


rule run:
    input:
        graph=rules.graph.output,
        # Not ancient(): Snakemake would then miss changed params.
        kernels=lambda wildcards: plan.compile_reports_for(wildcards.graph, wildcards.part),
    output:
        plan.run_report("{graph}", "{part}"),
    log:
        plan.log_of("run/{graph}/{part}"),
    conda:
        "../envs/steps.yaml"
    threads: lambda wildcards: plan.threads_of(wildcards.graph, wildcards.part)
    resources:
        cpus=lambda wildcards: plan.threads_of(wildcards.graph, wildcards.part),
        mem_mb=lambda wildcards: needs.megabytes(plan, wildcards.graph, wildcards.part),
        runtime=lambda wildcards: needs.minutes(plan, wildcards.graph, wildcards.part),
    params:
        step=STEP,
        job=lambda wildcards: plan.run_job(wildcards.graph, wildcards.part),
    message:
        "Running the solvers on {wildcards.graph}"
    shell:
        "{params.step} --log {log:q} run {params.job:q} {input.graph:q} {output:q}"
