# Ladder beside the papers' solvers, and every external solver that is present.
version: 1
paper: Ladder
suites: [ndr, socfb, dimacs10-snap, dimacs2]
solvers: [Ladder, DnBk, WODC_S, BBRes, MDC, kDC-2, kDC, KDClub]
k_values: [0, 1, 5, 10, 15, 20, 30, 40]
presets:
  quick:
    graphs: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    solvers: [Ladder, DnBk]
    k_values: [1, 5, 10, 20]
    time_limit: 0.5
  snapshot:  # dimacs2 is in bbres-dimacs.yaml
    suites: [ndr, socfb, dimacs10-snap]
    k_values: [1, 5, 10, 15, 20]
    all_external: false
    external: [WODC_S-cpp, BBRes-cpp]  # the fastest two in snapshot/state-of-the-art-hard.yaml
    published_only: true
artefacts:
  - name: state-of-the-art-full
    kind: suite_tables
    title: Ladder and the other solvers
    trivial: true
  - name: state-of-the-art-by-suite
    kind: curves
    title: Ladder and the other solvers
    k_values: [1, 10, 20, 30, 40]
  - name: state-of-the-art
    kind: pooled_curve
    title: Ladder and the other solvers
    k_values: &compared [1, 5, 10, 15, 20, 30, 40]
  - &comparison {name: state-of-the-art-comparison, kind: comparison,
                 title: Ladder and the other solvers, k_values: *compared}
  - {<<: *comparison, name: state-of-the-art-profile, kind: profile}
  - {<<: *comparison, name: state-of-the-art-scatter-time, kind: scatter}
  - {<<: *comparison, name: state-of-the-art-scatter-nodes, kind: scatter, measure: nodes}
