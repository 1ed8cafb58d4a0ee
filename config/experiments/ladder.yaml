# Ours: Ladder without each of its ideas, on sparse and on dense graphs.
version: 1
paper: Ladder
suites: [ndr, socfb, dimacs10-snap, dimacs2]
graphs: [email-EuAll, ia-enron-large, polblogs, soc-Epinions1, soc-slashdot, socfb-Amherst41,
         socfb-Duke14, socfb-Harvard1, tech-WHOIS, wiki-Vote]
stand_ins: &dense [C125-9, brock200-2, johnson8-4-4, keller4, p-hat300-1]
solvers: [Ladder, Ladder/laziness, Ladder/sets, Ladder/propagation, Ladder/recoloring, Ladder/tabu,
          Ladder/dominance, Ladder/interior, Ladder/colorings, Ladder/color_order, Ladder/leaps]
k_values: [5, 10, 15, 20]
fixed: true
presets:
  quick:
    k_values: [10, 20]
    time_limit: 0.5
artefacts:
  - {name: ladder-sparse, kind: comparison, title: Ladder without each idea on sparse graphs, without: *dense}
  - {name: ladder-dense, kind: comparison, title: Ladder without each idea on dense graphs, graphs: *dense}
  - {name: ladder-time, kind: ratios, title: Ladder without each idea}
  - {name: ladder-nodes, kind: ratios, title: Ladder without each idea, measure: nodes}
  - {name: ladder-full, kind: run_list, title: Ladder without each idea}
