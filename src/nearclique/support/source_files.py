"""This package's source files: where each is, and which of them an import means."""

from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_NOT_COUNTED = "nearclique.support", "nearclique.compiler.cache"  # neither compiled nor timed


def source_of(module: str) -> Path:
    """The file of one of this package's modules, found without importing it."""
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _own_file(module: str) -> Path | None:
    is_old_name = module.startswith("nearclique.kernels.")
    file = source_of("nearclique.kernels" if is_old_name else module)
    return file if not module.startswith(_NOT_COUNTED) and file.is_file() else None


def imported_file(module: str, importer: Path) -> Path | None:
    """The file behind an import, if it is in this package or beside a user's file."""
    if module.startswith("nearclique."):
        return _own_file(module)
    beside = importer.with_name(f"{module}.py")
    return beside if not importer.is_relative_to(PACKAGE) and beside.is_file() else None


def stamp_of(source: Path) -> tuple[int, int]:
    """It changes when the file does."""
    status = source.stat()
    return status.st_mtime_ns, status.st_size
