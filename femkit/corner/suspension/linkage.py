"""The motion of a double wishbone, in closed form but for one angle.

The lower wishbone's angle fixes its ball joint. Each further joint then lies where a circle meets a sphere.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError

UP = np.eye(3)[2]  # by definition

# This only sets the time that a search takes.
_STEP = math.radians(1)  # of the lower wishbone, while the travel is sought


class _OutOfReach(InputError):
    pass


@dataclass(frozen=True, eq=False)
class Body:
    """A rigid motion from the corner at rest."""

    rotation: Array
    shift: Array

    @classmethod
    def turning(cls, origin: Array, axis: Array, angle: float) -> "Body":
        rotation = Rotation.from_rotvec(angle * axis).as_matrix()
        return cls(rotation, origin - rotation @ origin)

    def moved(self, point: Array) -> Array:
        return self.rotation @ point + self.shift

    def after(self, first: "Body") -> "Body":
        return Body(self.rotation @ first.rotation, self.moved(first.shift))

    @property
    def back(self) -> "Body":
        return Body(self.rotation.T, -self.rotation.T @ self.shift)


@dataclass(frozen=True, eq=False)
class Pose:
    """The corner at one travel and one lock."""

    points: dict[str, Array]
    bodies: dict[str, Body]  # "lower", "upper", "upright", and "rocker" if there is one
    rod_on: str
    outboard: Array  # the wheel's axis

    @property
    def wheel_axes(self) -> Array:
        return wheel_axes(self.outboard)

    @property
    def steered_axes(self) -> Array:
        """Rows: along the wheel's heading, to its left, and up. The first two lie in the road."""
        forward = self.wheel_axes[0]
        return np.array([forward, np.cross(UP, forward), UP])

    @property
    def camber(self) -> float:
        return -math.asin(self.outboard[2])

    @property
    def toe(self) -> float:
        return math.atan2(self.outboard[0], self.outboard[1])

    def line(self, start: str, end: str) -> Array:
        return unit(self.points[end] - self.points[start])


def axis_of_the_wheel(camber: float, toe: float) -> Array:
    """Pointing outboard."""
    return np.array([math.cos(camber) * math.sin(toe), math.cos(camber) * math.cos(toe), -math.sin(camber)])


def wheel_axes(outboard: Array) -> Array:
    """Rows: forward, outboard, and up in the wheel's plane. They do not roll with it."""
    forward = unit(np.cross(outboard, UP))
    return np.array([forward, outboard, np.cross(forward, outboard)])


class Linkage:
    def __init__(self, points: Mapping[str, Any], rod_on: str, camber: float, toe: float) -> None:
        self.points = {name: np.array(point, float) for name, point in points.items()}
        self.rod_on, self._outboard = rod_on, axis_of_the_wheel(camber, toe)

    @cached_property
    def at_rest(self) -> Pose:
        return self.pose(0, 0)

    def pose(self, travel: float, rack: float) -> Pose:
        try:
            return self._posed(self._lower_angle(travel, rack), rack)
        except _OutOfReach as error:
            raise InputError(
                f"at a travel of {travel:g} mm and a rack of {rack:g} mm, {error}. Reduce them, or check the points."
            ) from None

    def hinge(self, body: str) -> tuple[Array, Array]:
        """A point on the axis of a wishbone or the rocker, and its direction."""
        start, end = ("rocker_pivot", "rocker_axis") if body == "rocker" else (f"{body}_rear", f"{body}_front")
        return self.points[start], unit(self.points[end] - self.points[start])

    def _lower_angle(self, travel: float, rack: float) -> float:
        """The one nearest to rest at which the wheel's centre has risen by the travel."""
        centre = self.points["wheel_centre"]

        def excess(angle: float) -> float:
            return float(self._bodies(angle, rack)["upright"].moved(centre)[2] - centre[2] - travel)

        angle, start = 0.0, excess(0)
        if abs(start) < 1e-9:
            return 0.0
        step = -math.copysign(_STEP, start * (excess(1e-6) - start))
        while (following := excess(angle + step)) * start > 0:
            angle += step
            if abs(following) > abs(start) or abs(angle) > math.pi / 2:
                raise _OutOfReach("the wishbones cannot take the wheel so far")
        return brentq(excess, angle, angle + step, xtol=1e-14)

    def _bodies(self, angle: float, rack: float) -> dict[str, Body]:
        low, high, tie = (self.points[f"{name}_outer"] for name in ("lower", "upper", "tie"))
        lower = Body.turning(*self.hinge("lower"), angle)
        upper = _reaching(self.hinge("upper"), high, low, lower.moved(low), "the upright cannot join the wishbones")
        kingpin = unit(upper.moved(high) - lower.moved(low))
        leaning = Rotation.align_vectors([kingpin], [unit(high - low)])[0].as_matrix()
        unsteered = Body(leaning, lower.moved(low) - leaning @ low)
        inner = self.points["tie_inner"]
        # The steering arm stays on the side of the tie rod's line that it has at rest.
        side = np.cross(high - low, tie - low) @ (inner - low)
        steering = _turn(
            (lower.moved(low), kingpin), unsteered.moved(tie), np.add(inner, [0, rack, 0]), norm(tie - inner), side
        )
        if steering is None:
            raise _OutOfReach("the tie rod cannot reach the steering arm")
        return {"lower": lower, "upper": upper, "upright": steering.after(unsteered)}

    def _posed(self, angle: float, rack: float) -> Pose:
        bodies, points = self._bodies(angle, rack), dict(self.points)
        owners = {"lower_outer": "lower", "upper_outer": "upper", "rod_outer": self.rod_on}
        owners |= dict.fromkeys(("tie_outer", "wheel_centre", "pad_centre"), "upright")
        if "rocker_pivot" in points:
            outer, cause = points["rod_outer"], "the rod cannot reach the rocker"
            moved = bodies[self.rod_on].moved(outer)
            bodies["rocker"] = _reaching(self.hinge("rocker"), points["rod_inner"], outer, moved, cause)
            owners |= dict.fromkeys(("rod_inner", "damper_rocker"), "rocker")
        points |= {name: bodies[owner].moved(points[name]) for name, owner in owners.items() if name in points}
        points["tie_inner"] = points["tie_inner"] + [0, rack, 0]
        outboard = bodies["upright"].rotation @ self._outboard
        # The tyre touches the road at its lowest point, however the upright has pitched.
        to_the_patch = wheel_axes(self._outboard) @ (self.points["contact_patch"] - self.points["wheel_centre"])
        points["contact_patch"] = points["wheel_centre"] + to_the_patch @ wheel_axes(outboard)
        return Pose(points, bodies, self.rod_on, outboard)


def _reaching(hinge: tuple[Array, Array], point: Array, at_rest: Array, target: Array, cause: str) -> Body:
    """The turn that keeps a point as far from a target as it is at rest, and on the same side of it."""
    side = np.cross(hinge[1], point - hinge[0]) @ (at_rest - hinge[0])
    if (found := _turn(hinge, point, target, norm(point - at_rest), side)) is None:
        raise _OutOfReach(cause)
    return found


def _turn(hinge: tuple[Array, Array], point: Array, target: Array, length: Any, side: float) -> Body | None:
    """By the law of cosines. `side` is positive if the target is to lie ahead of the point, round the axis."""
    origin, axis = hinge
    arm, far = across(point - origin, axis), across(target - origin, axis)
    in_the_plane = length**2 - ((target - point) @ axis) ** 2
    cosine = (arm @ arm + far @ far - in_the_plane) / (2 * norm(arm) * norm(far))
    if not abs(cosine) <= 1:
        return None
    ahead = math.atan2(np.cross(arm, far) @ axis, arm @ far)
    return Body.turning(origin, axis, ahead - math.copysign(math.acos(cosine), side))
