paper: The maximum k-plex
problem: k_plex
graphs: [adjnoun, as-22july06, astro-ph, ca-netscience, celegansneural, dolphins, football,
         ia-enron-large, lesmis, polblogs, polbooks, soc-karate]
k_values: [2, 3, 5]
