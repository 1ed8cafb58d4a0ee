"""Loading a kernel's machine code and calling it, which needs LLVM but not numba.

The code keeps numba's own convention. It gets a place for its value, a place for an exception, and
its arguments, of which an array is several numbers. It returns a status.
"""

import ctypes
import os
import pickle
from collections import abc
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from nearclique.compiler.structs import ArrayKind, StructClass, kind_of_hint

_RETURNED = 0, -2  # the statuses for a value and for None
_FREE_ARRAY = "NRT_MemInfo_call_dtor"  # only code that makes arrays can come to call it
_in_use: list[Any] = []  # whatever loaded code points into


class Signature(NamedTuple):
    arguments: tuple[Any, ...]  # each as `kind_of_hint` gives it
    returned: Any

    @classmethod
    def of(cls, it: Any) -> "Signature":
        """Of a function, or of a hint such as `Callable[[Node], int]`."""
        if get_origin(it) is abc.Callable:
            arguments, returned = get_args(it)
        else:
            hints = get_type_hints(it, include_extras=True)
            returned, arguments = hints.pop("return"), hints.values()
        return cls(tuple(map(kind_of_hint, arguments)), kind_of_hint(returned))


class MachineCode(NamedTuple):
    object_file: bytes
    wanted: list[str]  # the symbols that it uses and does not define
    constants: dict[str, bytes]  # by symbol: pickled Python objects that it uses, as `print` does
    holds_addresses: bool  # of this process, so that it cannot be cached


@cache
def llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


def load_code(code: MachineCode, symbol: str, callees: dict[str, int]) -> int:
    """Returns its address. Each has an engine of its own, so an edited part may keep its name."""
    binding = llvm()
    if {*code.wanted} - {*callees, _FREE_ARRAY} or code.constants or os.name != "posix":
        from nearclique.compiler import lowering

        lowering.refresh()  # which defines the symbols of numba's runtime
    elif not binding.address_of_symbol(_FREE_ARRAY):
        binding.add_symbol(_FREE_ARRAY, ctypes.cast(ctypes.CDLL(None).abort, ctypes.c_void_p).value)
    for name, address in callees.items():
        binding.add_symbol(name, address)
    machine = binding.Target.from_triple(binding.get_process_triple()).create_target_machine()
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
    engine.add_object_file(binding.ObjectFileRef.from_data(code.object_file))
    engine.finalize_object()
    _in_use.append(engine)
    for name, pickled in code.constants.items():
        _in_use.append(environment := lowering.environment_of(pickled))
        ctypes.c_void_p.from_address(engine.get_global_value_address(name)).value = id(environment)
    binding.add_symbol(symbol, address := engine.get_function_address(symbol))
    return address


def _numbers(kind: Any, value: Any) -> Iterator[Any]:
    if isinstance(kind, ArrayKind):
        kind.check(value, "an argument")
        fields = 0, 0, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides
        yield from map(ctypes.c_int64, fields)
    elif isinstance(kind, StructClass):  # one that a kernel made is only an address to Python
        if not isinstance(value, (kind, int)):
            raise TypeError(f"an argument must be a {kind.__name__}")
        yield ctypes.c_int64(getattr(value, "_address", value))
    else:
        yield ctypes.c_bool(value) if kind is bool else ctypes.c_int64(value)


class _Raised(ctypes.Structure):
    _fields_ = (
        ("pickled", ctypes.c_void_p),
        ("length", ctypes.c_int32),
        ("values", ctypes.c_void_p),
        ("values_as_objects", ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p)),
        ("has_values", ctypes.c_int32),  # whether its arguments were known only when it ran
    )


def _raise(address: int | None) -> None:
    """With the kernel's line as the last of the traceback."""
    if not address:
        raise RuntimeError("compiled code failed in a call of Python")
    raised = _Raised.from_address(address)
    pickled = ctypes.string_at(raised.pickled, raised.length)
    if raised.has_values:
        from nearclique.compiler import lowering

        parts = lowering.exception_with(pickled, raised.values_as_objects(raised.values))
    else:
        parts = pickle.loads(pickled)
    kind, arguments, place = parts
    _, file, line = place or ("", "<kernel>", 1)
    exec(
        compile("\n" * (line - 1) + "raise error", file, "exec"), {"error": kind(*arguments or ())}
    )


def python_caller(address: int, signature: Signature) -> Callable[..., Any]:
    """It releases the interpreter's lock while the code runs."""
    function, returned = ctypes.CFUNCTYPE(ctypes.c_int32)(address), signature.returned
    count = len(returned) if isinstance(returned, tuple) else 1
    place_for_value = (ctypes.c_bool if returned is bool else ctypes.c_int64) * count

    def call(*arguments: Any) -> Any:
        value, raised = place_for_value(), ctypes.c_void_p()
        pairs = zip(signature.arguments, arguments, strict=True)
        numbers = [number for pair in pairs for number in _numbers(*pair)]
        if function(value, ctypes.byref(raised), *numbers) not in _RETURNED:
            _raise(raised.value)
        return tuple(value) if count > 1 else value[0] if returned else None

    return call
