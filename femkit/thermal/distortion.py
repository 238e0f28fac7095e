"""Thermal stress, coning and bore growth, each at its own worst moment."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array
from femkit.thermal.edges import Singular
from femkit.thermal.heating import Heating, Run
from femkit.thermal.rotor import Strained


@dataclass(frozen=True, eq=False)
class Worst:
    value: float
    time: float
    strained: Strained


def worst_moments(heating: Heating, run: Run, singular: Singular) -> dict[str, Worst]:
    """By name: peak, rubbed_face, coning, and bore if there is one."""
    rotor, solve = heating.rotor, heating.rotor.elasticity()
    radius, face = np.hypot(rotor.points[:, 0], rotor.points[:, 1]), rotor.rubbed_nodes
    face = face[
        (radius[face] >= (heating.settings.inner_radius or 0))
        & (radius[face] <= (heating.settings.outer_radius or np.inf))
    ]
    face = face if singular.in_zone[face].all() else face[~singular.in_zone[face]]
    bore = np.flatnonzero(radius < 1.002 * radius.min())

    @functools.cache
    def strained(index: int) -> Strained:
        (time, field), settings, duty = run.kept[index], heating.settings, heating.duty
        within = time - duty.period * max(np.ceil(time / duty.period - 1e-9) - 1, 0)
        torque = duty.torque(within) if "torque" in settings.stress_with else 0.0
        spin = duty.spin(within) if "spin" in settings.stress_with else 0.0
        traction = torque * heating.flux / np.maximum(rotor.skin.radii, 1e-9)
        return solve(field.astype(float) - settings.ambient, spin, traction)

    measures: dict[str, Callable[[Strained], float]] = {
        "peak": lambda state: state.judged.max(),
        "rubbed_face": lambda state: state.judged[face].max(),
        "coning": lambda state: np.degrees(_slope(heating, state.axial)),
    }
    if radius.min() > 0.01 * radius.max():
        measures["bore"] = lambda state: 2 * state.radial[bore].mean()
    starts, found = _likely_moments(heating, run), {}
    for name, measure in measures.items():
        index = _climb(lambda k, measure=measure: abs(measure(strained(k))), starts, len(run.kept))  # type: ignore[misc]
        found[name] = Worst(float(measure(strained(index))), float(run.kept[index][0]), strained(index))
    return found


def _slope(heating: Heating, axial: Array) -> float:
    """Of the rubbed faces, against radius."""
    skin = heating.rotor.skin
    weights, radii = (skin.areas * heating.track).ravel(), skin.radii.ravel()
    arms = radii - np.average(radii, weights=weights)
    return float((weights * arms) @ (skin.interpolation @ axial) / ((weights * arms) @ arms))


def _likely_moments(heating: Heating, run: Run) -> set[int]:
    """When the rotor is hottest, or most uneven in one of three ways."""
    scores = []
    for _, field in run.kept:
        mean, face = heating.mean(field), field[heating.rotor.rubbed_nodes]
        scores.append(
            (face.max(), mean, field.min(), np.ptp(field), face.max() - mean, heating.capacities @ (field - mean) ** 2)
        )
    return set(np.argmax(scores, axis=0).tolist())


def _climb(height: Callable[[int], float], starts: set[int], count: int) -> int:
    best, stride = max(starts, key=height), 8
    while stride:
        higher = max((best, max(best - stride, 0), min(best + stride, count - 1)), key=height)
        best, stride = higher, stride if higher != best else stride // 2
    return best
