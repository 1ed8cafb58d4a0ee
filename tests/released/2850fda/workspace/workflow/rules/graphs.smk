wildcard_constraints:
    graph="[^/]+/[^/]+",


# On a cluster it stays on the login node, since the others often have no network.
rule graph:
    output:
        plan.graph_report("{graph}"),
    log:
        plan.log_of("graph/{graph}"),
    localrule: True
    conda:
        "../envs/steps.yaml"
    resources:
        cpus=1,
    params:
        step=STEP,
        job=lambda wildcards: plan.graph_job(wildcards.graph),
    message:
        "Getting {wildcards.graph}"
    shell:
        "{params.step} --log {log:q} graph {params.job:q} {output:q}"
