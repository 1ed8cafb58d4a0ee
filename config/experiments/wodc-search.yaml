# Jang, Nam and Park (SIGMOD 2026), Sections 5.3 and 5.4.
version: 1
paper: WODC
suites: [wodc]
solvers: [WODC_S, MDC, kDC-2, kDC, KDClub]
k_values: [1, 5, 10, 15, 20]
presets:
  quick:
    stand_ins: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    k_values: [5, 10]
    time_limit: 0.5
  laptop: &laptop
    stand_ins: [as-22july06, polblogs, ia-enron-large, email-EuAll, soc-Epinions1, soc-slashdot,
                socfb-Amherst41, wiki-Vote, ca-AstroPh, socfb-Tennessee95, cnr-2000, in-2004]
  snapshot: *laptop
  paper:
    time_limit_by_graph: {soc-orkut: 86400, enwiki-2023: 86400, it-2004: 86400, sk-2005: 86400}
artefacts:
  - name: wodc-figure10
    kind: series
    title: WODC's Figure 10, on its large graphs
    graphs: &large [soc-orkut, enwiki-2023, it-2004, sk-2005, astro-ph, ca-AstroPh, socfb-Tennessee95,
                    cnr-2000, in-2004]
  - name: wodc-figure9
    kind: series
    title: WODC's Figure 9
    without: *large
  - name: wodc-table4
    kind: preprocessing
    title: WODC's Table 4
    k_values: [5]
    published: [WODC_S, MDC, kDC, KDClub]
  - name: wodc-search-full
    kind: run_list
    title: Maximum search on WODC's graphs
  - {name: wodc-search-comparison, kind: comparison, title: WODC_S and its rivals}
  - {name: wodc-search-quoted, kind: quoted, title: The figures in WODC's text}
