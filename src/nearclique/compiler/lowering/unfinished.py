"""Compiling a function only as far as LLVM's intermediate code, which others can take a copy of.

numba would also optimise each one and make machine code of it, with a wrapper for Python.
"""

from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from nearclique.compiler.function import LINKED


def module_of(library: Any) -> Any:
    return JITCodeLibrary._get_module_for_linking(library)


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

    def finalize(self) -> None:
        for library in dict.fromkeys(self._linking_libraries):
            self._final_module.link_in(module_of(library), preserve=True)
        self._finalized = True

    def _get_module_for_linking(self) -> Any:
        """Only an ordinary numba function asks for this, and its callees must then be loaded."""
        for function in self._final_module.functions:
            if function.name in LINKED:
                LINKED[function.name].load()
        return module_of(self)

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
