"""The equivalent loads of ISO 76 and ISO 281.

The standards' factors hold for a bearing that carries no moment, and whose load is spread as they assume. So each load
is also found from those on the elements, by the theory from which the standards come, and the higher one counts.
"""

import math

import numpy as np

from femkit.base.arrays import Array
from femkit.model.bearings import BearingPair

# From ISO 76, as it is recalled: Y0 of a single row of balls, by its contact angle.
_Y0 = {0: 0.5, 5: 0.52, 10: 0.5, 15: 0.46, 20: 0.42, 25: 0.38, 30: 0.33, 35: 0.29, 40: 0.26, 45: 0.22}
_STRIBECK = 5  # the highest load on an element is so many times the mean

# From ISO 281, as it is recalled: X of a single row of balls by its contact angle, and Y by the thrust over C0.
_X = {0: 0.56, 15: 0.44, 20: 0.43, 25: 0.41, 30: 0.39, 35: 0.37, 40: 0.35, 45: 0.33}
_Y = {
    0: {0.014: 2.3, 0.028: 1.99, 0.056: 1.71, 0.084: 1.55, 0.11: 1.45, 0.17: 1.31, 0.28: 1.15, 0.42: 1.04, 0.56: 1.0},
    15: {0.015: 1.47, 0.029: 1.4, 0.058: 1.3, 0.087: 1.23, 0.12: 1.19, 0.17: 1.12, 0.29: 1.02, 0.44: 1.0},
    **{angle: {0.0: y} for angle, y in ((20, 1.0), (25, 0.87), (30, 0.76), (35, 0.66), (40, 0.57), (45, 0.5))},
}

# From ISO/TS 16281, after Lundberg and Palmgren: for the ring that turns and for the one that stands, the exponent of
# the mean of the elements' loads, and the factor that makes it the radial load where that acts alone.
_MEANS_OF_BALLS, _MEANS_OF_ROLLERS = ((3, 0.407), (10 / 3, 0.389)), ((4, 0.378), (4.5, 0.364))


def _from_the_table(table: dict, at: float) -> float:
    return float(np.interp(at, list(table), list(table.values())))


def static_load(pair: BearingPair, radial: float, axial: float, highest: float) -> float:
    """P0. `highest` is the load on the element that has most."""
    angle = pair.contact_angle
    if pair.length:
        x, y = 0.5, 0.22 / math.tan(angle)
    else:
        x, y = 0.5 if angle else 0.6, _from_the_table(_Y0, math.degrees(angle))
    return max(radial, x * radial + y * axial, highest * pair.count * math.cos(angle) / _STRIBECK)


def dynamic_load(pair: BearingPair, radial: float, axial: float, static_rating: float, loads: Array) -> float:
    """P. `loads` are those of an element on its way round."""
    return max(by_the_factors(pair, radial, axial, static_rating), by_the_elements(pair, loads))


def by_the_factors(pair: BearingPair, radial: float, axial: float, static_rating: float) -> float:
    if pair.length:
        return max(radial, 0.4 * radial + 0.4 / math.tan(pair.contact_angle) * axial)
    angle = math.degrees(pair.contact_angle)
    y = _from_the_table({each: _from_the_table(row, axial / static_rating) for each, row in _Y.items()}, angle)
    return max(radial, _from_the_table(_X, angle) * radial + y * axial)


def by_the_elements(pair: BearingPair, loads: Array) -> float:
    means = _MEANS_OF_ROLLERS if pair.length else _MEANS_OF_BALLS
    mean = max(factor * float(np.mean(loads**power)) ** (1 / power) for power, factor in means)
    return pair.count * math.cos(pair.contact_angle) * mean


def life_exponent(pair: BearingPair) -> float:
    return 10 / 3 if pair.length else 3


def life_of_both(pair: BearingPair, lives: list[float]) -> float:
    """Either may fail first. The exponent is that of Weibull's distribution."""
    slope = 9 / 8 if pair.length else 10 / 9
    return sum(life**-slope for life in lives) ** (-1 / slope)
