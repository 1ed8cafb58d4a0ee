"""One branch-and-bound, made of parts. docs/parts.md explains it.

kinds.py says what each kind of part is given and returns, instance.py what a node holds, and
search.py how the parts are joined. Each folder has the parts of one kind, one to a file; the
bounds are those of the package `bounds`. solvers/rivals.py declares the solvers.
"""
