"""Symmetric tensors as six numbers along the last axis, and the measures of stress."""

import numpy as np

from femkit.base.arrays import Array

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")

# This is a definition.
_PLACES = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])

# This only sets the time or the memory that a run takes.
_FEW = 300  # numbers, for which one call of LAPACK is quicker than the many of a formula


def as_matrices(stress: Array) -> Array:
    return stress[..., _PLACES]


def as_six(matrices: Array) -> Array:
    return matrices[..., [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def as_fourth_order(elasticity: Array) -> Array:
    """C_ijkl from 6 × 6 matrices."""
    return elasticity[..., _PLACES[:, :, None, None], _PLACES]


def normal_weights(directions: Array) -> Array:
    """The weights with which a tensor's six numbers add up to its normal component along each direction."""
    return directions[..., [0, 1, 2, 0, 1, 0]] * directions[..., [0, 1, 2, 1, 2, 2]] * [1, 1, 1, 2, 2, 2]


def von_mises(stress: Array) -> Array:
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    return np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + xz**2))


def principal(stress: Array) -> Array:
    """The three principal stresses, highest first. Many are found at once from their invariants."""
    if stress.size < _FEW and np.isfinite(stress).all():
        return np.linalg.eigvalsh(as_matrices(stress))[..., ::-1]
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0).copy()  # each contiguous, which halves the time
    mean = (xx + yy + zz) / 3
    xx, yy, zz = xx - mean, yy - mean, zz - mean
    radius = np.sqrt((xx**2 + yy**2 + zz**2 + 2 * (xy**2 + yz**2 + xz**2)) * 2 / 3)
    third = xx * yy * zz + 2 * xy * yz * xz - xx * yz**2 - yy * xz**2 - zz * xy**2
    angle = np.arccos((4 * third / np.maximum(radius**2 * radius, 1e-200)).clip(-1, 1)) / 3
    highest, lowest = radius * np.cos(angle), radius * np.cos(angle + 2 * np.pi / 3)
    return np.stack([mean + highest, mean - highest - lowest, mean + lowest], axis=-1)


def tresca(stress: Array) -> Array:
    return np.ptp(principal(stress), axis=-1)


def equivalent(stress: Array, brittleness: Array | float) -> Array:
    """The stress that is held against the strength: von Mises, or Coulomb and Mohr's where a material is brittle.

    The brittleness is the tensile strength over the compressive one, and zero for a ductile material.
    """
    if not np.any(brittleness):
        return von_mises(stress)
    highest, _, lowest = np.moveaxis(principal(stress), -1, 0)
    coulomb_mohr = np.maximum(highest, 0) - brittleness * np.minimum(lowest, 0)
    return np.where(np.asarray(brittleness) > 0, coulomb_mohr, von_mises(stress))
