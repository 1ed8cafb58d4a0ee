"""Choosing the columns of a table that hold the two ends of an edge, and its weight.

The evidence is the header, and the first rows. Row numbers, weights and a relation such as `pp` are
not vertices, and the two ends usually share labels. Of two plausible readings, none is taken.
"""

from itertools import combinations

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.head import Pair, TableHead
from nearclique.support.errors import InputError

_MOST_COMPARED = 30  # columns


def _among_numbers(table: TableHead, able: list[int]) -> Pair:
    """The first two, by custom; unless the first looks like a row number or a time."""
    if len(able) > 2 and len(table.columns[able[0]].cells) >= 5:
        usual, later = (able[0], able[1]), (able[1], able[2])
        is_apart = table.columns[able[0]].counts_up or table.overlap(usual) == 0
        if is_apart and table.overlap(later) >= 0.3:
            raise table.either(usual, later)
    return able[0], able[1]


def _among_texts(table: TableHead, able: list[int], texts: list[int]) -> Pair:
    usual = able[0], able[1]
    sharing = sorted(filter(table.overlap, combinations(texts, 2)), key=table.overlap, reverse=True)
    if usual in sharing or (table.overlap(usual) and not table.columns[able[0]].counts_up):
        for other in (it for it in sharing if it != usual and {*it} & {*usual}):
            if (
                table.overlap(other) >= table.overlap(usual) / 4
            ):  # a third column of the same labels
                raise table.either(usual, other)
        return usual
    if len(sharing) > 1 and table.overlap(sharing[1]) >= table.overlap(sharing[0]) / 4:
        raise table.either(sharing[0], sharing[1])
    if sharing:
        return sharing[0]
    numbers = [it for it in able if it not in texts and not table.columns[it].counts_up]
    if len(numbers) == 2 and table.overlap((numbers[0], numbers[1])):
        return numbers[0], numbers[1]
    # The graph is bipartite, or so large that its first rows share no label.
    able = [it for it in able if not table.columns[it].counts_up] if len(texts) > 1 else able
    counts = [len(table.columns[it].values) for it in able]
    later = [i for i in range(2, len(able)) if able[i] in texts and counts[i] >= counts[1]]
    if not later:
        return able[0], able[1]
    if counts[1] == 1 < counts[later[0]] and len(later) == 1:  # a relation between the two
        return able[0], able[later[0]]
    raise table.either((able[0], able[1]), (able[0], able[later[0]]))


def ends_of(table: TableHead, reading: Reading) -> Pair:
    if reading.columns:
        u, v = map(table.place, reading.columns)
        if u == v:
            raise InputError("--columns names one column twice")
        return u, v
    fractional = {i for i, it in enumerate(table.columns) if it.is_fractional}
    named = [it for it in column_names.named_pairs(table.names) if fractional.isdisjoint(it)]
    # Single letters, such as x and y, say too little against the data.
    if named := [it for it in named if len(table.names[it[0]]) > 1 or table.overlap(it)]:
        return next(filter(table.overlap, named), named[0])
    filled = [i for i, it in enumerate(table.columns) if it.values and not it.is_attributes]
    if len(filled) <= 2 and not table.names and len(fractional) != 1:
        return (filled[0], filled[1]) if filled[1:] else (0, 1)
    able = [*filter(table.may_hold_vertices, filled)][:_MOST_COMPARED]
    if len(filled) == 2 == len(able) + 1 and table.names and table.names[0].lower() == "id":
        able = (
            filled
            if fractional.isdisjoint(filled) and not column_names.is_weight(table.names[1])
            else able
        )
    if len(able) < 2:
        what = (
            "the header names one column of vertices"
            if table.names
            else "one column holds vertices"
        )
        raise InputError(
            f"{what}, not two: the others hold row numbers or weights. If that is wrong, give "
            "--columns 1,2"
        )
    if len(able) == 2:
        return able[0], able[1]
    texts = [it for it in able if not table.columns[it].is_numeric]
    return _among_texts(table, able, texts) if texts else _among_numbers(table, able)
