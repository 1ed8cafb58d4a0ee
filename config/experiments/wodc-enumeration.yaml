# Jang, Nam and Park (SIGMOD 2026), Section 5.2.
version: 1
paper: WODC
problem: enumeration
suites: [wodc]
solvers: [WODC_E, Pivot2, Pivot2+]
k_values: [1, 3, 5, 7]
q_values: [10, 20, 30, 40, 50]
presets:
  quick:
    stand_ins: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    k_values: [1, 3]
    q_by_graph: {as-22july06: [15], polblogs: [20], ia-enron-large: [18], astro-ph: [50],
                 cond-mat: [15], celegansneural: [8]}
    time_limit: 0.5
  laptop: &laptop
    stand_ins: [as-22july06, polblogs, ia-enron-large, email-EuAll, soc-Epinions1, soc-slashdot,
                socfb-Amherst41, wiki-Vote, ca-AstroPh, socfb-Tennessee95, cnr-2000, in-2004]
    q_values: [40, 50]
    q_by_graph: {as-22july06: [10, 15], polblogs: [15, 20], ia-enron-large: [18, 21],
                 email-EuAll: [15, 18], soc-Epinions1: [20, 24], soc-slashdot: [26, 29],
                 socfb-Amherst41: [20, 24], wiki-Vote: [15, 20], ca-AstroPh: [20, 50],
                 socfb-Tennessee95: [50, 58], cnr-2000: [70, 80], in-2004: [450, 480]}
  snapshot: *laptop
  paper:
    q_by_graph: {soc-orkut: [40], enwiki-2023: [40], it-2004: [3000], sk-2005: [4000]}
    time_limit_by_graph: {soc-orkut: 86400, enwiki-2023: 86400, it-2004: 86400, sk-2005: 86400}
artefacts:
  - name: wodc-figure8
    kind: series
    title: WODC's Figure 8, on its large graphs
    graphs: &large [soc-orkut, enwiki-2023, it-2004, sk-2005, astro-ph, ca-AstroPh, socfb-Tennessee95,
                    cnr-2000, in-2004]
  - name: wodc-figure6
    kind: series
    title: WODC's Figure 6
    without: *large
  - name: wodc-figure7
    kind: series
    title: WODC's Figure 7
    measure: nodes
    without: *large
  - name: wodc-enumeration-full
    kind: run_list
    title: Enumeration on WODC's graphs
  - {name: wodc-enumeration-quoted, kind: quoted, title: The figures in WODC's text}
