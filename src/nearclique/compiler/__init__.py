"""All that rests on numba or llvmlite. No other package imports either.

An algorithm needs only decorators.py, structs.py and intrinsics.py; docs/development.md, under
"Writing a kernel", has the rules. The rest is plumbing. lowering/ turns a kernel into machine code,
cache/ keeps that, and machine_code.py loads and calls it. Only lowering/ imports numba, which takes
half a second, so a process that finds its kernels in the cache does without.
"""
