"""Pivot2 and Pivot2+: Dai, Li, Liao and Wang, "Maximal Defective Clique Enumeration", Proceedings
of the ACM on Management of Data 1(1), 2023. Read branching.py, then enumeration.py."""
