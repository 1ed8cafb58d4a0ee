"""Measures of a graph."""

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.degeneracy import degeneracy_of
from nearclique.primitives.storage.arena import make_arena
from nearclique.primitives.storage.lists import Lists


def degeneracy(graph: Graph) -> int:
    lists = Lists(offsets=graph.offsets, neighbors=graph.neighbors)
    return degeneracy_of(lists, make_arena(), Monitor())


def max_degree(graph: Graph) -> int:
    return int(np.diff(graph.offsets).max(initial=0))
