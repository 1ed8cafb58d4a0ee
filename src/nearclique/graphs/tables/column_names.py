"""What the names in a table's header say about its columns."""

import re
from itertools import product

# How well two names fit the ends of an edge. The first three say that they are vertices.
SOURCE_AND_TARGET, SURE, LIKELY, MATCHING, UNNAMED = range(5)

_SIDES = [
    ("source src", "target tgt dst dest destination"),
    ("from", "to"),
    ("subject subj head", "object obj tail"),
    ("regulator tf regulatory", "target"),
    ("bait", "prey"),
    ("sender origin caller", "receiver recipient destination dest callee"),
    ("parent ego citing follower", "child alter cited followee followed"),
]
# These make two columns a pair, but of anything: a start and an end, or age1 and age2.
_MARKS = [("start", "end"), ("row", "col column"), ("left", "right"), ("first", "second")]
_MARKS += [("home", "away"), ("winner", "loser"), ("pickup pu", "dropoff do")]
_MARKS += [(it[0], it[1]) for it in ("12", "01", "ab", "uv", "ij", "xy")]
_THINGS = {"node", "vertex", "protein", "gene", "interactor", "user", "person", "author", "actor"}
_THINGS |= {"friend", "team", "player", "id", "iid", "official", "symbol", "name", "label"}
_ENDS = {word for pair in _SIDES + _MARKS[:1] for side in pair for word in side.split()}
_KNOWN = "|".join(sorted(_ENDS | _THINGS, key=lambda it: (-len(it), it)))
_WORD = re.compile(rf"{_KNOWN}|[^\W\d_]+|\d+(?:(?!{_KNOWN})[a-z][a-z\d]*)?")
_ROW_NUMBER = re.compile(r"|#|id|index|row|no\.?|nr\.?|edge[\W_]*(id)?|suid|unnamed: 0", re.I)
_WEIGHT = re.compile(
    r"(.* )?(weight|score|value|importance|strength|count|freq|frequency|correlation|corr?|rho|r"
    r"|similarity|confidence|probability|rating)"
)
_TIMES = {"time", "timestamp", "datetime", "date", "year", "month", "day", "since", "until"}
_MOST_NAMES = 200


def words_of(name: str) -> list[str]:
    """`FromNodeId`, `from_node_id` and `FROMNODEID (text)` have the same three."""
    return _WORD.findall(
        re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|\(.*\)", " ", name).lower()
    )


def is_row_number(name: str) -> bool:
    return bool(_ROW_NUMBER.fullmatch(name))


def is_weight(name: str) -> bool:
    """A p-value is none: the smaller it is, the stronger the edge."""
    words = " ".join(words_of(name))
    return bool(_WEIGHT.fullmatch(words)) and not re.search(r"\b[pqe] ?val", words)


def is_time(name: str) -> bool:
    return not _TIMES.isdisjoint(words_of(name))


def is_vertex_name(name: str) -> bool:
    words = {*words_of(name[:100])} - {*"012abuvij"}
    return bool(words) and words <= _ENDS | _THINGS and "(" not in name[:1]


def _fit(sides: tuple[str, str], one: list[str], other: list[str]) -> int:
    """`one` and `other` are what two names have beside their sides."""
    are_vertices = {*one, *other} <= _THINGS
    # An id is safer than a label, which two vertices may share.
    is_safe = one == other and not {"name", "label"} & {*one}
    if sides in _SIDES and are_vertices:
        return LIKELY if not is_safe else SOURCE_AND_TARGET if sides is _SIDES[0] else SURE
    if one != other or is_weight(" ".join(one)):
        return UNNAMED
    if are_vertices and (one or sides[0] in "aui"):
        return SURE if is_safe else LIKELY
    return MATCHING


def _with_side(words: list[list[str]], side: str) -> list[tuple[int, list[str]]]:
    """Each column whose name has this side, and the rest of its name."""
    return [
        (column, name[:i] + name[i + 1 :])
        for column, name in enumerate(words)
        for i, word in enumerate(name)
        if word in side.split()
    ]


def named_pairs(names: list[str]) -> dict[tuple[int, int], int]:
    """The pairs of columns whose names belong together, and how well each fits."""
    words = [words_of(it[:100]) for it in names] if len(names) <= _MOST_NAMES else []
    fits: dict[tuple[int, int], int] = {}
    for sides in _SIDES + _MARKS:
        for (u, one), (v, other) in product(*(_with_side(words, it) for it in sides)):
            pair = min(u, v), max(u, v)
            if u != v and (fit := _fit(sides, one, other)) < fits.get(pair, UNNAMED):
                fits[pair] = fit
    return fits
