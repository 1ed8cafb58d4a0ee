"""Where the user's cache is, and writing files so that none is ever seen half written."""

import hashlib
import os
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import BinaryIO

import platformdirs

from nearclique.support.errors import InputError


def user_cache() -> Path:
    """The folder for compiled kernels, and for graphs that are read outside a workspace. If the
    usual one cannot be written, it is one of the user's own among the temporary files."""
    usual = Path(os.environ.get("NEARCLIQUE_CACHE") or platformdirs.user_cache_dir("nearclique"))
    return _writable(usual)


@cache
def _writable(folder: Path) -> Path:
    try:
        (folder / "kernels").mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder / "kernels", buffering=0) as probe:
            probe.write(b"room")
        return folder
    except OSError:
        if not hasattr(os, "getuid"):  # there, each user has a temporary folder of their own
            return Path(tempfile.gettempdir()) / "nearclique"
        spare = Path(tempfile.gettempdir()) / f"nearclique-{os.getuid()}"
        spare.mkdir(mode=0o700, exist_ok=True)
        if spare.lstat().st_uid != os.getuid():  # code is loaded from it
            raise
        return spare


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    """Write under a temporary name, and rename to `path` once the block has ended well."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with temporary.open("wb") as file:
            yield file
        temporary.replace(path)
    except OSError as error:
        error.filename = error.filename or str(path)  # a full disk names no file
        raise
    finally:
        temporary.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with atomic_writer(path) as file:
        file.write(text.encode())


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def check_picture_name(path: Path) -> None:
    if path.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"the plot's file must end in .png, .pdf or .svg, not {path.name!r}")
