# Jang, Nam and Park (SIGMOD 2026), Section 5.4.
version: 1
paper: WODC
problem: enumeration
suites: [wodc]
graphs: [soc-FourSquare, soc-buzznet, socfb-Indiana, socfb-UF, socfb-UIllinois]
solvers: [WODC_E, WODC_E-pivot, WODC_E-selection, WODC_E-reduction]
k_values: [1, 3, 5, 7]
q_values: [30, 40, 50]
presets:
  quick:
    stand_ins: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    k_values: [1, 3]
    q_by_graph: {as-22july06: [15], polblogs: [20], ia-enron-large: [18], astro-ph: [50],
                 cond-mat: [15], celegansneural: [8]}
    time_limit: 0.5
  laptop: &laptop
    stand_ins: [email-EuAll, soc-Epinions1, socfb-Amherst41, wiki-Vote, socfb-Tennessee95]
    k_values: [1, 3, 5]
    q_values: [50]
    q_by_graph: {email-EuAll: [15, 18], soc-Epinions1: [20, 24], socfb-Amherst41: [20, 24],
                 wiki-Vote: [15, 20], socfb-Tennessee95: [50, 58]}
  snapshot:  # the stand-ins of wodc-enumeration
    <<: *laptop
    stand_ins: [as-22july06, polblogs, ia-enron-large, email-EuAll, soc-Epinions1, soc-slashdot,
                socfb-Amherst41, wiki-Vote, ca-AstroPh, socfb-Tennessee95, cnr-2000, in-2004]
    q_by_graph: {as-22july06: [10, 15], polblogs: [15, 20], ia-enron-large: [18, 21],
                 email-EuAll: [15, 18], soc-Epinions1: [20, 24], soc-slashdot: [26, 29],
                 socfb-Amherst41: [20, 24], wiki-Vote: [15, 20], ca-AstroPh: [20, 50],
                 socfb-Tennessee95: [50, 58], cnr-2000: [70, 80], in-2004: [450, 480]}
  paper:
    q_by_graph: {soc-FourSquare: [30, 40], soc-buzznet: [10, 20, 30, 40, 50]}
artefacts:
  - name: wodc-figure11
    kind: series
    title: WODC's Figure 11
  - name: wodc-ablation-full
    kind: run_list
    title: WODC_E without each of its techniques
  - {name: wodc-ablation-comparison, kind: comparison, title: WODC_E and its ablations}
