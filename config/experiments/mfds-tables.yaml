# Zhou, Luo, Wang and Fu (arXiv 2511.03157), Sections 5.3 and 5.4: the graphs of their tables.
version: 1
paper: MfDS
problem: dense
suites: [ndr]
graphs: [scc_infect-dublin, web-indochina-2004, web-BerkStan, web-webbase-2001, scc_retweet-crawl,
         ca-CondMat, tech-p2p-gnutella, rec-amazon, web-sk-2005, web-uk-2005, web-arabic-2005,
         ca-MathSciNet, inf-roadNet-PA, inf-roadNet-CA, inf-road-usa]
solvers: [TwoDeg-BnB, Deg-BnB, BnB, TwoDeg-MIP, Deg-MIP, MIP, Ladder, TwoDeg-BnB/ub, LP-bound,
          Simple-bound, SortBound]
gamma_values: [0.99, 0.95, 0.9, 0.85]
defect_values: [1, 3]
presets:
  quick:
    stand_ins: [ca-netscience, celegansneural, adjnoun, polbooks, lesmis]
    gamma_values: [0.95, 0.85]
    defect_values: [1]
    time_limit: 0.5
  paper: {time_limit: 3600}
artefacts:
  - &times
    name: mfds-table1
    kind: dense_times
    title: MfDS's Table 1
    density: gamma
    without: &ablation [TwoDeg-BnB/ub, LP-bound, Simple-bound, SortBound]
    published: &solvers [TwoDeg-BnB, Deg-BnB, BnB, TwoDeg-MIP, Deg-MIP, MIP]
  - {<<: *times, name: mfds-table2, title: MfDS's Table 2, density: defects}
  - &bounds
    name: mfds-table3
    kind: dense_bounds
    title: MfDS's Table 3
    density: gamma
    solvers: &bounding [LP-bound, Simple-bound, SortBound, TwoDeg-BnB, TwoDeg-BnB/ub]
    published: *bounding
  - {<<: *bounds, name: mfds-table4, title: MfDS's Table 4, density: defects}
  - name: mfds-table-curves
    kind: curves
    title: The graphs of MfDS's Tables 1 and 2
    without: *ablation
    published: *solvers
