"""A pair of rolling bearings, and the loads that reach a part through one."""

from dataclasses import dataclass

from femkit.base.arrays import Vector
from femkit.model.loads import Load

ROWS = ("outer", "inner")  # the outboard bearing, and the inboard one


@dataclass(frozen=True)
class BearingPair:
    """Two like rows of balls or of tapered rollers, between rigid rings."""

    count: int  # of the rolling elements in each
    diameter: float  # of one
    length: float  # of a roller. A ball has none
    pitch_diameter: float
    contact_angle: float  # with no load
    preload: float
    spacing: float
    width: float
    is_back_to_back: bool


@dataclass(frozen=True)
class Seats:
    """Where a pair sits on a part. The tuples of regions are in the order of ROWS."""

    pair: BearingPair
    middle: Vector
    axis: Vector  # pointing inboard
    is_housing: bool  # whether the part holds the outer rings
    seats: tuple[tuple[str, ...], ...]
    shoulders: tuple[tuple[str, ...], ...]  # one that is not named is empty

    @property
    def regions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for names in (*self.seats, *self.shoulders) for name in names))


class BearingLoad(Load):
    """A force that reaches the part through its bearings, which pass on no torque about their axis.

    No study can hold one. They are made for a part that has a [placement].
    """

    through: Seats


class FitPressure(Load):
    """The pressure of a ring's press fit. It acts over the width of one of the bearings."""

    through: Seats
    row: int


class JointLoad(Load):
    """A joint's force on a placed part."""


class ButtonLoad(Load):
    """The pads' force on a floating rotor, as its buttons pass it to their holes: each only round the axis."""
