"""The cache of one function: a file for each signature that it was compiled for.

It takes the place of numba's own, which cannot load a function's linked callees before it.
"""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core import serialize, sigutils
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult

from nearclique.compiler.cache.folders import folder_for
from nearclique.support.files import atomic_writer

# By the symbol of each linked kernel: what compiles or loads it, and defines the symbol.
LINKERS: dict[str, Callable[[], Any]] = {}


class KernelCache(NullCache):
    def __init__(self, function: Any, variant: str) -> None:
        """`variant` tells apart the forms in which one function is compiled."""
        self.function, self.variant = function, variant
        self.folder = folder_for(Path(function.__code__.co_filename))

    def _path(self, signature: Any) -> Path:
        function, arguments = self.function, sigutils.normalize_signature(signature)[0]
        closure = [it.cell_contents for it in function.__closure__ or []]
        key = function.__module__, function.__code__.co_code, closure and serialize.dumps(closure)
        digest = hashlib.sha256(repr((key, self.variant, tuple(arguments))).encode()).hexdigest()
        return self.folder / f"{function.__name__.strip('<>')}-{digest[:16]}.kernel"

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        try:
            callees, parts = pickle.loads(self._path(signature).read_bytes())
        except FileNotFoundError:
            return None
        for symbol in callees:
            LINKERS[symbol]()
        return CompileResult._rebuild(context, *parts)

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.lifted or result.library.has_dynamic_globals:  # it holds addresses
            return
        callees = [it.name for it in result.library._final_module.functions if it.name in LINKERS]
        content = serialize.dumps((callees, result._reduce()))
        with suppress(OSError), atomic_writer(self._path(signature)) as file:
            file.write(content)
