"""A part's seats and shoulders, held against [wheel_bearings]."""

import numpy as np

from femkit.base.arrays import Array, across, as_vector, norm
from femkit.base.assumptions import assume
from femkit.base.errors import InputError
from femkit.base.requirement import OF_STRESS
from femkit.corner.bearings.settings import WheelBearings
from femkit.corner.placement.features import Features, Round
from femkit.corner.placement.results import SeatsResult
from femkit.model.bearings import ROWS

# These only refuse input, and so can pass nothing.
_COVERED = 0.7  # of a bearing's width, by its seat
_OFF_SIZE = 0.01  # of a diameter
_FLAT = 0.5  # the length of a shoulder's mean normal


def axis_of(features: Features) -> tuple[list[Round], Array]:
    """Both seats, and the direction inboard."""
    outer, inner = seats = [features.round(f"{row}_seat") for row in ROWS]
    if outer.axis is None or inner.axis is None or outer.is_hole != inner.is_hole:
        raise InputError("the seats must be two bores or two shafts. Check their regions.")
    way = inner.centre - outer.centre
    if norm(across(way, outer.axis)) > _OFF_SIZE * outer.diameter or norm(np.cross(outer.axis, inner.axis)) > _OFF_SIZE:
        raise InputError("the two seats are not on one axis. Check their regions.")
    if norm(way) < _OFF_SIZE * outer.diameter:  # one face carries both
        features.require("outer_shoulder", ", to tell the outboard end of its one seat")
        way = outer.centre - features.surface("outer_shoulder").centroid
    return seats, outer.axis * np.sign(way @ outer.axis)


def middle_on_a_hub(features: Features, bearings: WheelBearings) -> Array:
    """On a long seat the outboard bearing stands against the shoulder. Else each is on its seat's middle."""
    (outer, inner), inboard = axis_of(features)
    pair = bearings.pair
    if "outer_shoulder" not in features.regions or outer.length * _COVERED < pair.width:
        return (outer.centre + inner.centre) / 2
    along = (features.surface("outer_shoulder").centroid - outer.centre) @ inboard
    facing = features.facing("outer_shoulder") @ inboard
    return outer.centre + (along + np.sign(facing) * pair.width / 2 + pair.spacing / 2) * inboard


def seats_of(features: Features, bearings: WheelBearings, middle: Array, is_hub: bool) -> SeatsResult:
    """`middle` is where the pair's middle is to lie."""
    seats, inboard = axis_of(features)
    middle, is_housing = middle - across(middle - seats[0].centre, inboard), seats[0].is_hole
    if (is_housing == is_hub) != (bearings.turning_ring == "outer"):
        other = "outer" if bearings.turning_ring == "inner" else "inner"
        raise InputError(f'its seats show that the {other} rings turn. Set wheel_bearings.turning_ring = "{other}".')
    for row, seat in zip(ROWS, seats):
        _check_the_diameter(row, seat, bearings, len(features.part.bodies) > 1)
    _check_the_places(seats, middle, inboard, bearings, is_hub)
    for index, row in enumerate(ROWS):
        is_inboard = (index == 0) == (is_housing == bearings.pair.is_back_to_back)
        thrust, is_a_nut = inboard if is_inboard else -inboard, not is_housing and row == "inner"
        _check_the_shoulder(features, row, thrust, is_a_nut)
    return SeatsResult(as_vector(middle), as_vector(inboard), is_housing, tuple(seat.diameter for seat in seats))


def _check_the_places(seats: list[Round], middle: Array, inboard: Array, bearings: WheelBearings, is_hub: bool) -> None:
    places, pair = [float((seat.centre - middle) @ inboard) for seat in seats], bearings.pair
    for seat, place, row in zip(seats, places, (-pair.spacing / 2, pair.spacing / 2)):
        start = max(place - seat.length / 2, row - pair.width / 2)
        end = min(place + seat.length / 2, row + pair.width / 2)
        if end - start < _COVERED * pair.width:
            if places[0] == places[1]:
                raise InputError("the bearings reach past the ends of their seat. Correct wheel_bearings.spacing.")
            offset = "" if is_hub else f" and offset = {bearings.offset + np.mean(places):.4g}"
            raise InputError(
                f"the bearings, which are {pair.width:.3g} mm wide, do not lie on the seats. Those have "
                f"spacing = {places[1] - places[0]:.4g}{offset}. Correct [wheel_bearings], or the regions."
            )


def _check_the_diameter(row: str, seat: Round, bearings: WheelBearings, has_rings: bool) -> None:
    """A part that has the rings among its bodies gives their raceways as its seats."""
    pair, listed, side = bearings.pair, bearings.listed, 1 if seat.is_hole else -1
    own = listed and (listed.outside_diameter if seat.is_hole else listed.bore)
    past_the_elements = side * (seat.diameter - pair.pitch_diameter)
    is_another_size = own and abs(seat.diameter - own) > _OFF_SIZE * own
    may_be_a_raceway = has_rings and own and side * (seat.diameter - own) < 0
    if past_the_elements < pair.diameter / 2 or (is_another_size and not may_be_a_raceway):
        size = f"{own:g} mm" if own else f"a pitch diameter of {pair.pitch_diameter:g} mm"
        raise InputError(f"{row}_seat has a diameter of {seat.diameter:.4g} mm, and the bearing {size}. Correct one.")


def _check_the_shoulder(features: Features, row: str, thrust: Array, is_a_nut: bool) -> None:
    key = f"{row}_shoulder"
    if key not in features.regions:
        if not is_a_nut:
            assume(
                f"The {row} bearing's thrust acts as shear on its seat, so its shoulder is not checked. Name that as "
                f"placement.{key}.",
                OF_STRESS,
            )
    elif features.facing(key) @ thrust > _FLAT:
        raise InputError(
            f"{key} faces away from its bearing's thrust. Swap the shoulders, or correct wheel_bearings.arrangement."
        )
