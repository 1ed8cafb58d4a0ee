"""MATLAB files with one square matrix: Facebook100's `A`, or SuiteSparse's `Problem.A`."""

import faulthandler
import io
import warnings
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from multiprocessing import get_all_start_methods, get_context
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.build import from_declared
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError


def _entries(data: bytes) -> tuple[NDArray[Any], int, dict[str, bool]]:
    from scipy import sparse  # slow to import
    from scipy.io import loadmat

    try:
        with warnings.catch_warnings(action="error", category=UserWarning):
            found = loadmat(io.BytesIO(data), simplify_cells=True)
        found |= found["Problem"] if isinstance(found.get("Problem"), dict) else {}
        square = {
            name: it
            for name, it in found.items()
            if getattr(it, "ndim", 0) == 2
            and it.shape[0] == it.shape[1]
            and it.dtype.kind in "biuf"
        }
        if "A" not in square and len(square) != 1:
            raise InputError(f"it has {len(square)} square matrices; call the graph's A")
        matrix = square["A"] if "A" in square else square.popitem()[1]
        if sparse.issparse(matrix):
            matrix = sparse.csc_array(matrix)
            matrix.check_format()
        matrix = sparse.coo_array(matrix)
        matrix.eliminate_zeros()
    except NotImplementedError:
        raise InputError("a MATLAB 7.3 file is not read; save it with -v7") from None
    except InputError:
        raise
    except Exception as error:  # scipy raises many kinds
        raise CutShortError(
            f"the MATLAB file is damaged or cut short ({' '.join(str(error).split())})"
        ) from None
    directed = ((matrix != 0) != (matrix.T != 0)).nnz > 0
    dropped = {
        "directed": directed,
        "weighted": bool((matrix.data != 1).any()),
        "both_ways": not directed,
    }
    return np.column_stack([matrix.row, matrix.col]) + 1, matrix.shape[0], dropped


def read(stream: IO[bytes]) -> Graph:
    """In a fork, where there are forks, since a damaged file can crash scipy's reader."""
    import scipy.io  # noqa: F401  (once, and not in each fork)

    if "fork" not in get_all_start_methods():
        pairs, size, dropped = _entries(stream.read())
        return from_declared(pairs, size, "mat", **dropped)
    try:
        with ProcessPoolExecutor(1, get_context("fork"), faulthandler.disable) as pool:
            pairs, size, dropped = pool.submit(_entries, stream.read()).result()
    except BrokenExecutor:
        raise InputError("the MATLAB file is damaged") from None
    return from_declared(pairs, size, "mat", **dropped)
