rule describe:
    output:
        plan.output / ".jobs" / "plan.json",
    log:
        plan.log_of("describe"),
    priority: 1  # `nearclique status` reads it
    retries: 0
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
        plan=lambda _: plan.describe(),
    message:
        "Writing down the plan"
    shell:
        "{params.step} --log {log:q} describe {params.plan:q} {output:q}"


rule collect:
    input:
        plan.run_reports(),
        [plan.graph_report(key) for key in plan.graphs],
        [plan.measures_file(family) for family in measure_jobs(plan)],
        plan=rules.describe.output,
    output:
        runs=report(plan.output / "runs.csv", caption="../report/runs.rst", category="Results"),
        graphs=plan.output / "graphs.csv",
        machines=plan.output / "machines.csv",
        tightness=plan.output / "tightness.csv",
    log:
        plan.log_of("collect"),
    retries: 0
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
        code=code_of("collect"),
    message:
        "Comparing the answers and writing {output.runs}"
    shell:
        "{params.step} --log {log:q} collect {input.plan:q}"


rule draw:
    input:
        rules.collect.output,
        plan=rules.describe.output,
    output:
        tables=report(
            directory(plan.output / "tables"),
            patterns=["{name}.csv"],
            caption="../report/table.rst",
            category="Tables",
        ),
        figures=report(
            directory(plan.output / "figures"),
            patterns=["{name}.png"],
            caption="../report/figure.rst",
            category="Figures",
        ),
        page=report(plan.output / "report.html", caption="../report/report.rst", category="Results"),
        summary=plan.output / "summary.txt",
    log:
        plan.log_of("draw"),
    retries: 0
    localrule: True
    conda:
        "../envs/steps.yaml"
    threads: 8
    params:
        step=STEP,
        code=code_of("draw"),
    message:
        "Drawing the tables, figures and report"
    shell:
        "{params.step} --log {log:q} draw {input.plan:q} --threads {threads}"


# A rule that fails loses its outputs, so a wrong run fails this one, after the results stand.
rule verdict:
    input:
        runs=rules.collect.output.runs,
        drawn=rules.draw.output.summary,
    output:
        plan.output / ".jobs" / "passed",
    log:
        plan.log_of("verdict"),
    retries: 0
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
    message:
        "Checking that no run is wrong"
    shell:
        "{params.step} --log {log:q} verdict {input.runs:q} {output:q}"
