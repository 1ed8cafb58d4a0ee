"""MfDS: Zhou, Luo, Wang and Fu, "A Branch-and-Bound Approach for Maximum Low-Diameter Dense
ModelGraph Problems", arXiv 2511.03157. Read framework.py (Algorithm 1), then branching.py
(Algorithm 4) with bounds.py, or mip.py."""
