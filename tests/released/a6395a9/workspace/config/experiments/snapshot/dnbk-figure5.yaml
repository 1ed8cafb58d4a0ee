# The snapshot gives DnBk's Figure 5 a higher limit than the rest of its experiment.
version: 1
paper: DnBk
suites: [ndr, socfb, dimacs10-snap]
solvers: &solvers [DnBk, kDC, KDClub]
k_values: [1, 5, 10, 15, 20]
time_limit: 30
published_only: true
fixed: true
artefacts:
  - {name: dnbk-figure5, kind: curves, title: DnBk's Figure 5, published: *solvers}
