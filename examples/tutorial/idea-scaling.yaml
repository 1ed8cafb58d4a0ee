paper: Idea
graphs: [gnp-n100..400x2-p0.2-s1..3, polblogs@25..100+25%]
k_values: [3]
solvers: [kDC-2, mine]
artefacts:
  - {name: scaling, kind: plot, title: Scalability, x: n}
