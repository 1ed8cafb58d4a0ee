# Walteros and Buchanan (Operations Research, 2020), Sections 4 and 5 and Appendix A.
version: 1
paper: dOmega
suites: [domega]
solvers: [dOmega, dOmega_BS, Ladder]
external: [dOmega-cpp, MC-BRB-cpp, PMC-cpp]
k_values: [0]
thread_counts: [1, 2, 4, 8]
fixed: true
artefacts:
  - &table3 {name: domega-table3, kind: clique_graphs, title: dOmega's Table 3}
  - &table4 {name: domega-table4, kind: linear_time, title: dOmega's Table 4}
  - &table5 {name: domega-table5, kind: phases, title: dOmega's Table 5}
  - &table6
    name: domega-table6
    kind: clique_times
    title: dOmega's Tables 6 and B.1
    thread_counts: [1]
    without: [dOmega_BS]
    published: &all [dOmega, BWBP, VBB, RGG]
  - &table7
    name: domega-table7
    kind: shifted_means
    title: dOmega's Table 7
    thread_counts: [1]
    without: [dOmega_BS]
    published: *all
  - &table8 {name: domega-table8, kind: cover_counts, title: dOmega's Table 8}
  - name: domega-tableA1
    kind: clique_times
    title: dOmega's Table A.1
    without: [dOmega_BS]
    published: *all
  - &tableA2
    name: domega-tableA2
    kind: clique_times
    title: dOmega's Table A.2
    solvers: [dOmega, dOmega_BS]
    published: [dOmega, dOmega_BS]
  - &figure3 {name: domega-figure3, kind: right_degrees, title: dOmega's Figures 3 and B.1}
  - {name: domega-figureA1, kind: thread_bars, title: dOmega's Figure A.1, solvers: [dOmega]}
presets:
  quick:  # the runs on several threads are in quick/domega-threads.yaml
    stand_ins: [polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural, adjnoun, polbooks,
                ca-netscience, lesmis]
    thread_counts: [1]
    artefacts: [*table3, *table4, *table5, *table6, *table7, *table8, *tableA2, *figure3]
    time_limit: 0.5
  laptop:
    stand_ins: &dense [C125-9, brock200-2, keller4, p-hat300-1]
  snapshot:
    stand_ins: *dense
  paper:
    stand_ins: *dense
    time_limit: 3600
