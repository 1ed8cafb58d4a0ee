"""All that rests on numba or llvmlite. No other package imports either.

An algorithm needs only decorators.py, structs.py and intrinsics.py. The rest is plumbing. lowering/
turns a kernel into machine code, cache/ keeps that, and machine_code.py loads and calls it. Only
lowering/ imports numba, which takes half a second, so a process that finds its kernels in the cache
does without.

A kernel is a function that numba compiles. These are the rules for writing one:

- Use the decorators of `decorators.py`. A `@kernel` counts no references and cannot create a numpy
  array. It takes memory from an arena (`primitives/storage/arena.py`), and gives it back with
  `saved = checkpoint(arena)` and `free_since(arena, saved)`.
- Each caller gets its own copy of a `@kernel`. A `@linked` one is compiled once, for the types of
  its annotations, and its callers reach it by address. Use that for a large kernel with several
  callers, and for one that calls itself. It cannot return an array.
- Python calls a kernel with the types of its annotations. Give it the arrays that it is to fill:
  one that returns an array to Python is compiled anew in each process.
- Pass state as a `Struct` (`structs.py`), which is one pointer. Copy a field to a local before a
  hot loop, since a store to any array makes the compiler read fields again.
- `intrinsics.py` has the machine's own instructions, among them those that work on the numbers of
  64 vertices at once.
- A constant argument compiles a copy of the kernel for that value; Ladder's `words` uses this.
- numba cannot type `:=` in a kernel.
- Poll `stopped(monitor)` in every loop that can be long.
- Import kernels at the top of the file. Before a run is timed, every kernel that the solver's
  `solve` can reach through such names is compiled or loaded.
"""
