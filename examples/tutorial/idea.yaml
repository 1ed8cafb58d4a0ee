paper: Idea
graphs: [celegansneural, football, polblogs, gnp-n80-p0.4-s1..2]
k_values: [3, 5]
solvers: [kDC-2, Ladder]
variants:
  mine: {base: kDC-2, replace: {degeneracy_sorting: kept_colors.py}}
  Ladder_mine: {base: Ladder, add: [kept_colors.py]}
sweep: {share: [0, 0.5, 0.75, 1]}
ablate: mine
artefacts:
  - {name: main, kind: table, title: Nodes and time, solvers: [kDC-2, mine, Ladder, Ladder_mine]}
  - {name: share, kind: plot, title: The effect of share, x: share, pooled: true,
     solvers: [mine, kDC-2]}
  - {name: ablation, kind: comparison, title: Without each part, solvers: [mine, mine/*]}
  - {name: pruning, kind: pruning, title: What each part pruned, solvers: [mine]}
  - {name: tightness, kind: tightness, title: The bounds apart from search}
