"""The maximum k-plex: a largest set in which each vertex misses at most k, itself counted."""

NONTRIVIAL_SIZE = "2*k - 1"  # only so large a k-plex is sure to be connected


def check(graph, vertices, k=2):
    """What is wrong with the set; empty if it is a k-plex."""
    inside = set(vertices)
    for v in vertices:
        neighbors = graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]
        missed = len(inside) - len(inside.intersection(neighbors.tolist()))
        if missed > k:
            return f"{graph.labels[v]} is not adjacent to {missed} of its {len(inside)} vertices"
    return ""
