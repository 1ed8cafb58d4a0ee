"""Keeping compiled code on disk. Nothing here changes that code, so no fingerprint counts it.

Each kernel that Python calls, and each linked one, is one file of machine code under
`~/.cache/nearclique/kernels`. Its name holds a hash of its bytecode and of all that is copied into
it. So an edit to a comment compiles nothing, and an edit to a linked kernel compiles only that one.
The file starts with a checksum, and a damaged one is compiled again. Loading it needs LLVM but not
numba, unless the kernel makes numpy arrays or prints.

The folder may be deleted at any time. If it cannot be written, a private folder among the temporary
files is used; nothing is ever written into the installation.
"""
