"""What can be read off a degeneracy order: cores, a large set and an upper bound."""

from nearclique.compiler.decorators import kernel
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.peeling import peel
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.degree_queue import DegreeQueue
from nearclique.primitives.storage.lists import Lists


@kernel
def degeneracy(peeled: DegreeQueue) -> int:
    largest = 0
    for degree in peeled.degree:
        largest = max(largest, degree)
    return largest


@kernel
def degeneracy_of(graph: Lists, arena: Arena, monitor: Monitor) -> int:
    return degeneracy(peel(graph, arena, monitor))


@kernel
def core_start(peeled: DegreeQueue, degree: int) -> int:
    """The position from which the order holds the largest subgraph of this minimum degree."""
    start = 0
    while start < len(peeled.order) and peeled.degree[peeled.order[start]] < degree:
        start += 1
    return start


@kernel
def longest_defective_suffix(peeled: DegreeQueue, k: int) -> int:
    """How many vertices at the end of the order miss at most k edges among them."""
    size, missing = 0, 0
    for v in peeled.order[::-1]:
        missing += size - peeled.degree[v]
        if missing > k:
            break
        size += 1
    return size


@kernel
def degeneracy_bound(peeled: DegreeQueue, k: int) -> int:
    """An upper bound on any k-defective clique: going backwards through the order, the j-th
    vertex past the first d + 1 misses at least j edges, where d is the degeneracy."""
    size, extra = len(peeled.order), 0
    while extra < size and (extra + 1) * (extra + 2) // 2 <= k:
        extra += 1
    return min(size, degeneracy(peeled) + 1 + extra)
