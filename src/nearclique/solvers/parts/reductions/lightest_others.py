"""RR3 of kDC (Chang, 2023): a candidate must fit the budget together with the lb - |S| lightest.

It is sound because a set larger than lb takes at least lb - |S| other candidates, and misses at
least the sum of their weights.
"""

from nearclique.compiler.intrinsics import lanes, popcount
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


@reduction
def lightest_others(node: Instance) -> bool:
    candidates, weight = node.candidates, node.weight
    others, left, w = node.lower_bound - node.chosen_count, node.budget, 0
    if others < 0:  # S itself beats lb
        return True
    while True:
        if w > min(left, node.chosen_count):
            return False
        level = 0
        for i in range(len(candidates)):
            level += popcount(candidates[i] & (lanes(weight, i) == w))
        left -= w * min(others, level)
        if level > others:
            break
        others, w = others - level, w + 1
    for i in range(len(candidates)):
        candidates[i] &= lanes(weight, i) <= left
    return w <= left
