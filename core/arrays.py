"""Array types, and division that tolerates empty places."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Keys = NDArray[np.uint64]
Sparse = csr_array

# A fraction of a node's population below this is round-off.
NEGLIGIBLE = 1e-9


def ratio(numerator: Floats | float, denominator: Floats) -> Floats:
    """Divide, giving 0 wherever the denominator is not positive."""
    with np.errstate(divide="ignore", invalid="ignore"):
        result = numerator / denominator
    np.copyto(result, 0, where=denominator <= 0)
    return result


def sparse(values: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> Sparse:
    """Build a matrix with 32-bit indices, adding up repeated entries and dropping zeros."""
    matrix = csr_array((values, (rows.astype(np.int32), columns.astype(np.int32))), shape=shape)
    matrix.eliminate_zeros()
    return matrix


def entries(matrix: Sparse) -> tuple[Floats, Ints, Ints]:
    """The values, rows and columns of a matrix's stored entries."""
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    return matrix.data, rows, matrix.indices.astype(np.intp)


def scale_rows(matrix: Sparse, factors: Floats) -> Sparse:
    values = matrix.data * np.repeat(factors, np.diff(matrix.indptr))
    return csr_array((values, matrix.indices, matrix.indptr), shape=matrix.shape)
