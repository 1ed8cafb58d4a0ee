"""dOmega: Walteros and Buchanan, "Why Is Maximum Clique Often Easy in Practice?", Operations
Research 68(6), 2020. Read gap.py, then right_neighborhoods.py, then cover.py and its two
kernels.
"""
