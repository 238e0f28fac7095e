"""The hard points, from the study and its file, and the checks that they can be a linkage."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError, blame, warn
from femkit.brakes.vehicle import Vehicle
from femkit.corner.suspension.linkage import Linkage, axis_of_the_wheel, wheel_axes
from femkit.corner.suspension.results import ARMS, MEMBERS
from femkit.corner.suspension.settings import Suspension
from femkit.formats.hard_points import CornerFile, read_corner

_NEEDED = (*dict.fromkeys(name for ends in MEMBERS.values() for name in ends), "wheel_centre", "contact_patch")
_OF_A_ROCKER = ("rocker_pivot", "damper_rocker", "damper_chassis")

# These only refuse input or remark on it, and so can pass nothing.
_APART = 0.02  # of the distance between the ball joints: two points that are nearer are one
_SIZES = 30, 1500  # mm, between which that distance lies
_STEEPEST = math.radians(30)  # of camber and toe at rest
_OFF_THE_PLANE, _OTHER_TYRE = 0.05, 0.05  # of the tyre's radius


@dataclass(frozen=True, eq=False)
class Corner:
    linkage: Linkage
    source: str | None


def corner_of(settings: Suspension, vehicle: Vehicle | None) -> Corner:
    read = CornerFile({}, "")
    if settings.file:
        with blame(settings.file.name):
            read = read_corner(settings.file, settings.axle, settings.unit, settings.forward)
    typed = {name: np.array(point, float) for name, point in settings.points or () if point is not None}
    points = read.points | typed
    camber = read.camber if settings.camber is None else settings.camber
    toe = read.toe if settings.toe is None else settings.toe
    if max(abs(camber), abs(toe)) > _STEEPEST:
        raise InputError(f"camber or toe is over {math.degrees(_STEEPEST):g}°. Give them in degrees, at rest.")
    axes = wheel_axes(axis_of_the_wheel(camber, toe))
    points = _with_the_tyre(points, read.tyre_radius or (vehicle.tyre_radius if vehicle else None), axes[2])
    if missing := [name for name in _NEEDED if name not in points]:
        where = f"were not found in {settings.file.name}{read.unread}" if settings.file else "are missing"
        raise InputError(f"points: {', '.join(missing)} {where}. Add them under [suspension.points].")
    rod_on = settings.rod_on or read.rod_on or _ask_for_the_host(points)
    with blame(f"{settings.file.name}: points" if settings.file else "points"):
        _check_the_links(points)
        _check_the_wheel(points, axes, vehicle)
        _check_the_rod(points, rod_on)
        points = _with_the_rocker(points)
    if place := settings.caliper:
        offset = [place.radius * math.cos(place.angle), -place.offset, place.radius * math.sin(place.angle)]
        points["pad_centre"] = points["wheel_centre"] + offset @ axes
    return Corner(Linkage(points, rod_on, camber, toe), read.description or None)


def _with_the_tyre(points: dict[str, Array], radius: float | None, up: Array) -> dict[str, Array]:
    """The wheel's centre and the contact patch follow from each other."""
    if radius and "wheel_centre" in points:
        return {"contact_patch": points["wheel_centre"] - radius * up} | points
    if radius and "contact_patch" in points:
        return {"wheel_centre": points["contact_patch"] + radius * up} | points
    return points


def _ask_for_the_host(points: dict[str, Array]) -> str:
    nearer = min(ARMS, key=lambda arm: norm(points["rod_outer"] - points[f"{arm}_outer"]))
    raise InputError(
        f'rod_on is missing. Add "lower", "upper" or "upright"; the rod ends nearer to the {nearer} wishbone.'
    )


def _height(points: dict[str, Array]) -> float:
    return float(norm(points["upper_outer"] - points["lower_outer"]))


def _from_the_line(points: dict[str, Array], name: str, start: str, end: str) -> float:
    return float(norm(across(points[name] - points[start], unit(points[end] - points[start]))))


def _check_the_links(points: dict[str, Array]) -> None:
    size = _height(points)
    if not _SIZES[0] < size < _SIZES[1]:
        raise InputError(f"the ball joints are {size:.3g} mm apart, as on no car. Check them, and their unit.")
    on_the_upright = combinations(("lower_outer", "upper_outer", "tie_outer"), 2)
    for one, other in (*MEMBERS.values(), *on_the_upright, *((f"{arm}_front", f"{arm}_rear") for arm in ARMS)):
        if norm(points[one] - points[other]) < _APART * size:
            raise InputError(f"{one} and {other} are at the same place. Correct one.")
    for arm in ARMS:
        if _from_the_line(points, f"{arm}_outer", f"{arm}_front", f"{arm}_rear") < _APART * size:
            raise InputError(f"the {arm} wishbone's three points lie on one line. Correct one.")
    if cause := next(_out_of_order(points, size), None):
        raise InputError(f"{cause}. Give a left corner, with x forward, y to the left and z up, or swap the two.")
    if _from_the_line(points, "tie_outer", "lower_outer", "upper_outer") < _APART * size:
        raise InputError("tie_outer lies on the line through the ball joints, and so cannot steer. Correct it.")


def _out_of_order(points: dict[str, Array], size: float) -> Iterator[str]:
    if points["upper_outer"][2] <= points["lower_outer"][2] + size / 2:
        yield "upper_outer is not above lower_outer"
    for arm in ARMS:
        if points[f"{arm}_front"][0] <= points[f"{arm}_rear"][0]:
            yield f"{arm}_front is not ahead of {arm}_rear"
    for inner, outer in (MEMBERS[name] for name in ("lower_front", "upper_front", "tie_rod")):
        if points[outer][1] <= points[inner][1]:
            yield f"{outer} is not to the left of {inner}"


def _check_the_wheel(points: dict[str, Array], axes: Array, vehicle: Vehicle | None) -> None:
    ahead, outboard, up = axes @ (points["contact_patch"] - points["wheel_centre"])
    if -up < 2 * math.hypot(ahead, outboard) or up == 0:
        raise InputError("contact_patch is not below wheel_centre. Correct one.")
    for name in ("lower_outer", "upper_outer", "tie_outer"):
        if (distance := norm(points[name] - points["wheel_centre"])) > -up + _height(points):
            raise InputError(
                f"{name} is {distance:.0f} mm from wheel_centre, far outside the tyre. Give both from the same origin."
            )
    if math.hypot(ahead, outboard) > -_OFF_THE_PLANE * up:
        warn(f"The contact patch lies {math.hypot(ahead, outboard):.0f} mm beside the tyre's lowest point. Check it.")
    if vehicle and abs(-up / vehicle.tyre_radius - 1) > _OTHER_TYRE:
        warn(f"The hard points give the tyre a radius of {-up:.0f} mm, and [vehicle] {vehicle.tyre_radius:.0f}.")


def _check_the_rod(points: dict[str, Array], rod_on: str) -> None:
    if rod_on == "upright":
        return
    other = ARMS[1 - ARMS.index(rod_on)]
    off = {arm: _off_the_plane(points, arm) for arm in ARMS}
    if off[rod_on] > 2 * off[other]:
        raise InputError(
            f"rod_outer lies {off[rod_on]:.0f} mm from the {rod_on} wishbone that is to carry it, and {off[other]:.0f} "
            f"mm from the {other} one. Correct rod_on."
        )


def _off_the_plane(points: dict[str, Array], arm: str) -> float:
    """How far the rod's end lies from a wishbone's."""
    front, rear, rod = (points[name] - points[f"{arm}_outer"] for name in (f"{arm}_front", f"{arm}_rear", "rod_outer"))
    return abs(float(rod @ unit(np.cross(front, rear))))


def _with_the_rocker(points: dict[str, Array]) -> dict[str, Array]:
    missing = [name for name in _OF_A_ROCKER if name not in points]
    if len(missing) == len(_OF_A_ROCKER) and "rocker_axis" not in points:
        return points
    if missing:
        raise InputError(f"a rocker needs {' and '.join(missing)}. Add that, or leave out all of its points.")
    pivot, least = points["rocker_pivot"], _APART * _height(points)
    normal = np.cross(points["rod_inner"] - pivot, points["damper_rocker"] - pivot)
    if "rocker_axis" not in points and norm(normal) < least * norm(points["rod_inner"] - pivot):
        raise InputError("the rocker's three points lie on one line, so it needs rocker_axis. Add it.")
    points = {"rocker_axis": pivot + _height(points) / 10 * unit(normal)} | points
    if norm(points["rocker_axis"] - pivot) < 1e-6 * least:
        raise InputError("rocker_pivot and rocker_axis are at the same place. Correct one.")
    for name in ("rod_inner", "damper_rocker"):
        if _from_the_line(points, name, "rocker_pivot", "rocker_axis") < least:
            raise InputError(f"{name} lies on the rocker's axis, and so cannot turn it. Correct it.")
    return points
