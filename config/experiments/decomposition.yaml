# Ours: kDC and KD-Club as published, and with nothing changed but a search for each root.
version: 1
paper: Decomposition
suites: [ndr, socfb, dimacs10-snap]
solvers: [kDC, kDC_roots, KDClub, KDClub_roots, DnBk]
k_values: [1, 5, 10, 15, 20]
presets:
  quick:
    graphs: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    k_values: [5, 10]
    time_limit: 0.5
  snapshot: {published_only: true}
artefacts:
  - {name: decomposition, kind: pooled_curve, title: What a decomposition alone buys}
  - name: decomposition-kdc
    kind: comparison
    title: kDC with and without a decomposition
    solvers: [kDC, kDC_roots]
  - name: decomposition-kdclub
    kind: comparison
    title: KDClub with and without a decomposition
    solvers: [KDClub, KDClub_roots]
