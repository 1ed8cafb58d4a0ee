# Yang, Yu, Liu and Gu (2026), Section 6.3 and Appendix B. They have 78 of the suite's 80 graphs.
version: 1
paper: BBRes
suites: [dimacs2]
solvers: &solvers [BBRes, kDC-2, MDC, DnBk, WODC_S]
k_values: [1, 3, 5, 10, 15, 20]
presets:
  snapshot: {solvers: [BBRes, WODC_S, Ladder]}
artefacts:
  - {name: bbres-table4, kind: bbres_solved, title: BBRes's Table 4, published: *solvers}
  - name: bbres-table5
    kind: table
    title: BBRes's Table 5
    published: *solvers
    k_values: [5, 10, 15, 20]
    trivial: true
    graphs: [c-fat500-2, c-fat500-5, c-fat500-1, c-fat500-10, san400-0-5-1, MANN-a27, hamming8-2,
             san200-0-7-1, c-fat200-2, c-fat200-5]
