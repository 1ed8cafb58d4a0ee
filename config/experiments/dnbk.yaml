# Luo, Zhou, Wang and Xiao (ECAI 2024), Section 5 and Section 6.1 of the supplement.
version: 1
paper: DnBk
suites: [ndr, socfb, dimacs10-snap]
solvers: [DnBk, DnBk_S, DnBk_Club, DnBk_P, DnBk_C, DnBk_L, kDC, KDClub]
k_values: [1, 5, 10, 15, 20]
compares_bounds: true
artefacts:
  - name: dnbk-table1
    kind: table
    title: DnBk's Table 1
    without: &rivals [kDC, KDClub]
    published: &variants [DnBk, DnBk_S, DnBk_Club, DnBk_P, DnBk_C]
    graphs: [socfb-Auburn71, socfb-Tennessee95, socfb-Texas84, tech-WHOIS, soc-Epinions1,
             email-EuAll, as-22july06, soc-orkut, rt-retweet-crawl, tech-as-skitter, soc-youtube,
             socfb-UGA50]
  - &full
    name: dnbk-full
    kind: suite_tables
    title: DnBk with each bound
    without: *rivals
    published: *variants
  - name: dnbk-figure5
    kind: curves
    title: DnBk's Figure 5
    solvers: [DnBk, kDC, KDClub]
    published: [DnBk, kDC, KDClub]
  - &supplement
    name: dnbk-supplement-figure1
    kind: curves
    title: Figure 1 of DnBk's supplement
    without: *rivals
    published: *variants
  - &comparison {name: bounds-comparison, kind: comparison, title: DnBk with each bound, without: *rivals}
  - &profile {<<: *comparison, name: bounds-profile, kind: profile}
  - &time {<<: *comparison, name: bounds-scatter-time, kind: scatter}
  - &nodes {<<: *comparison, name: bounds-scatter-nodes, kind: scatter, measure: nodes}
  - &tightness {name: bounds-tightness, kind: tightness, title: The bounds apart from search}
  - &wins {name: bounds-wins, kind: wins, title: Which bound beats which}
  - &dominance {name: dnbk-figure4, kind: dominance, title: DnBk's Figure 4}
presets:
  quick:
    graphs: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural, adjnoun, lesmis]
    k_values: [1, 5, 10]
    time_limit: 0.5
  snapshot:  # Table 1 and Figure 5 have their own files and limits in snapshot/
    solvers: [DnBk, DnBk_S, DnBk_Club, DnBk_P, DnBk_C, DnBk_L]
    all_external: false
    published_only: true
    artefacts: [*full, *supplement, *comparison, *profile, *time, *nodes, *tightness, *wins, *dominance]
