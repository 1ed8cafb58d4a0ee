"""A hash of source files and of everything that they import from this package, or from beside them.

It names the folder of each file's compiled kernels, and it is part of each run's key. So an edit
recompiles and reruns what it can affect, and nothing else.
"""

import ast
import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def source_of(module: str) -> Path:
    """The file of one of this package's modules, found without importing it."""
    path = _PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _read(source: Path, _changed: int) -> tuple[bytes, list[Path]]:
    """The hash of one file, and the files that it imports."""
    text = source.read_bytes()
    modules = []
    for statement in ast.parse(text, source).body:
        if isinstance(statement, ast.Import):
            modules += [alias.name for alias in statement.names]
        elif isinstance(statement, ast.ImportFrom) and (parent := statement.module):
            modules += [parent, *(f"{parent}.{alias.name}" for alias in statement.names)]
    files = [source_of(module) for module in modules if module.startswith("nearclique.")]
    if not source.is_relative_to(_PACKAGE):  # a user's bound or solver
        files += [source.with_name(f"{module}.py") for module in modules]
    return hashlib.sha256(text).digest(), [file for file in files if file.is_file()]


def fingerprint(*sources: Path) -> str:
    """Twelve hex digits. Imports inside functions are not followed."""
    hashes: dict[Path, bytes] = {}
    pending = list(sources)
    while pending:
        source = pending.pop()
        if source not in hashes:
            hashes[source], imported = _read(source, source.stat().st_mtime_ns)
            pending += imported
    return hashlib.sha256(b"".join(sorted(hashes.values()))).hexdigest()[:12]
