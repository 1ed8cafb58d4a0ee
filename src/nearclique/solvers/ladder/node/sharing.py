"""Several threads at one root.

Each of them walks the first two levels of the tree, which are the same for all, and numbers the
subtrees below as it comes to them. It searches a subtree only if no other thread has come that far.
The numbers start from the table's epoch, so a claim made under an older table counts for nothing.

Dominance at those two levels needs only that the subtree of the excluded vertex is searched by some
thread, and a find there starts the root again.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import raise_to
from nearclique.solvers.ladder.node.state import LadderNode
from nearclique.solvers.ladder.thresholds import NEVER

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


@inlined
def agreed_effort(node: LadderNode, child_was_alive: bool, nodes: int) -> int:
    """The size of a child's subtree, by which the search decides what to do next. On the shared
    levels every thread must decide alike, whatever it searched, so there it is a guess."""
    if node.depth > SHARED_DEPTH:
        return nodes
    return NEVER - 1 if child_was_alive and node.depth == 0 else 1
