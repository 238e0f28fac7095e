"""A response's resonances, with damping by half-power bandwidth and by a curve fit."""

from collections.abc import Sequence

import numpy as np
from scipy.signal import find_peaks

from femkit.base.arrays import Array
from femkit.base.errors import warn
from femkit.formats.responses import Response
from femkit.measured.results import LeftOut, Peak

# These only read a measurement, on which no requirement is set. test_measured.py tries them on made-up responses.
_PROMINENCE = 4.0  # dB
_FEWEST_LINES = 3  # within the half-power band
_CLEAR_OF_A_WINDOW = 5  # lines. Hann's is 1.44 wide, which adds 4 % to a peak of five
_ALIKE = 1.25  # widths within this ratio
_CLEAR, _FAINT = 12.0, 30.0  # dB: a peak that the eye sees stands so far out, and lies no further under the highest
_WORST_MISFIT = 0.2
_NEARBY = 25  # lines on each side, from which the noise is judged
_ABOVE_NOISE = 7  # standard deviations
_MEDIAN_TO_DEVIATION = 1.65  # of white noise's second differences: 0.6745 √6


def peaks(response: Response) -> tuple[tuple[Peak, ...], tuple[LeftOut, ...]]:
    """Those that could be measured, and the clear ones that could not."""
    frequencies, size = response.frequencies, np.abs(response.values)
    level = 20 * np.log10(size.clip(1e-12 * size.max()))
    found, left = [], []
    indices, shape = find_peaks(level, prominence=_PROMINENCE)
    for index, prominence in zip(indices, shape["prominences"]):
        peak = _peak(response, size, index) if _stands_out(level, index) else _why_not(level, index, prominence)
        if isinstance(peak, Peak):
            found.append(peak)
        elif peak:
            left.append(LeftOut(float(frequencies[index]), peak))
    for reason in dict.fromkeys(each.reason for each in left):
        warn(f"Peaks were left out at {_listed([each for each in left if each.reason == reason])} Hz: {reason}.")
    _warn_of_damping(found, frequencies)
    return tuple(found), tuple(left)


def _why_not(level: Array, index: int, prominence: float) -> str | None:
    """Of a peak that does not stand out. None unless the eye would take it for one."""
    near = level[max(index - _NEARBY, 0) : index + _NEARBY + 1]
    if prominence < _CLEAR or level[index] < near.max() or level[index] < level.max() - _FAINT:
        return None
    return "the first line is too near" if index < 3 else "the lines there are too noisy to tell a peak from chance"


def _listed(some: Sequence[Peak | LeftOut]) -> str:
    return ", ".join(f"{peak.frequency_hz:.5g}" for peak in some)


def _spacing_at(frequencies: Array, peak: Peak) -> float:
    """The lines may be spaced unevenly."""
    return float(np.diff(frequencies)[np.searchsorted(frequencies[1:-1], peak.frequency_hz)])


def _warn_of_damping(found: list[Peak], frequencies: Array) -> None:
    widths = [2 * peak.frequency_hz * (peak.damping_ratio or peak.half_power_damping_ratio or 0) for peak in found]
    steps = {peak: _spacing_at(frequencies, peak) for peak in found}
    if coarse := [peak for peak in found if peak.coarse]:
        resolutions = ", ".join(dict.fromkeys(f"{steps[peak]:.3g}" for peak in coarse))
        warn(
            f"The resolution of {resolutions} Hz is too coarse for the peaks at {_listed(coarse)} Hz: their half-power "
            "damping reads high. Go by the fit if no window was used, or record for longer."
        )
    if narrow := [peak for peak, width in zip(found, widths) if width < _CLEAR_OF_A_WINDOW * steps[peak]]:
        warn(
            f"The peaks at {_listed(narrow)} Hz are under {_CLEAR_OF_A_WINDOW} lines wide. If the data were averaged "
            "under a window, such as Hann's, their damping is only an upper limit, also by the fit. Record for longer."
        )
    if len(found) > 2 and found[-1].frequency_hz > 2 * found[0].frequency_hz and max(widths) < _ALIKE * min(widths):
        warn(
            f"All peaks are about {np.median(widths):.3g} Hz wide, as an exponential window makes them. If one was "
            "used, take 1 / (2π f τ) off each damping ratio, where τ is its time constant."
        )


def _stands_out(level: Array, index: int) -> bool:
    """Above the noise: the highest nearby, and well over the jitter from line to line."""
    near = level[max(index - _NEARBY, 0) : index + _NEARBY + 1]
    jitter = np.median(np.abs(np.diff(near, 2))) / _MEDIAN_TO_DEVIATION
    return bool(
        index >= 3
        and level[index] - np.quantile(near, 0.2) > _ABOVE_NOISE * jitter
        and level[index] >= level[index - 3 : index + 4].max()
    )


def _peak(response: Response, size: Array, index: int) -> Peak | str:
    """Or why it cannot be measured."""
    frequencies = response.frequencies
    step, band = frequencies[index + 1] - frequencies[index], _half_power_band(frequencies, size, index)
    half_power = band and band / (2 * frequencies[index])
    if not np.iscomplexobj(response.values):
        return Peak(
            float(frequencies[index]),
            float(step / 2),
            float(size[index]),
            half_power,
            None,
            None,
            bool((band or 0) < _FEWEST_LINES * step),
        )
    reach = int(np.clip(1.5 * (band or 0) / step, 5, 200))
    near = slice(max(index - reach, 1), index + reach + 1)
    pole, misfit = _fit(frequencies[near], response.values[near], frequencies[index], step * reach)
    if misfit > _WORST_MISFIT:
        return "one pole does not fit, as with a split doublet, a double hit or leakage"
    if abs(pole.real - frequencies[index]) > max(step, (band or 0) / 2):
        return "the pole that fits best lies at another frequency"
    width = abs(pole.imag)  # its sign is the analyser's convention
    return Peak(
        float(abs(pole)),
        float(misfit * max(width, step)),
        float(size[index]),
        half_power,
        float(width / abs(pole)),
        misfit,
        bool(2 * width < _FEWEST_LINES * step),
    )


def _half_power_band(frequencies: Array, size: Array, index: int) -> float | None:
    """None if a neighbour rises before the response has fallen by 3 dB."""
    edges, half = [], size[index] / np.sqrt(2)
    for along, values in ((frequencies[index::-1], size[index::-1]), (frequencies[index:], size[index:])):
        below = int(np.argmax(values < half))
        if below == 0 or values[:below].max() > size[index]:
            return None
        edges.append(np.interp(half, values[[below, below - 1]], along[[below, below - 1]]))
    return float(edges[1] - edges[0])


def _fit(frequencies: Array, values: Array, centre: float, scale: float) -> tuple[complex, float]:
    """One pole on a straight background, by Sanathanan and Koerner's reweighted least squares."""
    x, values = (frequencies - centre) / scale, values / np.abs(values).max()
    terms, pole = np.column_stack([values, np.ones_like(x), x, x * x]), 0.3j
    for _ in range(8):
        weights = 1 / np.abs(x - pole)
        solved = np.linalg.lstsq(terms * weights[:, None], values * x * weights)[0]
        pole = solved[0]
    fitted = terms[:, 1:] @ solved[1:] / (x - pole)
    return centre + scale * pole, float(np.linalg.norm(values - fitted) / np.linalg.norm(values - values.mean()))
