"""The Sorting bound of bounds/, on a Partial and as a yes or no: could `need` more candidates join
S? It colours the light vertices first and stops once the answer is certain.

The greedy colouring goes one word of vertices at a time. `blocked[c]` holds the neighbours of
class c, which cannot join it.
"""

from nearclique.compiler.decorators import kernel
from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.structs import BitMatrix, Bitset
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.bitset import ONE, assign_union, clear
from nearclique.primitives.storage.lazy_rows import Rows, row_of


@kernel
def count_colors(
    rows: Rows, level: Bitset, among: Bitset, blocked: BitMatrix, monitor: Monitor
) -> int:
    """How many classes the greedy colouring of `level & among` takes, up to len(blocked)."""
    classes = 0
    for word in range(len(among)):
        uncolored, c = level[word] & among[word], 0
        while uncolored and not stopped(monitor):
            if c == classes:
                classes += 1
                if classes >= len(blocked):
                    return classes
                clear(blocked[c])
            free = uncolored & ~blocked[c, word]
            while free:
                row = row_of(rows, 64 * word + lowest_bit(free))
                uncolored ^= free & -free
                free &= (free - ONE) & ~row[word]
                assign_union(blocked[c], blocked[c], row)
            c += 1
    return classes
