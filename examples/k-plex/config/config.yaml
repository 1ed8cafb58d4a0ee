version: 1
preset: quick
problem_files: [k_plex.py]
solver_files: [small_plex.py]
# A program of external.yaml takes part once it has the path of its binary:
# external: {kPEX: programs/kPEX, Maple: programs/Maple, kPlexT: programs/kPlexT}
