"""universal.py as MADEC+ has it (Chen et al., 2021). Its program drops the candidates that exceed
the budget only after this rule, so a vertex must be adjacent to those too.

It is sound because it moves only vertices that universal.py would move.
"""

from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import count
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import include
from nearclique.solvers.parts.reductions.universal import with_non_neighbors


@reduction
def universal_before_eviction(node: Instance) -> bool:
    evicted = count(node.evicted)
    for v in members(with_non_neighbors(node, 0)):
        if count_neighbors(node, v, node.evicted) == evicted:
            include(node, v)
    return True
