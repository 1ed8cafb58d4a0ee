"""While S is empty, record the longest suffix of a new degeneracy order of C that misses at most
k edges, as kDC's program does (Chang, 2023).

It drops nothing, so it is sound. The degree rule then keeps the core that could beat it.
"""

from nearclique.primitives.peeling import degeneracy_order
from nearclique.primitives.storage.arena import new_bitset
from nearclique.primitives.storage.bitset import add
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import record


@reduction
def suffix_at_top(node: Instance) -> bool:
    if node.chosen_count == 0:
        compact(node)
        order = degeneracy_order(node, node.candidates, node.arena)
        suffix, missing = new_bitset(node.arena, len(node.candidates)), 0
        for size, v in enumerate(order.vertices[::-1]):
            missing += size - order.later[-1 - size]
            if missing > node.budget:
                break
            add(suffix, v)
        record(node, suffix)
    return True
