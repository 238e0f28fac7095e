"""The colours of a field's scale, for the pictures and for the pages alike."""

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Colormap, ListedColormap
from matplotlib.ticker import MaxNLocator

from femkit.base.arrays import Array

SHADES = 1024  # in a colour table: enough that its bands end where they are to
_ENDS = (0.12, 0.92)  # of the turbo map: beyond them it is too dark for shading to show


def _rainbow(shares: Array) -> Colormap:
    return ListedColormap(colormaps["turbo"](shares)).with_extremes(over="magenta")


RAINBOW = _rainbow(np.linspace(*_ENDS, 14))


def round_levels(low: float, high: float) -> Array:
    """Those between the two at which one colour ends and the next begins."""
    levels = np.array(MaxNLocator(RAINBOW.N, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    return levels[(levels > low + 0.01 * (high - low)) & (levels < high - 0.01 * (high - low))]


def banded(low: float, high: float) -> Colormap:
    levels = round_levels(low, high)
    band = np.searchsorted(levels, low + (np.arange(SHADES) + 0.5) / SHADES * (high - low))
    return _rainbow(np.linspace(*_ENDS, len(levels) + 1)[band])


def band_colours(count: int, is_signed: bool) -> list[list[int]]:
    """Red, green and blue from 0 to 255."""
    name, (low, high) = ("coolwarm", (0, 1)) if is_signed else ("turbo", _ENDS)
    return np.round(255 * colormaps[name](np.linspace(low, high, count))[:, :3]).astype(int).tolist()
