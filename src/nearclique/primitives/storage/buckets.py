"""A queue by least key, which vertices may join at any time: a doubly linked list for each key."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.storage.arena import Arena, new, new_ids


class Buckets(Struct):
    """Each list is a ring. Place `size + key` is its head, and the vertices' places come first."""

    size: int  # more than any vertex or key
    count: int
    least: int  # no key is lower
    after: Ids
    before: Ids


@inlined
def new_buckets(size: int, arena: Arena) -> Buckets:
    buckets = new(arena, Buckets)
    buckets.size, buckets.count, buckets.least = size, 0, size
    buckets.after, buckets.before = new_ids(arena, 2 * size), new_ids(arena, 2 * size)
    for head in range(size, 2 * size):
        buckets.after[head] = buckets.before[head] = head
    return buckets


@inlined
def insert(buckets: Buckets, v: int, key: int) -> None:
    head = buckets.size + key
    first = buckets.after[head]
    buckets.before[v], buckets.after[v] = head, first
    buckets.after[head] = buckets.before[first] = v
    buckets.count, buckets.least = buckets.count + 1, min(buckets.least, key)


@inlined
def erase(buckets: Buckets, v: int) -> None:
    before, after = buckets.before[v], buckets.after[v]
    buckets.after[before], buckets.before[after] = after, before
    buckets.count -= 1


@inlined
def pop_least(buckets: Buckets) -> int:
    """Of those with the least key, the one that got it last."""
    while buckets.after[buckets.size + buckets.least] >= buckets.size:
        buckets.least += 1
    v = buckets.after[buckets.size + buckets.least]
    erase(buckets, v)
    return v
