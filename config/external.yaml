# The authors' own programs. One takes part once `external` gives the path of its binary; see
# README.md. The comment above each entry names its repository on GitHub.

# cy-Luo000/Maximum-k-Defective-Clique. The set that it writes is not in the input's numbering.
DnBk-cpp:
  arguments: ["{input}", "{k}"]
  input: one-file-binary
  size: 'MaxKDC Size: (\d+)'
  nodes: 'Search Tree Size: (\d+)'
  seconds: 'Total Time: ([\d.]+)'
  nontrivial_only: true

# SNUCSE-CTA/WODC, in its form for maximum search
WODC_S-cpp:
  arguments: ["{input}/", "{k}"]
  input: two-file-binary
  size: 'Size of the maximum \d+-defective clique: (\d+)'
  nodes: '# recursive calls: ([\d,]+)'
  seconds: 'Total Time: ([\d,.e-]+) sec'
  may_omit_size: true  # it prints none when its truss reduction empties the graph

# The same, in its form for enumeration
WODC_E-cpp:
  problem: enumeration
  arguments: ["{input}/", "{k}", "{q}"]
  input: two-file-binary
  size: '# maximal cliques of size >= \d+: ([\d,]+)'
  nodes: '# recursive calls: ([\d,]+)'
  seconds: 'Total Time: ([\d,.e-]+) sec'

# Thaumaturge2020/BBRes
BBRes-cpp: &chang
  arguments: [-b, -g, "{input}", -k, "{k}"]
  input: two-file-binary
  size: 'Maximum kDefectiveClique Size[^:]*: (\d+)'
  seconds: 'Total Time: ([\d,]+)'
  time_unit: us
  min_k: 1

# LijunChang/Maximum-kDC
kDC-cpp: *chang

# LijunChang/kDC-two
kDC-2-cpp:
  <<: *chang
  arguments: [-b, -t, -g, "{input}", -k, "{k}"]

# LijunChang/MC-BRB
MC-BRB-cpp:
  <<: *chang
  arguments: [MC-BRB, "{input}"]
  size: 'Maximum Clique Size: (\d+)'
  min_k: 0
  max_k: 0

# JHL-HUST/KD-Club
KDClub-cpp: &club
  arguments: [-g, "{input}", -k, "{k}"]
  input: dimacs
  size: 'A k-defective of size (\d+) found'
  nodes: 'branching_times:(\d+)'
  seconds: 'Total Time:([\d.e-]+)s'

# The same repository's baseline, which our KDBB follows
KDBB-Club-cpp: *club

# chenxiaoyu233/k-defective. Its time leaves out its preprocessing.
MADEC+-cpp:
  arguments: [-O, solve, -a, MADEC, -D, Bitset, -p, -G, clq, -t, "1000000", -r, "{input}", -k, "{k}"]
  input: dimacs
  size: '^ans: (\d+)'
  nodes: 'size-of-search-tree: (\d+)'
  seconds: 'cost-of-time: ([\d.e+-]+)s'

# qq-dai/DefectiveClique, which holds these two
Pivot2-cpp: &pivot
  problem: enumeration
  arguments: [branch, "{input}", -a=6, "-k={k}", "-q={q}"]
  input: edges-with-header
  size: 'Number of def-cliques: (\d+)'
  seconds: 'All time: ([\d.]+) sec'
  exit_status: 1
Pivot2+-cpp:
  <<: *pivot
  arguments: [branch, "{input}", -a=7, "-k={k}", "-q={q}"]

# dawhc/MaximumDefectiveClique, which holds these three
MDC-cpp:
  arguments: [-d, "{input}", -k, "{k}", -a, MDC]
  input: edges-with-header
  size: 'S\*: size=(\d+)'
  vertices: 'S\*: size=\d+, content=\{([\d,]*)\}'
  seconds: '(?:(?:Heuristic|Core) \w+ done!.*Time spent|search done!.*total time): (\d+) ms'
  summed: true  # its "total time" is that of the search alone
  time_unit: ms
  nontrivial_only: true
PMC-cpp: &pmc
  arguments: [-d, "{input}", -k, "{k}", -a, PMC]
  input: edges-with-header
  size: 'result: size=(\d+)'
  nodes: 'numBranches=(\d+)'
  seconds: 'result: size=\d+, time=(\d+) ms'
  time_unit: ms
  max_k: 0
KDBB-cpp:
  <<: *pmc
  arguments: [-d, "{input}", -k, "{k}", -a, KDBB]
  seconds: 'Total time spent: (\d+) ms'  # with reading; no other time of its has the preprocessing
  max_k: null
  nontrivial_only: true  # it prints at least k+1

# jwalteros/dOmega
dOmega-cpp:
  arguments: [-e, "{input}", -m, "1"]
  input: edges-with-header
  size: 'Maximum clique size: (\d+)'
  seconds: 'Total running time: ([\d.e-]+)'
  max_k: 0

# cy-Luo000/MDSL
MfDS-cpp:
  problem: dense
  arguments: ["{input}", "{gamma}"]
  input: one-file-binary
  size: 'MaxKDC Size: (\d+)'
  nodes: 'Search Tree Size: (\d+)'
  seconds: 'Total Time: ([\d.]+)'
