# WODC's Section 5.4 tries a random pivot on three Facebook graphs, whose clique numbers are 48 to 57.
# The stand-ins are all our Facebook graphs with a clique number of 45 or more.
version: 1
paper: WODC
problem: enumeration
suites: [wodc]
graphs: [socfb-Indiana, socfb-UF, socfb-UIllinois]
stand_ins: [socfb-Auburn71, socfb-CMU, socfb-Oklahoma97, socfb-Stanford3, socfb-Tennessee95, socfb-UCF52]
solvers: [WODC_E, WODC_E-selection]
k_values: [1]
q_values: [30]
time_limit: 120
fixed: true
artefacts:
  - {name: wodc-pivots, kind: run_list, title: WODC_E with its pivot and with a random one}
