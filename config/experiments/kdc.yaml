# Chang's slides on kDC (2024): how many graphs of each suite are solved.
version: 1
paper: kDC
suites: [ndr, socfb, dimacs10-snap]
solvers: [kDC, KDBB, MADEC+]
k_values: [1, 3, 5, 10, 15, 20]
presets:
  quick:  # its claims need all six k
    graphs: [as-22july06, cond-mat, celegansneural, adjnoun, polbooks]
    time_limit: 0.5
artefacts:
  - name: kdc-solved
    kind: solved_counts
    title: kDC's table of solved instances
    published: [kDC, KDBB, MADEC+]
