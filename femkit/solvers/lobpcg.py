"""Eigenvalues by preconditioned iteration, for meshes whose factors would not fit in memory."""

from typing import Any

import numpy as np

from femkit.arrays import Array
from femkit.errors import AnalysisError
from femkit.solvers.constraints import Operator
from femkit.solvers.eigen import Spectrum, Wanted, split

_BATCH, _GUARD = 8, 4  # the guard vectors speed the batch up, and keep its last doublet whole


def lowest(
    stiffness: Operator, mass: Operator, precondition: Operator, size: int, wanted: Wanted, zero: float
) -> Spectrum:
    """LOBPCG, a batch of modes at a time. `precondition` must return vectors that the supports allow."""
    random = np.random.default_rng(0)
    values, vectors, block = np.zeros(0), np.zeros((0, size)), np.zeros((0, size))
    while wanted.among(elastic := values[values > zero]) >= len(elastic):
        noise = random.standard_normal((_BATCH + _GUARD - len(block), size))
        block = np.vstack([block, _each(precondition, _each(mass, noise))])
        found, block = _converge(stiffness, mass, precondition, block, vectors)
        values, vectors = np.append(values, found[:_BATCH]), np.vstack([vectors, block[:_BATCH]])
        block = block[_BATCH:]
    order = np.argsort(values)
    return split(values[order], vectors[order], zero, wanted)


def _each(operator: Operator, rows: Array) -> Array:
    return np.array([operator(row) for row in rows]).reshape(rows.shape)


def _converge(stiffness: Any, mass: Any, precondition: Operator, block: Array, locked: Array) -> tuple[Array, Array]:
    count, space, previous = len(block), block, np.full(len(block), np.inf)
    for _ in range(200):
        space = space - (_each(mass, space) @ locked.T) @ locked
        heavy, stiff = _each(mass, space), _each(stiffness, space)
        gram = space @ heavy.T
        scale = 1 / np.sqrt(np.diag(gram).clip(1e-300))
        sizes, turn = np.linalg.eigh(gram * scale * scale[:, None])
        whiten = (scale[:, None] * turn / np.sqrt(sizes.clip(1e-30)))[:, sizes > 1e-11]
        values, mix = np.linalg.eigh(whiten.T @ (space @ stiff.T) @ whiten)
        values, mix = values[:count], (whiten @ mix[:, :count]).T
        block = mix @ space
        moving = np.abs(previous - values) > 1e-7 * np.abs(values) + 1e-11 * values.max()
        if not moving[:_BATCH].any():
            return values, block
        residuals = mix[moving] @ stiff - values[moving, None] * (mix[moving] @ heavy)
        momentum = mix[moving, count:] @ space[count:] if len(space) > count else block[:0]
        space, previous = np.vstack([block, _each(precondition, residuals), momentum]), values
    raise AnalysisError("the iterative eigenvalue solver did not converge. Use a larger mesh.size.")
