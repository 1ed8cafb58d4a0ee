"""All that rests on numba or llvmlite. No other package imports either.

An algorithm needs only what the first lines of decorators.py, structs.py, linking.py and lanes.py
say. docs/development.md, under "Writing a kernel", has the rules.
"""
