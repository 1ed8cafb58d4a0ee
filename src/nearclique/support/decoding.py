"""Text as people save it: with a byte-order mark, in UTF-16 or UTF-32, or in a legacy code page."""

import codecs

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def wide_encoding(start: bytes) -> str | None:
    """From a byte-order mark, or else from the zero bytes that ASCII text has in UTF-16."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    for encoding, letters, zeros in ("utf-16-le", 0, 1), ("utf-16-be", 1, 0):
        plain, padding = start[letters:200:2], start[zeros:200:2]
        if len(plain) > 2 and b"\0" not in plain and 2 * padding.count(0) > len(padding):
            return encoding
    return None


def _as_legacy(error: UnicodeError) -> tuple[str, int]:
    """Each byte gets a character of its own, so labels stay distinct whatever the code page."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("nearclique.legacy", _as_legacy)


def decode(data: bytes) -> str:
    """What is not UTF-8 is taken as Windows-1252."""
    if encoding := wide_encoding(data):
        return data.decode(encoding, "replace")
    return data.decode("utf-8-sig", "nearclique.legacy")
