"""A kernel as Python sees it: a function that finds its machine code when it is first called."""

import gc
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, update_wrapper
from typing import Any

from nearclique.compiler.cache import keys, store
from nearclique.compiler.machine_code import MachineCode, Signature, load_code, python_caller
from nearclique.compiler.structs import ArrayKind
from nearclique.support.debugging import DEBUG

LINKED: dict[str, "Kernel"] = {}  # by symbol

_loading = threading.RLock()


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C within numba or LLVM would leave them broken for the next call, or be lost. So it
    waits for the end of the block, unless it is pressed twice."""
    usual = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(usual):
        yield
        return
    pressed = []

    def put_off(*_: Any) -> None:
        pressed.append(True)
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, put_off)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
        if pressed:
            usual(signal.SIGINT, None)


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """numba makes many objects and little garbage, and looking through them takes time."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class Kernel:
    def __init__(
        self,
        function: Any,
        is_linked: bool = False,
        signature: Signature | None = None,
        **options: Any,
    ) -> None:
        """The options are numba's."""
        update_wrapper(self, function)
        self.py_func, self.is_linked = function, is_linked
        self.options = {"boundscheck": DEBUG, "forceinline": False} | options
        self.symbol = f"{function.__module__}.{function.__qualname__}"
        self.is_ours = self.symbol.startswith("nearclique.")
        self._address = 0
        if signature:
            self.signature = signature
        if is_linked:
            LINKED[self.symbol] = self

    @cached_property
    def signature(self) -> Signature:
        return Signature.of(self.py_func)

    @cached_property
    def _numba_type_(self) -> Any:
        from nearclique.compiler import lowering

        return lowering.type_of_kernel(self)

    def compiled(self) -> MachineCode:
        """From the cache, if it is there. Other processes that want it wait for this one."""
        if code := store.read(self):
            return code
        with store.claim(self):
            return store.read(self) or self.compile()

    def compile(self) -> MachineCode:
        with uninterrupted(), _seldom_collecting():
            from nearclique.compiler import lowering

            if not self.is_ours:  # a helper from numba's own cache would not ask for its callees
                for callee in keys.linked_callees(self):
                    callee.load()
            code = lowering.machine_code_of(self)
            store.write(self, code)
        return code

    def load(self) -> int:
        """Returns the address of its code."""
        if not self._address:
            with _loading:
                self._address = self._address or self._load(self.compiled())
        return self._address

    def _load(self, code: MachineCode) -> int:
        callees = {it: LINKED[it].load() for it in code.wanted if it in LINKED}
        with uninterrupted():
            return load_code(code, self.symbol, callees)

    @cached_property
    def _call(self) -> Callable[..., Any]:
        try:
            has_fixed_types = not isinstance(self.signature.returned, ArrayKind)
        except (TypeError, KeyError):  # an annotation is missing, or is none that a kernel knows
            has_fixed_types = False
        if has_fixed_types:
            return python_caller(self.load(), self.signature)
        from nearclique.compiler import lowering

        return lowering.ordinary(self)

    def __call__(self, *arguments: Any) -> Any:
        return self._call(*arguments)


class Intrinsic:
    """Stands for a definition in a file of lowering/, or for what that returns on arguments."""

    def __init__(self, file: str, name: str, *arguments: Any) -> None:
        self.definition = file, name, arguments

    @cached_property
    def _numba_type_(self) -> Any:
        from nearclique.compiler import lowering

        return lowering.type_of_intrinsic(*self.definition)

    def __call__(self, *arguments: Any) -> Any:
        raise TypeError(f"{self.definition[1]} can be used only in compiled code")
