"""The files that `new-part`, `new-bound` and `new-solver` write, with NAME replaced."""
