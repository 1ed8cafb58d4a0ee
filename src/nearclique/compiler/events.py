"""Being told when a function has been compiled."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from numba.core import event


class _Listener(event.Listener):
    def __init__(self, action: Callable[[], None]) -> None:
        self.action = action

    def on_start(self, _: Any) -> None:
        pass

    def on_end(self, _: Any) -> None:
        self.action()


def after_each_compile(action: Callable[[], None]) -> AbstractContextManager[Any]:
    """Within the block. Loading a function from the cache does not count."""
    return event.install_listener("numba:compile", _Listener(action))
