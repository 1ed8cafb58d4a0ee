# dOmega's Appendix A, on just two graphs, since each graph and number of threads is a job.
version: 1
paper: dOmega
suites: [domega]
graphs: [as-22july06]
stand_ins: [ia-enron-large]
solvers: [dOmega, Ladder]
external: [dOmega-cpp, MC-BRB-cpp, PMC-cpp]
k_values: [0]
thread_counts: [1, 2, 4, 8]
time_limit: 0.5
fixed: true
artefacts:
  - name: domega-tableA1
    kind: clique_times
    title: dOmega's Table A.1
    published: [dOmega, BWBP, VBB, RGG]
  - {name: domega-figureA1, kind: thread_bars, title: dOmega's Figure A.1, solvers: [dOmega]}
