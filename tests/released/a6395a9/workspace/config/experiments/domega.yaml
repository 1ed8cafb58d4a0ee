# Walteros and Buchanan (Operations Research, 2020), Sections 4 and 5 and Appendix A.
version: 1
paper: dOmega
suites: [domega]
solvers: [dOmega, dOmega_BS, Ladder]
external: [dOmega-cpp, MC-BRB-cpp, PMC-cpp]
k_values: [0]
thread_counts: [1, 2, 4, 8]
fixed: true
presets:
  quick:
    stand_ins: [ia-enron-large, polblogs, astro-ph, cond-mat-2003, hep-th, power, football]
  laptop:
    stand_ins: &dense [C125-9, brock200-2, keller4, p-hat300-1]
  snapshot:
    stand_ins: *dense
  paper:
    stand_ins: *dense
    time_limit: 3600
artefacts:
  - {name: domega-table3, kind: clique_graphs, title: dOmega's Table 3}
  - {name: domega-table4, kind: linear_time, title: dOmega's Table 4}
  - {name: domega-table5, kind: phases, title: dOmega's Table 5}
  - name: domega-table6
    kind: clique_times
    title: dOmega's Tables 6 and B.1
    thread_counts: [1]
    without: [dOmega_BS]
    published: &all [dOmega, BWBP, VBB, RGG]
  - name: domega-table7
    kind: shifted_means
    title: dOmega's Table 7
    thread_counts: [1]
    without: [dOmega_BS]
    published: *all
  - {name: domega-table8, kind: cover_counts, title: dOmega's Table 8}
  - name: domega-tableA1
    kind: clique_times
    title: dOmega's Table A.1
    without: [dOmega_BS]
    published: *all
  - name: domega-tableA2
    kind: clique_times
    title: dOmega's Table A.2
    solvers: [dOmega, dOmega_BS]
    published: [dOmega, dOmega_BS]
  - {name: domega-figure3, kind: right_degrees, title: dOmega's Figures 3 and B.1}
  - {name: domega-figureA1, kind: thread_bars, title: dOmega's Figure A.1, solvers: [dOmega]}
