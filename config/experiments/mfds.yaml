# Zhou, Luo, Wang and Fu (arXiv 2511.03157), Sections 5.3 and 5.5: the whole suite.
version: 1
paper: MfDS
problem: dense
suites: [ndr]
solvers: [TwoDeg-BnB, Deg-BnB, BnB, TwoDeg-MIP, Deg-MIP, MIP, Ladder]
gamma_values: [0.99, 0.95, 0.9, 0.85]
defect_values: [1, 3]
presets:
  quick:
    graphs: [ca-netscience]
    stand_ins: [celegansneural, adjnoun, polbooks, lesmis]
    gamma_values: [0.95, 0.85]
    defect_values: [1]
    time_limit: 0.5
  paper: {time_limit: 3600}
artefacts:
  - {name: mfds-figure4, kind: curves, title: MfDS's Figure 4, density: gamma}
  - {name: mfds-figure5, kind: curves, title: MfDS's Figure 5, density: defects}
  - name: mfds-figure6
    kind: subgraph_sizes
    title: MfDS's Figure 6
    density: gamma
    solvers: &decomposing [TwoDeg-BnB, Deg-BnB]
  - name: mfds-figure7
    kind: subgraph_sizes
    title: MfDS's Figure 7
    density: defects
    solvers: *decomposing
  - {name: mfds-full, kind: dense_times, title: Dense subgraphs of diameter 2}
  - {name: mfds-comparison, kind: comparison, title: The solvers for dense subgraphs}
