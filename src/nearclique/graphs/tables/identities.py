"""Warnings that one vertex may have been split in two, or two merged into one."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.tables.column_names import MATCHING, UNNAMED, words_of
from nearclique.graphs.tables.head import NO_VERTEX, Pair, TableHead
from nearclique.support.progress import log

_RESPELT = re.compile(r'\n(0\d+|-?\d+\.0+|"-?\d+")(?=\n)')
_FLOAT = re.compile(r"\n(-?\d(?:\.\d+)?[eE]\+\d+|-?\d{8,}\.0)(?=\n)")
_DATE = re.compile(r"\n(\d{4}-\d\d-\d\d(?: 00:00:00)?|\d\d?-(?:Mar|Sep|Oct|Dec))(?=\n)")
_IDS = {"id", "ids", "idx", "index", "no", "number", "key", "code"}
_ORGANISMS = {"organism", "taxid", "taxon", "tax", "species"}
_KINDS = {"item", "movie", "product", "paper", "book", "song", "track", "page", "event", "group"}
_KINDS |= {"drug", "disease", "tag", "article", "company", "project", "course", "film", "term"}
_MOST_COMPARED = 1_000_000  # rows
_ROLES = re.compile(r"friend|follow|neighbo|partner|other|contact|manager|parent|mention|related")


def _warn_of_case(texts: Sequence[str], whole: str) -> None:
    """Or of a full stop at the end. Such labels stay apart: TP53 and Tp53 are different genes."""
    folded = whole if whole.isascii() else unicodedata.normalize("NFKC", whole)
    folded = folded.casefold().replace(".\n", "\n")
    if folded == whole or len({*(keys := folded.split("\n")[1:-1])}) == len(keys):
        return
    first: dict[str, str] = {}
    for key, text in zip(keys, texts, strict=False):
        if len(keys) == len(texts) and first.setdefault(key, text) != text:
            log.warning(
                f"{first[key]!r} and {text!r} were read as two vertices; if they are one, spell "
                "them alike"
            )
            return


def _warn_of_strays(texts: Sequence[str], whole: str) -> None:
    if 0 < 2 * len(dates := _DATE.findall(whole) if "-" in whole else []) < len(texts):
        log.warning(f"the vertex {dates[0]} is a date; a spreadsheet may have made it of a name")
    if "," in whole or ";" in whole:
        known = {*texts}
        for text in texts:
            if (parts := re.split(r" ?[,;] ?", text))[1:] and known.issuperset(parts):
                log.warning(f"{text!r} was read as one vertex; if it is several, give each a row")
                return


def warn_of_spellings(texts: Sequence[str], are_kept: bool, exact_bits: int = 53) -> None:
    """`are_kept` if the labels stay as they are spelt, and do not all become whole numbers."""
    whole = "\n".join(["", *texts, ""])
    if are_kept:
        _warn_of_case(texts, whole)
        _warn_of_strays(texts, whole)
    respelt = _RESPELT.findall(whole) if are_kept else []
    plain = {str(int(it.strip('"').partition(".")[0])): it for it in respelt if len(it) < 40}
    for text in sorted(plain.keys() & texts if plain else ())[:1]:
        log.warning(
            f"{plain[text]} and {text} were read as two vertices; if they are one, write both "
            "columns in the same way, as text"
        )
    for text in _FLOAT.findall(whole) if "+" in whole or ".0\n" in whole else ():
        if "E" in text or abs(float(text)) >= 2**exact_bits:  # a spreadsheet writes six digits
            log.warning(
                f"the vertex {text} is a floating-point number that may have lost digits, so "
                "several ids may have become one; load and save the ids as text or as integers"
            )
            return


def warn_of_objects(labels: Sequence[Any], exact_bits: int = 53) -> None:
    """As `warn_of_spellings`, for labels of any type."""
    kinds = {*map(type, labels)}
    if kinds <= {int}:
        return
    texts = labels if kinds == {str} else [*map(str, labels)]
    if str in kinds and len({*texts}) < len(texts):
        texts = [f'"{it}"' if isinstance(it, str) else str(it).removesuffix(".0") for it in labels]
    warn_of_spellings(texts, are_kept=True, exact_bits=exact_bits)


def warn_of_two_kinds(
    table: TableHead, ends: Pair, pairs: NDArray[Any], labels: Any = None
) -> None:
    """Users and items may each be numbered from 1. `pairs` has labels, or places in `labels`."""
    names = [table.columns[it].name for it in ends]
    one, other = ({*words_of(it)} for it in names)
    is_paired = table.named_pairs.get((min(ends), max(ends)), UNNAMED) <= MATCHING
    if is_paired or not table.is_numeric(ends) or _ROLES.search(" ".join(names).lower()):
        return
    are_ids = all(re.search(rf"({'|'.join(_IDS)})$", it.lower()) for it in names)
    if one - _IDS and other - _IDS and (are_ids or (one ^ other) & _KINDS):
        first = pairs[:_MOST_COMPARED]
        for both in np.intersect1d(first[:, 0], first[:, 1])[:1]:
            label = both if labels is None else labels[both]
            log.warning(
                f"{names[0]} {label} and {names[1]} {label} were read as one vertex, "
                "as was each number that both columns have; if they are different things, put a "
                "letter before the numbers of one column"
            )


def ids_of(table: TableHead, ends: Pair) -> Pair | None:
    """The columns that could tell two vertices of one name apart: ids, or else organisms."""
    if table.is_numeric(ends) or _IDS & {*words_of(table.columns[ends[0]].name)}:
        return None
    size, organisms = len(table.labels(ends)), None
    for pair in filter({*ends}.isdisjoint, table.named_pairs):
        words = {*words_of(table.names[pair[0]])}
        if words & _ORGANISMS:
            organisms = organisms or pair
        elif len(table.labels(pair)) >= size and (words & _IDS or table.follows(ends, pair)):
            return pair
    return organisms


def warn_of_shared_names(
    table: TableHead, columns: Pair, vertices: Any, labels: Any, ids: Any, texts: Any
) -> None:
    """For each end of each row, `vertices` has a place in `labels`, and `ids` one in `texts`."""
    is_known = np.array([it not in NO_VERTEX and it != "" for it in texts])[ids]
    vertices, ids = vertices[is_known], ids[is_known]
    last = np.zeros(len(labels), ids.dtype)
    last[vertices] = ids
    if not (odd := np.flatnonzero(last[vertices] != ids)).size:
        return
    v, count = vertices[odd[0]], len(np.unique(vertices[odd]))
    remedy = f"give {table.flag(columns)}"
    if _ORGANISMS & {*words_of(table.columns[columns[0]].name)}:
        remedy = "keep the rows of one organism, or add the organism to each label"
    log.warning(
        f"{labels[v]} was read as one vertex, but goes with both {texts[ids[odd[0]]]} and "
        f"{texts[last[v]]} in {table.describe(columns)}{f' ({count:,} such labels)' * (count > 1)}"
        f"; to keep them apart, {remedy}"
    )
