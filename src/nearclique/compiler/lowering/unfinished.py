"""Compiling a function only as far as LLVM's intermediate code, which others can take a copy of.

numba would also optimise each one and make machine code of it, with a wrapper for Python.
"""

from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class UnfinishedLibrary(JITCodeLibrary):
    """It can be linked into another library, and cannot run."""

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen

    def _optimize_functions(self, module: Any) -> None:
        """numba's own also makes a pass manager for each function that is only declared."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class _UnfinishedCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.library = UnfinishedLibrary(state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


def unfinished(function: Any, **options: Any) -> Any:
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    options |= {"pipeline_class": _UnfinishedCompiler, "error_model": "numpy"}
    return numba.njit(**wrappers, **options)(function)
