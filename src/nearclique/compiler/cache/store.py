"""The cache: a file for each kernel, which starts with the hash of the rest."""

import hashlib
import marshal
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from nearclique.compiler.cache.keys import key_of
from nearclique.compiler.machine_code import MachineCode, llvm
from nearclique.support.debugging import DEBUG
from nearclique.support.files import atomic_writer, user_cache
from nearclique.support.progress import log

_HASH_BYTES = 32
_SETTINGS = (
    "NUMBA_CPU",
    "NUMBA_OPT",
    "NUMBA_BOUNDSCHECK",
    "NUMBA_ENABLE_AVX",
    "NUMBA_LOOP",
    "NUMBA_SLP",
)
_damaged: list[Path] = []


@cache
def _target() -> str:
    """Nodes with different CPUs may share the cache. So may two versions of Python or numba."""
    cpu, features = llvm().get_host_cpu_name(), ""
    with suppress(RuntimeError):  # LLVM cannot tell them on every system
        features = llvm().get_host_cpu_features().flatten()
    numba = Path(getattr(find_spec("numba"), "origin", "")).with_name("_version.py").read_bytes()
    settings = sorted(it for it in os.environ.items() if it[0].startswith(_SETTINGS))
    versions = features, numba, settings, sys.implementation.cache_tag
    return f"{cpu}-{zlib.crc32(repr(versions).encode()):08x}" + "-debug" * DEBUG


def path_of(kernel: Any) -> Path:
    name = kernel.__name__.strip("<>")
    return user_cache() / "kernels" / _target() / f"{name}-{key_of(kernel)}.kernel"


def _is_kept(kernel: Any) -> bool:
    """One that checks its indices for a user must name today's lines of the file."""
    return kernel.options["boundscheck"] == DEBUG


def read(kernel: Any) -> MachineCode | None:
    path = path_of(kernel)
    try:
        content = path.read_bytes()
    except OSError:
        return None
    if hashlib.sha256(content[_HASH_BYTES:]).digest() == content[:_HASH_BYTES]:
        return MachineCode(*marshal.loads(content[_HASH_BYTES:]))
    if not _damaged:
        log.warning(f"some compiled code in {path.parent} is damaged, and is compiled again")
    _damaged.append(path)
    with suppress(OSError):
        path.unlink()
    return None


def write(kernel: Any, code: MachineCode) -> None:
    """A full or read-only disk costs only the time to compile it again."""
    if _is_kept(kernel) and not code.holds_addresses:
        content = marshal.dumps(tuple(code))
        with suppress(OSError), atomic_writer(path_of(kernel)) as file:
            file.write(hashlib.sha256(content).digest() + content)


@contextmanager
def claim(kernel: Any, patience: float = 60) -> Iterator[bool]:
    """Tells other processes that this one is compiling it. Gives False if another has been at it
    for `patience` seconds."""
    from filelock import FileLock, Timeout  # slow to import

    path = path_of(kernel).with_suffix(".lock")
    with ExitStack() as stack:
        is_free = True
        try:
            stack.enter_context(FileLock(path, timeout=patience))
        except Timeout:
            is_free = False
        except (OSError, NotImplementedError):  # a disk without locks only risks double work
            pass
        yield is_free
