# The authors' own programs. The comment above each entry names its repository on GitHub.

# ShuohaoGao/kPEX
kPEX:
  problem: k_plex
  arguments: ["{input}", "{k}"]
  input: one-file-binary
  size: 'ground truth= (\d+)'
  vertices: '(?:Maximum solution.*|is a heuristic solution\.)\n([\d, ]*)'
  seconds: 'kPEX time: ([\d.]+) s'
  nontrivial_only: true

# joey001/kplex_degen_gap
Maple:
  problem: k_plex
  arguments: ["{input}", "{k}"]
  input: one-file-binary
  size: 'Maximum kPlex Size: (\d+)'
  seconds: 'Total Time: ([\d,]+)'
  time_unit: us
  nontrivial_only: true

# LijunChang/Maximum-kPlex-v2
kPlexT:
  problem: k_plex
  arguments: [-b, -g, "{input}", -k, "{k}"]
  input: two-file-binary
  size: 'Maximum kPlex Size: (\d+)'
  seconds: 'Total Time: ([\d,]+)'
  time_unit: us
