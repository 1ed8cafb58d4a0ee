# Ours: the optimum, or the best bounds, of every graph at each k from 0 to 20. Ladder finds them in
# one climb. WODC_S, which shares no search with it, confirms one k after another while its time lasts.
version: 1
paper: Best-known values
problem: profile
suites: [ndr, socfb, dimacs10-snap, dimacs2, domega, wodc]
solvers: [Ladder, WODC_S]
k_values: [20]
fixed: true
presets:
  quick:
    graphs: [as-22july06, polblogs, astro-ph, cond-mat, celegansneural, lesmis]
    time_limit: 0.5
  snapshot:
    time_limit: 30
    time_limit_by_solver: {WODC_S: 10}
artefacts:
  - {name: best-known, kind: best_known, title: The best-known values}
