"""Where compiled kernels are kept."""

import zlib
from functools import cache
from pathlib import Path

import numba
from numba.core.registry import cpu_target

from nearclique.support.debugging import DEBUG
from nearclique.support.files import user_cache
from nearclique.support.source_files import text_hash


@cache
def _target() -> str:
    """Nodes with different CPUs may share the cache. numba tells their code apart in one index,
    which two of them could rewrite at once; so each kind of CPU has its own folder."""
    cpu = cpu_target.target_context.codegen().magic_tuple()
    return f"{cpu[1]}-{zlib.crc32(repr((cpu, numba.__version__)).encode()):08x}" + "-debug" * DEBUG


def folder_for(source: Path) -> Path:
    """numba does not notice an edit to a callee in another file, so the folder's name must."""
    return user_cache() / "kernels" / _target() / text_hash(source)
