# Jang, Nam and Park (SIGMOD 2026), Section 5.5.2. It runs once it has its two files, from
# `ppi_network` and `ppi_complexes` or from a mirror.
version: 1
paper: WODC
problem: enumeration
links: true
suites: [ppi]
solvers: [WODC_E]
k_values: [1, 2, 3, 4]
q_values: [11]
fixed: true
artefacts:
  - name: wodc-table5
    kind: link_accuracy
    title: WODC's Table 5
