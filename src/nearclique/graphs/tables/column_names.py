"""What the names in a table's header say about its columns."""

import re
from itertools import combinations

# The two ends of an edge, with the surest names first.
_SIDES = [
    ("source|src", "target|tgt|dst|dest|destination"),
    ("from", "to"),
    ("subject|subj|head", "object|obj|tail"),
    ("regulator|tf|regulatory", "target"),
    ("bait", "prey"),
    ("sender|origin|caller", "receiver|recipient|destination|dest|callee"),
    ("parent|ego|citing|follower", "child|alter|cited|followee|followed"),
    ("start", "end"),
    ("u", "v"),
    ("i", "j"),
    ("row", "col|column"),
]
_THINGS = "node|vertex|protein|gene|interactor|user|person|author|actor|friend|name|id|label|symbol"
_ENDS = "|".join(side for pair in _SIDES[:-3] for side in pair)
_COLUMN_NAME = re.compile(rf"(?=.*({_ENDS}|{_THINGS}))({_ENDS}|{_THINGS}|[12abuvij]|[\W_])+", re.I)
_TWIN = re.compile(r"(.*?)(1|2|(?<![a-z])[abxy]|(?<=[a-z])[AB])(\W.*|_.*)?")
_ROW_NUMBER = re.compile(r"|#|id|index|row|no\.?|nr\.?|edge[\W_]*(id)?|suid|unnamed: 0", re.I)
_WEIGHT = re.compile(
    r"(.*[\W_])?(weight|score|value|importance|strength|count|freq|frequency|correlation|corr?|rho|r"
    r"|similarity|confidence|probability)",
    re.I,
)
_BIOGRID = "Official Symbol Interactor A", "Official Symbol Interactor B"


def is_row_number(name: str) -> bool:
    return bool(_ROW_NUMBER.fullmatch(name))


def is_weight(name: str) -> bool:
    """A p-value is none: the smaller it is, the stronger the edge."""
    return bool(_WEIGHT.fullmatch(name)) and not re.search(r"(\b|_)[pqe][\W_]?val", name, re.I)


def is_vertex_name(name: str) -> bool:
    return len(name) < 40 and bool(_COLUMN_NAME.fullmatch(name))


def _rest(name: str, side: str) -> str | None:
    """What `Source ID` has beside `source`, if that still names a vertex."""
    found = re.fullmatch(
        rf"((?:{_THINGS})*)(?:{side})((?:{_THINGS})*)", re.sub(r"[\W_]|\(.*\)", "", name).lower()
    )
    return found and found[1] + found[2]


def _are_twins(first: str, second: str) -> bool:
    """As protein1 and protein2, or Var1 and Var2."""
    one, other = (_TWIN.fullmatch(it) or _TWIN.fullmatch(it.lower()) for it in (first, second))
    return bool(
        one
        and other
        and (one[1], one[3]) == (other[1], other[3])
        and (one[2] + other[2]).lower() in ("12", "ab", "xy")
        and not is_weight(one[1].strip("_ ."))
    )


def named_pairs(names: list[str]) -> list[tuple[int, int]]:
    """The pairs of columns that these names could mean as the two ends, the likeliest first."""
    if len(names) > 200:
        return []
    pairs = (
        [(names.index(_BIOGRID[0]), names.index(_BIOGRID[1]))] if {*_BIOGRID} <= {*names} else []
    )
    for sides in _SIDES:
        starts, ends = ([(i, _rest(it, side)) for i, it in enumerate(names)] for side in sides)
        both = [(a, b, i, j) for i, a in starts for j, b in ends if a is not None and b is not None]
        # An id is safer than a label, which two vertices may share.
        both.sort(key=lambda it: (it[0] != it[1], it[0] not in ("", "id", "nodeid")))
        pairs += [(i, j) for *_, i, j in both if i != j]
        if sides[0] == "regulator|tf|regulatory":
            pairs += [
                it
                for it in combinations(range(len(names)), 2)
                if _are_twins(names[it[0]], names[it[1]])
            ]
    return list(dict.fromkeys(pairs))
