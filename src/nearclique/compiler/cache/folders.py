"""Where compiled kernels are kept."""

import sys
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
    """Nodes with different CPUs may share the cache. So may two versions of Python or numba."""
    cpu = cpu_target.target_context.codegen().magic_tuple()
    versions = cpu, numba.__version__, sys.implementation.cache_tag
    return f"{cpu[1]}-{zlib.crc32(repr(versions).encode()):08x}" + "-debug" * DEBUG


def folder_for(source: Path) -> Path:
    """numba does not notice an edit to a callee in another file, so the folder's name must."""
    return user_cache() / "kernels" / _target() / text_hash(source)
