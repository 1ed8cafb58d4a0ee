"""A label is a stranger's text, so it must stay text in a terminal and in a spreadsheet."""

import re
from typing import Any

from nearclique.support.csv_text import guarded

# The control characters, those that turn the direction of text, and those that XML forbids.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def shown(label: Any) -> str:
    """With each control character spelt out, as Python does: \\x1b, \\t."""
    return _UNSAFE.sub(lambda it: ascii(it[0])[1:-1], str(label))


def as_cell(label: Any) -> str:
    """For a line with tabs. A spreadsheet would take off a quote, and then run what follows it."""
    text = shown(label)
    return guarded(text) if text[:1] != '"' else f"'{text}"
