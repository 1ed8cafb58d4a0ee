# Yang, Yu, Liu and Gu (2026), Section 6.2: BBRes without each of its two techniques.
version: 1
paper: BBRes
suites: [ndr]
graphs: &thirty [
  socfb-A-anon, soc-orkut, socfb-B-anon, soc-flixster, web-wikipedia2009, tech-as-skitter, soc-pokec,
  soc-lastfm, soc-youtube-snap, ca-hollywood-2009, sc-ldoor, soc-digg, ca-coauthors-dblp,
  soc-delicious, web-it-2004, soc-youtube, sc-msdoor, ca-MathSciNet, ca-dblp-2012, ca-citeseer,
  ca-dblp-2010, sc-pwtk, soc-gowalla, tech-RL-caida, sc-shipsec5, web-arabic-2005, soc-douban,
  sc-shipsec1, web-uk-2005, web-sk-2005]
solvers: &solvers [BBRes, BBRes-FlowUB, BBRes-Branch]
k_values: [5, 10, 15, 20]
presets:
  quick:
    stand_ins: [as-22july06, polblogs, ia-enron-large, astro-ph, cond-mat]
    k_values: [10]
    time_limit: 0.5
  laptop: &laptop
    stand_ins: [email-EuAll, ia-enron-large, soc-Epinions1, soc-slashdot, socfb-Amherst41,
                socfb-Auburn71, socfb-Duke14, socfb-Harvard1, socfb-Swarthmore42, socfb-Yale4,
                tech-WHOIS, wiki-Vote]
  snapshot: *laptop
artefacts:
  - name: bbres-table3
    kind: bbres_ablation
    title: BBRes's Table 3
    published: *solvers
    graphs: *thirty
    trivial: true
  - {name: bbres-ablation-comparison, kind: comparison, title: BBRes and its ablations}
