"""The data structures of the kernels, and the memory that they live in."""
