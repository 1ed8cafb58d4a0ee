# Jang, Nam and Park (SIGMOD 2026), Section 5.1.2. Ladder at k = 0 gives the clique number.
version: 1
paper: WODC
suites: [wodc]
solvers: [Ladder]
k_values: [0]
fixed: true
presets:
  quick:
    stand_ins: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat, celegansneural]
    time_limit: 0.5
  laptop: &laptop
    stand_ins: [as-22july06, polblogs, ia-enron-large, email-EuAll, soc-Epinions1, soc-slashdot,
                socfb-Amherst41, wiki-Vote, ca-AstroPh, socfb-Tennessee95, cnr-2000, in-2004]
  snapshot: *laptop
artefacts:
  - name: wodc-table3
    kind: graph_facts
    title: WODC's Table 3
