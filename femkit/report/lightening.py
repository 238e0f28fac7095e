"""The map of what each gram of a blank is worth, for whoever would rather draw the pockets."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.report.tables import direction

PAGE = "lightening.html"  # before and after
_DECADES = 3


@dataclass(frozen=True, eq=False)
class Drawing:
    axes: Array  # of the drawing, as rows
    x: Array
    y: Array
    worth: Array  # (x, y): the share of the limit that taking a mm³ would use. No number where there is no metal
    limit: str
    density: float | None
    is_free: Array  # where the tool may go
    outlines: list[Array]


def worth_map(drawing: Drawing) -> Any:
    from matplotlib.colors import LogNorm

    from femkit.report.figures import RED, figure, plain

    amount, volume = ("gram", 1e-3 / units.TO_KG / drawing.density) if drawing.density else ("cm³", 1e3)
    worth = np.ma.masked_invalid(100 * volume * drawing.worth.T)
    top = float(np.quantile(worth.compressed(), 0.99))
    made, (axes,) = figure(f"What each {amount} of the blank is worth: {drawing.limit}", size=(7, 6))
    shades = {"norm": LogNorm(top / 10**_DECADES, top), "cmap": "viridis"}
    drawn = axes.pcolormesh(drawing.x, drawing.y, worth.clip(min=top / 10**_DECADES), **shades)
    stays = ~drawing.is_free.T & ~np.ma.getmaskarray(worth)
    axes.contourf(drawing.x, drawing.y, stays, [0.5, 1.5], colors="none", hatches=["////"])
    for points in drawing.outlines:
        axes.plot(*np.vstack([points, points[:1]]).T, color=RED, linewidth=1.3)
    across, along, tool = map(direction, drawing.axes)
    axes.set(aspect="equal", xlabel=f"Along {across}, mm", ylabel=f"Along {along}, mm")
    axes.grid(False)
    made.colorbar(drawn, ax=axes, shrink=0.8, extend="both", label=f"% of the limit that taking one {amount} uses")
    caption = f"Seen from {tool}. Take dark metal first. Hatched metal must stay, and the pockets are red.\n"
    made.supxlabel(plain(caption + "The figures hold for a small cut, and rise as metal goes."), fontsize=9)
    return made
