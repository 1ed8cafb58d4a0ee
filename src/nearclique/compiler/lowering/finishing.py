"""Making machine code of one kernel, with the copies of all that it calls."""

from typing import Any

from llvmlite import binding, ir
from numba.core import serialize
from numba.core.compiler_lock import global_compiler_lock
from numba.core.environment import lookup_environment
from numba.core.errors import NumbaError

from nearclique.compiler.lowering.struct_types import numba_signature
from nearclique.compiler.lowering.unfinished import module_of, unfinished
from nearclique.compiler.machine_code import MachineCode

_CONSTANTS, _ADDRESS = "_ZN08NumbaEnv", "numba.dynamic.globals"  # how numba's names for them start


def _typed(kernel: Any, **options: Any) -> Any:
    """If the kernel leaves it open, references are counted only where that cannot be avoided."""
    options = kernel.options | {"forceinline": False} | options
    if options["_nrt"] is None:
        try:
            return _typed(kernel, _nrt=False)
        except NumbaError:
            return _typed(kernel, _nrt=True)
    dispatcher = unfinished(kernel.py_func, **options)
    dispatcher.compile(numba_signature(kernel.signature))
    [result] = dispatcher.overloads.values()
    return result


def _under_its_symbol(result: Any, symbol: str) -> Any:
    """A module in which nothing else can be seen from outside, so LLVM may rework all the rest."""
    context, signature = result.target_context, result.signature
    outer = context.create_module(symbol)
    kind = context.call_conv.get_function_type(signature.return_type, signature.args)
    entry = ir.Function(outer, kind, symbol)
    builder = ir.IRBuilder(entry.append_basic_block())
    builder.ret(builder.call(ir.Function(outer, kind, result.fndesc.mangled_name), entry.args))
    module = binding.parse_assembly(str(outer))
    module.link_in(module_of(result.library), preserve=True)
    module.get_function(result.fndesc.mangled_name).add_function_attribute("alwaysinline")
    for it in module.functions:
        if not it.is_declaration and it.name != symbol:
            it.linkage = "internal"
    for it in module.global_variables:
        if it.name.startswith(_CONSTANTS):
            it.linkage = "linkonce_odr"  # it is dropped unless it is used
    return module


@global_compiler_lock
def machine_code_of(kernel: Any) -> MachineCode:
    result = _typed(kernel)
    module, codegen = _under_its_symbol(result, kernel.symbol), result.target_context.codegen()
    library = codegen.create_library(kernel.symbol)
    library._final_module = module
    library._optimize_final_module()
    module.verify()
    values = [*module.functions, *module.global_variables]
    wanted = [it.name for it in values if it.is_declaration and not it.name.startswith("llvm.")]
    constants = {
        it.name: serialize.dumps(getattr(lookup_environment(it.name), "consts", []))
        for it in values
        if it.name.startswith(_CONSTANTS)
    }
    holds_addresses = any(it.name.startswith(_ADDRESS) for it in values)
    return MachineCode(codegen._tm.emit_object(module), wanted, constants, holds_addresses)
