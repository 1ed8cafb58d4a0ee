"""What makes a set dense: how many edges a set of each size may miss.

MfDS's paper gives the edges that i vertices need, f(i). The solvers use its g, the allowance:
i(i-1)/2 - f(i), rounded down.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.support.errors import InputError

_FAR = 1 << 61  # beyond any number of pairs


@dataclass(frozen=True)
class Density:
    required: Callable[[int], Any]  # f
    rising: bool = False  # whether f is known never to fall

    def allowance(self, size: int) -> int:
        needed: Any = self.required(size)
        if not issubclass(type(needed), Real) or needed != needed:
            raise InputError(f"f({size}) must be a number of edges, not {needed!r}")
        if isinstance(needed, float | np.floating):
            needed = round(float(needed), 9)  # so that 0.1 * 3 * 10 is 3
        return size * (size - 1) // 2 - math.ceil(max(-_FAR, min(_FAR, needed)))

    def allowances(self, vertices: int, edges: int) -> NDArray[Any]:
        """By size, from 0. No larger set can be dense in a graph of this size."""
        table: list[int] = []
        for size in range(vertices + 1):
            table.append(self.allowance(size))
            if self.rising and size * (size - 1) // 2 - table[-1] > edges:
                break
        return np.array(table, np.int64)


def exact_gamma(gamma: Any) -> Fraction:
    """A float stands for the decimal that it prints as, so 0.9 is nine tenths."""
    try:
        exact = Fraction(str(gamma))
    except (ValueError, ZeroDivisionError):
        exact = Fraction(0)
    if not 0 < exact <= 1:
        raise InputError(f"gamma must be above 0 and at most 1, like 0.9 or 2/3, not {gamma!r}")
    return exact


def gamma_text(gamma: Any) -> str:
    """One spelling for each value: a decimal, if that is exact."""
    exact = exact_gamma(gamma)
    decimal = f"{float(exact):g}"
    return decimal if Fraction(decimal) == exact else str(exact)


def density_of(gamma: Any = None, defects: Any = None, f: Any = None) -> Density:
    if [gamma, defects, f].count(None) != 2:
        raise InputError("give exactly one of gamma, defects and (from Python) f")
    if gamma is not None:
        over, under = exact_gamma(gamma).as_integer_ratio()
        return Density(lambda size: -(-over * size * (size - 1) // (2 * under)), rising=True)
    if f is not None:
        if not callable(f):
            raise InputError(f"f must be a function from a size to a number of edges, not {f!r}")
        return Density(f)
    if not isinstance(defects, Integral) or int(defects) < 0:
        raise InputError(f"defects must be a whole number, 0 or more, not {defects!r}")
    return Density(lambda size: size * (size - 1) // 2 - int(defects), rising=True)
