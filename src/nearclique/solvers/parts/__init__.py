"""One branch-and-bound, made of parts. docs/parts.md explains it.

kinds.py says what each kind of part is given and returns, instance.py what a node holds, and
search.py how the parts are joined. Each folder has the parts of one kind, one to a file; the
bounds are those of the package `bounds`. solvers/rivals.py declares the solvers.

A node keeps its edges as adjacency lists until a bit matrix fits: at 1,024 vertices, or when the
matrix takes no more words than the lists have entries. That does not change the tree. A filter, and
a bound that is not under @bound_at_any_size, is skipped at a node with more than 4,096 candidates.
No declared solver has such a bound.
"""
