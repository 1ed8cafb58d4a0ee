"""Upper bounds, one to a file. docs/bounds.md describes the interface.

Each gives every candidate a cost in missing edges. On one colouring, Coloring is never above the
printed rule, Sorting never above Packing or Coloring, and Club and Layered never above Packing.
DPBound equals Sorting, and PackColorConf and UB-Double are never above it.
"""
