"""A node's largest solution, by trying its subsets."""

from nearclique.bounds.node import Node, color
from nearclique.bounds.sorting import sorting_on
from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Struct
from nearclique.primitives.storage.arena import checkpoint, copy_of, free_since, new
from nearclique.primitives.storage.bitset import add, assign, contains, count, count_common, remove


class Trial(Struct):
    # For each vertex of P that misses no edge in P, its non-neighbours: a solution needs one.
    partners: BitMatrix
    pruning: int  # whether the Sorting bound may cut the search short
    steps_left: int  # below zero, the search has given up
    inside: Bitset  # the candidates in the set at hand
    best: Bitset
    best_size: int


@kernel
def _with_vertex(node: Node, v: int) -> Node:
    child = new(node.arena, Node)
    child.k, child.chosen_count, child.budget = node.k, node.chosen_count + 1, node.budget
    child.budget -= node.weight[v]
    child.adjacency, child.arena = node.adjacency, node.arena
    child.candidates = copy_of(node.arena, node.candidates)
    child.branchable = copy_of(node.arena, node.branchable)
    child.weight, may_miss = copy_of(node.arena, node.weight), contains(node.branchable, v)
    for u in members(node.candidates):
        apart = not contains(node.adjacency[v], u)
        child.weight[u] += apart
        forbidden = apart and not (may_miss and contains(node.branchable, u))
        if u == v or forbidden or child.weight[u] > child.budget:
            remove(child.candidates, u)
            remove(child.branchable, u)
    return child


@inlined
def _record(trial: Trial, size: int) -> None:
    for i in range(len(trial.partners)):
        if not count_common(trial.partners[i], trial.inside):
            return
    trial.best_size = size
    assign(trial.best, trial.inside)


@linked
def exhaust(node: Node, trial: Trial) -> None:
    """Raise trial.best_size to the size of the largest solution. It uses up the node's sets."""
    if node.chosen_count > trial.best_size:
        _record(trial, node.chosen_count)
    saved = checkpoint(node.arena)
    for v in members(node.candidates):
        trial.steps_left -= 1
        if trial.steps_left < 0 or node.chosen_count + count(node.candidates) <= trial.best_size:
            break
        if trial.pruning and sorting_on(node, color(node)) <= trial.best_size:
            break
        add(trial.inside, v)
        exhaust(_with_vertex(node, v), trial)
        remove(trial.inside, v)
        remove(node.candidates, v)
        remove(node.branchable, v)
        free_since(node.arena, saved)
    free_since(node.arena, saved)
