"""Compiling a helper no further than its callers need.

numba optimises every function and makes machine code of it, with a wrapper for Python. A helper
that is copied into its callers needs none of that, and most functions are such helpers.

This file is compiler plumbing. No algorithm needs more of it than the lines above.
"""

from collections.abc import Callable
from functools import cached_property, update_wrapper
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Library(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """numba's own also makes a pass manager for each function that is only declared."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)


class _UnfinishedLibrary(_Library):
    """It can be linked into another library, and cannot run."""

    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class KernelCompiler(Compiler):
    library_class = _Library

    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.library = self.library_class(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        return super().compile_extra(function)


class _HelperCompiler(KernelCompiler):
    library_class = _UnfinishedLibrary


class Helper:
    """To a kernel it is the unfinished function. For a call from Python it is compiled in full."""

    def __init__(self, function: Callable[..., Any], **options: Any) -> None:
        update_wrapper(self, function)
        self.py_func, self._options = function, options
        unfinished = {"no_cpython_wrapper": True, "pipeline_class": _HelperCompiler}
        self._unfinished = numba.njit(**unfinished, **options)(function)
        self._numba_type_ = numba.types.Dispatcher(self._unfinished)

    @cached_property
    def _finished(self) -> Any:
        return numba.njit(pipeline_class=KernelCompiler, **self._options)(self.py_func)

    def __call__(self, *arguments: Any) -> Any:
        return self._finished(*arguments)
