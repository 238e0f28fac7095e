"""The load on each rolling element of a pair of bearings, after Harris and Kotzalas, Rolling Bearing Analysis.

The axis is z, pointing inboard from the pair's middle. A load is (Fx, Fy, Fz, Mx, My) on the inner rings, and a motion
is their shift and tilt against the outer rings.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError
from femkit.model.bearings import BearingPair

# From ISO/TS 16281: bearing steel, the grooves' radii in ball diameters, and a roller's stiffness in N and mm.
STEEL_MODULUS, STEEL_POISSON = 207_000.0, 0.3
_GROOVES = 0.52, 0.53
_ROLLER = 35_948

# These only tell when the iteration has ended.
_BALANCED, _MOST_STEPS = 1e-10, 200

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_SMEARED = 120  # places round a ring, which stand for its elements wherever they are


@dataclass(frozen=True, eq=False)
class ElementLoads:
    """Arrays are (row, element)."""

    angles: Array  # from x toward y
    radial: Array  # with which an element presses the outer ring outward
    axial: Array  # and along z
    motion: Array
    stiffness: Array  # the tangent, from motion to load
    resultants: Array  # (row, 5): the load that each row carries

    @property
    def normal(self) -> Array:
        return np.hypot(self.radial, self.axial)


def smeared(pair: BearingPair, load: Array) -> ElementLoads:
    """The load that an element has when it passes each of many places."""
    return element_loads(pair, load, np.arange(_SMEARED) * 2 * np.pi / _SMEARED)


def element_loads(pair: BearingPair, load: Array, angles: Array) -> ElementLoads:
    """Newton's method on the potential energy, which is convex."""
    rows, motion = _Rows(pair, angles, _preload_shift(pair)), np.zeros(5)
    scale = np.array([1, 1, 1, 2 / pair.pitch_diameter, 2 / pair.pitch_diameter])
    size = float(norm(scale * load)) + pair.preload
    for _ in range(_MOST_STEPS):
        state = rows.at(motion)
        left = load - state.resultants.sum(axis=0)
        if norm(scale * left) <= _BALANCED * size:
            return state
        # Rings that have no preload have no stiffness at first.
        step = np.linalg.solve(state.stiffness + np.diag(norm(scale * left) / pair.diameter / scale**2), left)
        while step @ (rows.at(motion + step).resultants.sum(axis=0) - load) > 0.5 * step @ left:
            step /= 2
        motion = motion + step
    raise AnalysisError("the loads on the rolling elements were not found. Check the bearings' sizes and the loads.")


class _Rows:
    def __init__(self, pair: BearingPair, angles: Array, preload_shift: float) -> None:
        self._pair, self._angles, self._share = pair, angles, pair.count / len(angles)
        self._is_roller, self._constant = pair.length > 0, load_constant(pair)
        self._between = 0.0 if self._is_roller else (sum(_GROOVES) - 1) * pair.diameter  # the grooves' centres
        # Back to back, the elements of both rows push their outer rings toward the middle.
        self._lean = np.array([[1.0], [-1.0]]) * (1 if pair.is_back_to_back else -1)
        self._line = np.array([math.cos(pair.contact_angle), math.sin(pair.contact_angle)])
        self._unloaded = self._between * self._line + [0, preload_shift]
        cos, sin, zero = np.cos(angles), np.sin(angles), 0 * angles
        radius = pair.pitch_diameter / 2
        outward = [np.column_stack([cos, sin, zero, -z * sin, z * cos]) for z in (-pair.spacing / 2, pair.spacing / 2)]
        along = np.column_stack([zero, zero, zero + 1, radius * sin, -radius * cos])
        self._moves = np.stack([outward, self._lean[..., None] * along], axis=2)  # (row, element, 2, motion)

    def at(self, motion: Array) -> ElementLoads:
        offsets = self._unloaded + self._moves @ motion
        if self._is_roller:
            lines, lengths, exponent = np.broadcast_to(self._line, offsets.shape), np.array(np.inf), 10 / 9
            approach = (offsets @ self._line).clip(0)
        else:
            # A ball whose rings have moved apart by more than its grooves' play touches neither.
            offsets[..., 0] = offsets[..., 0].clip(1e-12)
            lengths, exponent = norm(offsets), 1.5
            lines, approach = offsets / norm(offsets)[..., None], (lengths - self._between).clip(0)
        loads = self._constant * approach**exponent
        along = lines[..., :, None] * lines[..., None, :]
        springs = (exponent * self._constant * approach ** (exponent - 1))[..., None, None] * along
        springs = springs + (loads / lengths)[..., None, None] * (np.eye(2) - along)
        forces = loads[..., None] * lines
        return ElementLoads(
            self._angles,
            forces[..., 0],
            self._lean * forces[..., 1],
            motion,
            self._share * (self._moves.swapaxes(2, 3) @ springs @ self._moves).sum(axis=(0, 1)),
            self._share * np.einsum("rei,reim->rm", forces, self._moves),
        )


@lru_cache(maxsize=64)
def _preload_shift(pair: BearingPair) -> float:
    """How far the preload moves each row's rings along the axis."""

    def excess(shift: float) -> float:
        return pair.count * abs(float(_Rows(pair, np.zeros(1), shift).at(np.zeros(5)).axial[0, 0])) - pair.preload

    return brentq(excess, 0, 10 * pair.diameter, xtol=1e-14) if pair.preload else 0.0


@lru_cache(maxsize=64)
def load_constant(pair: BearingPair) -> float:
    """K in Q = K δⁿ, for the approach δ of both rings together. A ball has n = 3/2, and a roller 10/9."""
    if pair.length:
        return _ROLLER * pair.length ** (8 / 9)
    return sum(hertz(*curvatures)[0] for curvatures in _curvatures(pair)) ** -1.5


def contact_pressure(pair: BearingPair, load: float) -> float:
    """The highest under an element with this load. It is on the inner ring."""
    if not pair.length:
        return max(hertz(*curvatures)[1] for curvatures in _curvatures(pair)) * load ** (1 / 3)
    curvature = 2 / pair.diameter / (1 - pair.diameter * math.cos(pair.contact_angle) / pair.pitch_diameter)
    return math.sqrt(load / pair.length * curvature * _contact_modulus() / math.pi)


def _curvatures(pair: BearingPair) -> list[tuple[float, float]]:
    """Of a ball against each ring: the sums along the way that it rolls, and across the groove."""
    ball, ratio = 2 / pair.diameter, pair.diameter * math.cos(pair.contact_angle) / pair.pitch_diameter
    return [(ball / (1 + sign * ratio), ball - ball / (2 * groove)) for sign, groove in zip((-1, 1), _GROOVES)]


def _contact_modulus() -> float:
    return STEEL_MODULUS / (2 * (1 - STEEL_POISSON**2))


@lru_cache(maxsize=128)
def hertz(sharper: float, flatter: float) -> tuple[float, float]:
    """The approach and the highest pressure of two steel bodies under 1 N (Johnson, Contact Mechanics, 4.2).

    The arguments are the sums of their curvatures in the two principal planes.
    """

    def ratio_of(square: float) -> float:
        """Of the curvatures, for an ellipse whose eccentricity has this square."""
        first, second = ellipk(square), ellipe(square)
        return (second / (1 - square) - first) / (first - second)

    square = brentq(lambda each: ratio_of(each) - max(sharper / flatter, 1 + 1e-5), 1e-6, 1 - 1e-9)
    first, second = ellipk(square), ellipe(square)
    major = (3 * (first - second) / (math.pi * _contact_modulus() * square * flatter)) ** (1 / 3)
    minor = major * math.sqrt(1 - square)
    pressure = 3 / (2 * math.pi * major * minor)
    return float(pressure * minor * first / _contact_modulus()), float(pressure)
