# Twelve hard graphs at k = 20, with a limit under which the best other program finishes.
version: 1
paper: Ladder
suites: [ndr, socfb, dimacs10-snap]
graphs: [email-EuAll, ia-enron-large, soc-Epinions1, soc-slashdot, socfb-Amherst41, socfb-Auburn71,
         socfb-Duke14, socfb-Harvard1, socfb-Swarthmore42, socfb-Yale4, tech-WHOIS, wiki-Vote]
solvers: [Ladder]
external: [WODC_S-cpp, BBRes-cpp, kDC-2-cpp, MDC-cpp]
k_values: [20]
time_limit: 10
fixed: true
artefacts:
  - {name: state-of-the-art-hard, kind: table, title: Ladder and the authors' programs on hard graphs}
