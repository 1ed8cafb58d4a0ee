"""A small branch-and-bound for the maximum k-plex, in plain Python. Sets are bits of integers."""

from itertools import pairwise

PROBLEM = "k_plex"


def members(bits):
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def neighbor_sets(graph):
    lists = (graph.neighbors[a:b].tolist() for a, b in pairwise(graph.offsets))
    return [sum(1 << u for u in own) for own in lists]


def solve(graph, k, context):
    near, best = neighbor_sets(graph), 0

    def missed(v, vertices):
        return (vertices & ~near[v]).bit_count()

    def able_to_join(chosen, candidates):
        for v in members(chosen):
            if missed(v, chosen) == k:
                candidates &= near[v]
        return sum(1 << v for v in members(candidates) if missed(v, chosen) < k)

    def core(vertices):
        """In a k-plex above the best size, each vertex has best + 1 - k neighbours."""
        while poor := [
            v for v in members(vertices) if (vertices & near[v]).bit_count() <= best - k
        ]:
            vertices -= sum(1 << v for v in poor)
        return vertices

    def grow(chosen, candidates):
        nonlocal best
        context.nodes += 1
        if chosen.bit_count() > best:
            best = chosen.bit_count()
            yield list(members(chosen))
        while candidates and not context.stopped:
            left = core(chosen | candidates)
            if chosen & ~left or left.bit_count() <= best:
                return
            candidates &= left
            v = max(members(candidates), key=lambda it: (left & near[it]).bit_count())
            candidates ^= 1 << v
            yield from grow(chosen | 1 << v, able_to_join(chosen | 1 << v, candidates))

    yield from grow(0, (1 << graph.vertex_count) - 1)
