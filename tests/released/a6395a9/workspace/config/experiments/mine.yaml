version: 1
graphs: [soc-karate]
solvers: [kDC-2, mine, packed]
variants:
  mine: {base: kDC-2, remove: [truss], replace: {densest_non_neighbor: my_branching.py}}
  packed: {base: DnBk, replace: {bound: packing}}
sweep: {pull: [1, 2]}
k_values: [1, 5]
artefacts:
  - {name: mine, kind: table, title: Mine}
