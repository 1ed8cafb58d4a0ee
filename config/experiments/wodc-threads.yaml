# Jang, Nam and Park (SIGMOD 2026), Section 5.6. Counts above the CPUs at hand are left out.
version: 1
paper: WODC
problem: enumeration
suites: [wodc]
graphs: [soc-FourSquare, soc-buzznet, socfb-UF]
solvers: [WODC_E]
k_values: [1, 3, 5, 7]
q_values: [30, 40, 50]
thread_counts: [1, 2, 4, 8, 16]
presets:
  quick:
    stand_ins: [as-22july06]
    k_values: [1, 3]
    q_by_graph: {as-22july06: [14, 15]}
    time_limit: 0.5
  laptop:
    stand_ins: [soc-Epinions1, wiki-Vote, socfb-Tennessee95]
    k_values: [1, 3, 5]
    q_values: [50]
    q_by_graph: {soc-Epinions1: [20, 24], wiki-Vote: [15, 20], socfb-Tennessee95: [50, 58]}
  snapshot:
    stand_ins: [soc-Epinions1, wiki-Vote, socfb-Tennessee95, email-EuAll, socfb-Amherst41, soc-slashdot]
    k_values: [3, 5]
    q_by_graph: {soc-Epinions1: [23], wiki-Vote: [17], socfb-Tennessee95: [58], email-EuAll: [15],
                 socfb-Amherst41: [21], soc-slashdot: [26]}
  paper:
    q_by_graph: {soc-FourSquare: [30, 40], soc-buzznet: [10, 20, 30, 40, 50]}
artefacts:
  - name: wodc-figure13
    kind: series
    title: WODC's Figure 13
    measure: speedup
