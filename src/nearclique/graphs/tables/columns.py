"""Choosing the two columns of a table that hold the ends of its edges.

1. List each pair that could be the edges: by its names, by the labels that its columns share, or
   because it comes first.
2. Drop each pair that only describes the vertices of another, as their families or classes do.
3. Rank the rest by their names, and then by their cells. Times come last.
4. Take the first, and warn of any rival. On a tie, refuse.

Only the header and the first 1,000 rows count. Of BioGRID's columns, this takes the official
symbols. Numbers without a header keep the custom of the first two columns.
"""

from dataclasses import dataclass
from itertools import combinations

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.column_names import MATCHING, SURE, UNNAMED
from nearclique.graphs.tables.head import Pair, TableHead
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_MOST_COMPARED = 40  # columns
_MOST_CANDIDATES = 12


@dataclass(frozen=True, order=True)
class Candidate:
    """The likelier of two is the smaller."""

    is_time: bool
    fit: int  # of its names
    doubt: int  # of its cells
    pair: Pair

    @property
    def is_named(self) -> bool:
        return self.fit < MATCHING


def _first_two(table: TableHead, able: list[int]) -> Pair:
    """Passing over times, row numbers before words, and a relation between the two ends."""
    has_words = sum(not table.columns[it].is_numeric for it in able) > 1
    kept = [it for it in able if not table.columns[it].is_time]
    kept = [it for it in kept if not (has_words and table.columns[it].counts_up)]
    if len(kept) > 2 and len(table.columns[kept[1]].values) == 1:
        del kept[1]
    return (kept[0], kept[1]) if kept[1:] else (able[0], able[1])


def _sharing(table: TableHead, able: list[int], first: Pair) -> dict[Pair, int]:
    """How many labels each pair shares, unless another column shares far more with one of them."""
    pairs = (it for it in combinations(able, 2) if table.shared(it) and not table.is_loops(it))
    shared = {it: table.shared(it) for it in pairs}
    most = {column: max([0, *(shared[it] for it in shared if column in it)]) for column in able}
    return {
        pair: count
        for pair, count in shared.items()
        if 2 * count >= max(most[it] for it in pair)
        if pair == first or not table.is_numeric(pair) or table.has_same_numbers(pair)
    }


def _signs(table: TableHead, able: list[int]) -> dict[Pair, int]:
    """How much speaks for each pair, apart from its names."""
    first = _first_two(table, able)
    shared = _sharing(table, able, first)
    signs = {it: 1 if table.is_numeric(it) else 2 for it in shared}
    if first in shared:
        near = [it for it in shared if it != first and {*it} & {*first}]
        signs[first] += all(table.overlap(it) < table.overlap(first) for it in near)
    else:  # the graph may be bipartite, or so large that its first rows share no label
        one, other = (table.columns[it] for it in first)
        signs[first] = int(one.is_numeric == other.is_numeric or not shared)
        for later in able[able.index(first[1]) + 1 :] if not shared else ():
            column = table.columns[later]
            if not column.is_numeric and len(column.values) >= len(other.values):
                signs[first[0], later] = 1
    if first not in table.named_pairs and any({*it} & {*first} for it in table.named_pairs):
        signs[first] = min(1, signs[first])  # its header pairs one of the two with another column
    likeliest = sorted(signs, key=signs.__getitem__, reverse=True)[:_MOST_CANDIDATES]
    for pair in likeliest:  # what is described is likely to be vertices
        signs[pair] += any(table.describes(it, pair) for it in likeliest)
    return signs


def _beside_a_source_of_data(
    table: TableHead, able: list[int], fits: dict[Pair, int]
) -> dict[Pair, int]:
    """In `drug,target,source`, the source may be where a row comes from."""
    for pair in (it for it in fits if fits[it] < MATCHING and not table.shared(it)):
        source, target = sorted(pair, key=lambda it: table.names[it].lower() != "source")
        is_odd = table.names[source].lower() == "source" and target != source + 1
        for i in sorted({*able} - {*pair}) if is_odd else ():
            column = table.columns[i]
            is_varied = len(column.values) >= len(table.columns[source].values)
            if is_varied and not (column.is_numeric or column.is_time):
                return {(min(i, target), max(i, target)): fits[pair]}
    return {}


def _candidates(table: TableHead, able: list[int]) -> list[Candidate]:
    fits = {}
    for pair, fit in table.named_pairs.items():
        if len(table.names[pair[0]]) == 1 and not table.shared(pair):
            fit = UNNAMED  # single letters say too little against the cells
        if not any(table.columns[it].is_fractional for it in pair):
            fits[pair] = UNNAMED if fit == MATCHING and table.is_loops(pair) else fit
    is_settled = any(fit <= SURE and not table.is_time(it) for it, fit in fits.items())
    signs = {} if is_settled or len(able) < 2 else _signs(table, able)
    fits |= _beside_a_source_of_data(table, able, fits)
    candidates = []
    for pair in signs.keys() | {it for it in fits if fits[it] < UNNAMED}:
        fit = fits.get(pair, UNNAMED)
        doubt = table.is_numeric(pair) if fit < MATCHING else -signs.get(pair, 0)
        candidates.append(Candidate(table.is_time(pair), fit, doubt, pair))
    return sorted(candidates)[:_MOST_CANDIDATES]


def _gives_way(table: TableHead, one: Candidate, other: Candidate) -> bool:
    """Whether `one` only tells of the vertices of `other`. Symbols that a few vertices share may
    look like that, so a pair is spared if its names or its place speak for it."""
    count, other_count = len(table.labels(one.pair)), len(table.labels(other.pair))
    is_customary = not table.names and one.pair == (0, 1) and 2 * count > other_count
    if other.is_time or is_customary or one.fit < min(other.fit, SURE + 1):
        return False
    return table.describes(one.pair, other.pair)


def _ties(table: TableHead, best: Candidate, rival: Candidate) -> bool:
    if rival.is_time > best.is_time:  # numbers that look like years may be vertices after all
        return rival.is_named and not best.is_named and table.is_numeric(best.pair)
    if best.is_named:
        return (rival.fit, rival.doubt) == (best.fit, best.doubt)
    is_pair = rival.fit == MATCHING or table.shared(rival.pair)
    if rival.fit > best.fit and not is_pair:
        return False
    has_far_more = len(table.labels(rival.pair)) >= 2 * len(table.labels(best.pair))
    if is_pair and has_far_more and {*best.pair}.isdisjoint(rival.pair):
        return True
    return rival.doubt < best.doubt if rival.fit > best.fit else rival.doubt <= best.doubt


def _tie(table: TableHead, pairs: list[Pair]) -> InputError:
    choices = " or ".join(f"{table.flag(it)} ({table.size(it)})" for it in sorted(pairs)[:4])
    return InputError(f"the edges could be in more than one pair of columns; give {choices}")


def _warn_of_rivals(table: TableHead, taken: Pair, rivals: list[Pair]) -> None:
    log.warning(
        f"the edges were taken from {table.describe(taken)}, but others could be meant; for "
        f"those, give {' or '.join(map(table.flag, rivals[:3]))}"
    )


def _is_worth_naming(table: TableHead, best: Candidate, rival: Candidate) -> bool:
    is_apart = rival.fit == best.fit or {*best.pair}.isdisjoint(rival.pair)
    is_likely = rival.is_named or (is_apart and not (best.is_named or rival.is_time))
    return is_likely and table.shared(rival.pair) > 0


def _best_of(table: TableHead, candidates: list[Candidate]) -> Pair:
    def stands(candidate: Candidate) -> bool:
        return not any(_gives_way(table, candidate, it) for it in candidates)

    best = next(filter(stands, candidates))
    rivals = [
        it
        for it in candidates
        if it > best and (_ties(table, best, it) or _is_worth_naming(table, best, it))
        if stands(it) and not table.are_alike(best.pair, it.pair)
    ]
    if tied := [it.pair for it in rivals if _ties(table, best, it)]:
        raise _tie(table, [best.pair, *tied])
    if times := [it for it in best.pair if best.is_time and table.columns[it].is_time]:
        log.warning(
            f"the column {table.name(times[0])} seems to hold times, but was read as vertices; if "
            f"that is right, give {table.flag(best.pair)}"
        )
    elif rivals:
        _warn_of_rivals(table, best.pair, [it.pair for it in rivals])
    return best.pair


def _by_custom(table: TableHead, able: list[int]) -> Pair:
    """Numbers without a header: the first two, unless the first looks like a count or a time."""
    usual, first = (able[0], able[1]), table.columns[able[0]]
    if able[2:] and len(first.cells) >= 5 and table.has_same_numbers(later := (able[1], able[2])):
        is_odd = table.columns[able[2]].span and not table.has_same_numbers(usual)
        if first.counts_up or not table.shared(usual) or (is_odd and first.ticks):
            raise _tie(table, [usual, later])
        if is_odd:
            _warn_of_rivals(table, usual, [later])
    return usual


def ends_of(table: TableHead, reading: Reading) -> Pair:
    if reading.columns:
        u, v = map(table.place, reading.columns)
        if u == v:
            raise InputError("--columns names one column twice")
        return u, v
    filled = [i for i, it in enumerate(table.columns) if it.values and not it.is_attributes]
    able = [*filter(table.may_hold_vertices, filled)][:_MOST_COMPARED]
    if not table.names:
        if len(filled) <= 2 and (len(able) != 1 or len(filled) == 1):
            return (filled[0], filled[1]) if filled[1:] else (0, 1)
        numbers = [it for it in able if table.columns[it].is_numeric]
        if able[1:] and (numbers == able or (numbers[:2] == [0, 1] and table.shared((0, 1)))):
            return _by_custom(table, numbers)
    elif len(filled) == 2 and able == filled[1:] and table.names[0].lower() == "id":
        able = filled
    if candidates := _candidates(table, able):
        return _best_of(table, candidates)
    what = "the header names one column of vertices" if table.names else "one column holds vertices"
    raise InputError(
        f"{what}, not two: the others hold row numbers or weights. If that is wrong, give "
        "--columns 1,2"
    )
