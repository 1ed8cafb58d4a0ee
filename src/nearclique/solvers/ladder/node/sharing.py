"""Several threads at one root.

Each of them walks the first two levels of the tree, which are the same for all, and numbers the
subtrees below as it comes to them. It searches a subtree only if no other thread has come that far.
The numbers start from the table's epoch, so a claim made under an older table counts for nothing.
"""

from nearclique.compiler.atomics import raise_to
from nearclique.compiler.decorators import inlined
from nearclique.solvers.ladder.node.state import LadderNode

SHARED_DEPTH = 1  # the children of a node at this depth are shared out


@inlined
def first_ticket(epoch: int) -> int:
    return epoch << 36


@inlined
def claims_next_child(node: LadderNode) -> bool:
    search = node.search
    if node.depth != SHARED_DEPTH or len(search.claims) == 0:
        return True
    search.ticket += 1
    return raise_to(search.claims, search.ticket) < search.ticket
