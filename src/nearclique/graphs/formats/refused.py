"""Formats that are recognised and not read. Most would otherwise pass for an edge list."""

import re

from nearclique.support.errors import InputError

_BY_FIRST_BYTES = {
    "Arrow or Feather": b"ARROW1",
    "a numpy array": b"\x93NUMPY",
    "HDF5": b"\x89HDF",
    "an SQLite database": b"SQLite format",
    "a Python pickle": (b"\x80\x04\x95", b"\x80\x05\x95"),
    "R data": (b"RDX2\n", b"RDX3\n", b"X\n\0\0\0"),
    "PDF": b"%PDF-",
    "Zstandard": b"\x28\xb5\x2f\xfd",
}
_BY_TEXT = {
    "XGMML": rb"<(?s:.*?)(?i:xgmml)",
    "HTML or XML": rb"<[!?]|<[A-Za-z]\w*(>|\s)",
    "DOT": rb'(?s:/\*.*?\*/\s*|//[^\n]*\n\s*)*(?i:(strict\s+)?(di)?graph)\s*("[^"]*"|[^\s{]*)\s*\{',
    "LEDA": rb"LEDA\.GRAPH",
    "GDF": rb"(?i)nodedef>",
    "Tulip": rb"\(tlp\s",
    "NetDraw's VNA": rb"(?i)\*(node|tie) (data|properties)",
    "digraph6": rb"(>>digraph6<<|&[?-~]+$)",
    "a Git LFS pointer": rb"version https://git-lfs",
    "an error message": rb"(?i)(\d{3}:? )?(not found|forbidden|access denied)$",
}


def _refusal(kind: str) -> InputError:
    return InputError(f"this is {kind}, and not a graph in a format that can be read")


def refuse_binary(start: bytes) -> None:
    for kind, magic in _BY_FIRST_BYTES.items():
        if start.startswith(magic):  # type: ignore[arg-type]
            raise _refusal(kind)


def refuse_text(lines: list[bytes], name: str) -> None:
    start = b"\n".join([it for it in lines if it and not it.startswith((b"%", b"#"))][:50])
    for kind, pattern in _BY_TEXT.items():
        if re.match(pattern, start, re.MULTILINE):
            raise _refusal(kind)
    # The Trivial Graph Format lists the vertices, then has a line of one #, and then the edges.
    if b"#" in lines[1:]:
        above = [it.split()[0] for it in lines[: lines.index(b"#", 1)] if it]
        below = [it.split()[:2] for it in lines[lines.index(b"#", 1) + 1 :] if it]
        is_listed = len({*above}) == len(above) and b"#" not in b"".join(it[:1] for it in above)
        if name.endswith(".tgf") or (
            is_listed and below and all({*it} <= {*above} for it in below)
        ):
            raise _refusal("TGF")
