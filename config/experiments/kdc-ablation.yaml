# Chang's slides on kDC (2024): kDC without each of its techniques.
version: 1
paper: kDC
suites: [ndr]
solvers: [kDC, kDC/UB1, kDC/RR3&4, kDC-Degen]
k_values: [1, 3, 5, 10, 15, 20]
presets:
  quick:
    graphs: [ia-enron-large, ca-netscience]
    stand_ins: [as-22july06, astro-ph, cond-mat, celegansneural, adjnoun, polbooks]
    k_values: [5, 10]
    time_limit: 0.5
artefacts:
  - {name: kdc-ablation, kind: curves, title: kDC without each of its techniques}
  - {name: kdc-ablation-comparison, kind: comparison, title: kDC and its ablations}
