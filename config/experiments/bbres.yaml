# Yang, Yu, Liu and Gu (2026), Section 6.1.
version: 1
paper: BBRes
suites: [ndr]
solvers: &solvers [BBRes, kDC-2, MDC, DnBk, WODC_S]
k_values: [1, 3, 5, 10, 15, 20]
presets:
  quick:
    graphs: [ia-enron-large, ca-netscience]
    stand_ins: [as-22july06, astro-ph, cond-mat, celegansneural]
    k_values: [5, 10]
    time_limit: 0.5
  snapshot: {all_external: false}
artefacts:
  - {name: bbres-table1, kind: bbres_solved, title: BBRes's Table 1, published: *solvers}
  - name: bbres-table2
    kind: table
    title: BBRes's Table 2
    published: *solvers
    k_values: [5, 10, 15, 20]
    trivial: true
    graphs: [socfb-A-anon, soc-orkut, socfb-B-anon, soc-flixster, web-wikipedia2009, tech-as-skitter,
             soc-pokec, soc-lastfm, soc-youtube-snap, ca-hollywood-2009, sc-ldoor, soc-digg,
             ca-coauthors-dblp, soc-delicious, web-it-2004, soc-youtube, sc-msdoor, ca-MathSciNet,
             ca-dblp-2012, ca-citeseer, ca-dblp-2010, sc-pwtk, soc-gowalla, tech-RL-caida,
             sc-shipsec5, web-arabic-2005, soc-douban, sc-shipsec1, web-uk-2005, web-sk-2005]
  - {name: bbres-figure4, kind: curves, title: BBRes's Figure 4}
  - {name: bbres-comparison, kind: comparison, title: BBRes and its rivals}
