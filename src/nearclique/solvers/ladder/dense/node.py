"""What the search looks for, and a node of it."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Bitset, Offsets, Struct
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.bitset import add, count_common, remove
from nearclique.primitives.storage.lazy_rows import Rows, row_of


class Goal(Struct):
    reduced: Reduced
    allowed: Offsets  # by size, how many edges may be missing; -1 where no set is dense
    least: Offsets  # by size, a lower bound on the missing edges, from the climb
    clique_bound_from: int


class DenseNode(Struct):
    """Its vertices are numbered densest first."""

    rows: Rows
    chosen: Bitset
    size: int
    missing: int
    candidates: Bitset
    lowest: int  # the sizes that a better set could still have
    highest: int


@inlined
def weight_of(node: DenseNode, v: int) -> int:
    return node.size - count_common(node.chosen, row_of(node.rows, v))


@inlined
def include(node: DenseNode, v: int) -> None:
    node.missing += weight_of(node, v)
    node.size += 1
    add(node.chosen, v)
    remove(node.candidates, v)


@inlined
def fewest_neighbors(goal: Goal, size: int) -> int:
    """Of a vertex in a dense set of this size: the rest misses least(size - 1) or more."""
    return size - 1 - (goal.allowed[size] - goal.least[size - 1])
