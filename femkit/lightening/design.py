"""Designs: pockets, with the bricks' densities that they leave."""

from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array
from femkit.lightening.pockets import NOTHING, Cutter, Pocket
from femkit.lightening.settings import Lighten
from femkit.lightening.stock import Stock
from femkit.lightening.structure import PENALTY

# This only steers the search, whose designs are all judged by a full run.
_NEAR_A_SLIVER = 0.5  # mm


@dataclass(frozen=True, eq=False)
class Design:
    pockets: list[Pocket]
    inset: float  # by which they have been made smaller all round
    removed: float  # the volume, as the bricks measure it
    densities: Array  # with which a brick's stiffness is in step with the metal that is left in it


class Designs:
    def __init__(self, stock: Stock, settings: Lighten, cutter: Cutter) -> None:
        self.stock, self.settings, self.cutter = stock, settings, cutter
        self.blank = Design([], 0, 0, np.ones(stock.shape))

    def drawn(self, field: Array) -> Design:
        """With pockets where the field is negative."""
        return self.of(self.cutter.pockets(field))

    def metal_in(self, design: Design) -> float:
        """What it leaves of the volume that pockets could take. It is never zero, so that one may divide by it."""
        return max(float(self.stock.removable.sum()) - design.removed, NOTHING)

    def with_inset(self, design: Design, inset: float) -> Design:
        if inset == design.inset:
            return design
        return self.of(self.cutter.smaller(design.pockets, inset - design.inset), inset)

    def clear_of(self, design: Design, slivers: Array, aside: float) -> Design:
        """With its outlines moved `aside` where they leave these, which are in the part's axes."""
        places = self.stock.own(slivers)[:, :2]
        places = np.vstack([places, places * [-1, 1]]) if self.settings.symmetry else places
        reach = _NEAR_A_SLIVER + (self.settings.rounding if self.settings.floor else 0)
        return self.of(self.cutter.clear_of(design.pockets, places, reach, aside), design.inset)

    def of(self, pockets: list[Pocket], inset: float = 0) -> Design:
        left = self.cutter.shares_left(pockets)
        return Design(pockets, inset, float(((1 - left) * self.stock.removable).sum()), left ** (1 / PENALTY))
