# The snapshot gives DnBk's Table 1 a higher limit than the rest of its experiment.
version: 1
paper: DnBk
suites: [ndr, socfb, dimacs10-snap]
graphs: [socfb-Auburn71, socfb-Tennessee95, socfb-Texas84, tech-WHOIS, soc-Epinions1, email-EuAll,
         as-22july06, soc-orkut, rt-retweet-crawl, tech-as-skitter, soc-youtube, socfb-UGA50]
solvers: &variants [DnBk, DnBk_S, DnBk_Club, DnBk_P, DnBk_C]
k_values: [1, 5, 10, 15, 20]
time_limit: 120
time_limit_by_solver: {DnBk: 1800}  # so that it has a number on every instance
fixed: true
artefacts:
  - {name: dnbk-table1, kind: table, title: DnBk's Table 1, published: *variants}
