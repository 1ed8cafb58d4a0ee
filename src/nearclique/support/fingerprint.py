"""A hash of some functions and of every definition that they name, in turn, across files.

It is part of each run's key, so an edit reruns what it can affect and nothing else. It is taken
from the syntax tree without docstrings, so comments, layout and the rest of each file do not count.
"""

import ast
import hashlib
import json
from collections import defaultdict
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from nearclique.support.files import user_cache, write_text
from nearclique.support.source_files import PACKAGE, imported_file, source_of, stamp_of

WHOLE_FILE = "*"
_ON_IMPORT = ""  # the name under which a file's statements with side effects are listed
# A library's other decorators may register a function, which then counts without being named.
_PLAIN_DECORATORS = {"cache", "contextmanager", "dataclass", "intrinsic"}

Place = tuple[Path, str]  # a file, and a name in it


def place_of(name: str) -> Place:
    """Of "nearclique.a.b:function", or without the colon of a whole module."""
    module, _, function = name.partition(":")
    return source_of(module), function or WHOLE_FILE


def place_of_object(it: Any) -> Place:
    return source_of(it.__module__), it.__name__


def _is_docstring(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _spelt(node: Any) -> Any:
    """Unlike `ast.dump`, the same in every version of Python."""
    if isinstance(node, list):
        return [_spelt(it) for it in node if not _is_docstring(it)]
    if isinstance(node, ast.AST):
        fields = {name: _spelt(it) for name, it in ast.iter_fields(node)}
        return type(node).__name__, [it for it in fields.items() if it[1] not in (None, [])]
    return node


class _File:
    def __init__(self, source: Path) -> None:
        self.tree = ast.parse(source.read_bytes(), source)
        self.imported: dict[str, list[Place]] = defaultdict(list)
        self.from_libraries: dict[str, str] = {}
        for statement in ast.walk(self.tree):
            if isinstance(statement, ast.Import | ast.ImportFrom):
                self._note_import(statement, source)
        self.statements: dict[str, list[ast.stmt]] = defaultdict(list)
        for statement in self.tree.body:
            for name in self._names_bound_by(statement):
                self.statements[name].append(statement)

    def _note_import(self, statement: ast.Import | ast.ImportFrom, source: Path) -> None:
        parent = getattr(statement, "module", None)
        for alias in statement.names:
            local = alias.asname or alias.name.partition(".")[0]
            dotted = f"{parent}.{alias.name}" if parent else alias.name
            if file := imported_file(dotted, source):
                self.imported[local].append((file, WHOLE_FILE))
            elif parent and (file := imported_file(parent, source)):
                self.imported[_ON_IMPORT if local == "*" else local].append((file, alias.name))
            elif not dotted.startswith("nearclique."):
                self.from_libraries[local] = dotted

    def _may_register(self, decorator: ast.expr) -> bool:
        name = ast.unparse(decorator).partition("(")[0]
        return name.partition(".")[0] in self.from_libraries and name not in _PLAIN_DECORATORS

    def _names_bound_by(self, statement: ast.stmt) -> list[str]:
        match statement:
            case ast.FunctionDef() | ast.ClassDef():
                registered = any(map(self._may_register, statement.decorator_list))
                return [statement.name, *[_ON_IMPORT] * registered]
            case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
                names = [it for it in ast.walk(statement) if isinstance(it, ast.Name)]
                return [it.id for it in names if isinstance(it.ctx, ast.Store)] or [_ON_IMPORT]
            case ast.Import() | ast.ImportFrom():
                return []
        return [] if _is_docstring(statement) else [_ON_IMPORT]


@cache
def _parsed(source: Path, _changed: object) -> _File:
    return _File(source)


@cache
def _definition(source: Path, changed: object, name: str) -> tuple[str, list[Place]]:
    """Its text, and the places that it names."""
    file = _parsed(source, changed)
    if name == WHOLE_FILE:
        return repr(_spelt(file.tree.body)), [it for own in file.imported.values() for it in own]
    statements = file.statements[name]
    nodes = (it for statement in statements for it in ast.walk(statement))
    used = {it.id for it in nodes if isinstance(it, ast.Name)} | {_ON_IMPORT}
    text = repr([_spelt(statements), file.from_libraries.get(name)])
    known = file.statements.keys() | file.imported.keys() | file.from_libraries.keys()
    return text, [*file.imported[name], *((source, it) for it in used & known)]


@cache
def _is_ours(source: Path) -> bool:
    return source.is_relative_to(PACKAGE)


def _texts_behind(places: tuple[Place, ...]) -> dict[Place, str]:
    texts: dict[Place, str] = {}
    pending, stamp = list(places), cache(stamp_of)
    while pending:
        source, name = pending.pop()
        name = name if _is_ours(source) else WHOLE_FILE
        if (source, name) not in texts:
            texts[source, name], named = _definition(source, stamp(source), name)
            pending += named
    return texts


def _hash_of_files(files: list[str]) -> str:
    contents = (Path(it).read_bytes() for it in (__file__, *files))
    return hashlib.sha256(b"".join(contents)).hexdigest()


def fingerprint(*places: Place) -> str:
    """Twelve hex digits. A file outside this package counts as a whole.

    Parsing is slow, so each result is kept for as long as the files that it came from are the same.
    """
    note = user_cache() / "fingerprints" / hashlib.sha256(repr(places).encode()).hexdigest()[:20]
    is_kept = all(_is_ours(source) for source, _ in places)  # a user's may gain a file to import
    with suppress(OSError, ValueError, TypeError):
        found, files, content = json.loads(note.read_bytes())
        if content == _hash_of_files(files) + found:
            return found
    texts = _texts_behind(places)
    found = hashlib.sha256(repr(sorted(set(texts.values()))).encode()).hexdigest()[:12]
    if is_kept:
        files = sorted({str(source) for source, _ in texts})
        with suppress(OSError):
            write_text(note, json.dumps([found, files, _hash_of_files(files) + found]))
    return found
