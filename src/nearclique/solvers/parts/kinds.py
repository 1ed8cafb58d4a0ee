"""The kinds of part: what each is given, what it returns, and what it must not lose.

A part is a function under one of these decorators. It is compiled by itself, once, and the search
calls it by its address, so a new combination of parts compiles nothing. The decorators of a bound
and of a filter are in bounds/node.py. A part takes scratch memory from `node.arena`, and need not
free it.
"""

from collections.abc import Callable

from nearclique.compiler.decorators import linked_as
from nearclique.primitives.reduced import Reduced
from nearclique.solvers.parts.instance import Instance, Search

# What a branching rule returns.
PASS = 0  # the rule does not apply here, so the next one is tried
DONE = 1  # it has explored all the children
AGAIN = 2  # it has explored all but the last child, and has turned the node into that one

GraphPart = Callable[[Reduced], None]
Decomposition = Callable[[Search], None]
Reduction = Callable[[Instance], bool]
Branching = Callable[[Instance], int]


def start(function: GraphPart) -> GraphPart:
    """It offers k-defective cliques of the graph. It may also renumber or shrink the graph, as
    preprocessing does, and lower `enough` to an upper bound."""
    return linked_as(GraphPart, function)


def preprocessing(function: GraphPart) -> GraphPart:
    """It deletes or renumbers vertices, or deletes edges. If some set beats the best so far, one
    of the largest must stay."""
    return linked_as(GraphPart, function)


def decomposition(function: Decomposition) -> Decomposition:
    """It makes subproblems and explores them. One of them must hold a largest set, if that beats
    the best so far."""
    return linked_as(Decomposition, function)


def reduction(function: Reduction) -> Reduction:
    """It drops or includes candidates, deletes edges or records sets, and returns False to close
    the node. If the node holds a set that beats lb, one of the largest must stay or be recorded."""
    return linked_as(Reduction, function)


def branching(function: Branching) -> Branching:
    """It is given a node that has a candidate, and returns PASS, DONE or AGAIN. One of the children
    must hold a largest set of the node, if that beats lb."""
    return linked_as(Branching, function)
