"""The forces in a double wishbone, by the statics of rigid bodies.

The upright has six equations of equilibrium, and each wishbone one about its hinge. They fix the two ball joints'
forces, the tie rod's and the rod's. Six two-force links would be exact only with the rod on the upright.
"""

import math
from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError
from femkit.corner.suspension.linkage import Pose
from femkit.corner.suspension.results import ARMS
from femkit.corner.suspension.tubes import Tubes

# This only refuses input, and so can pass nothing.
_LOCKED = 500  # times a force at the tyre: a linkage that gives more in a link is at its dead centre


@dataclass(frozen=True, eq=False)
class WheelLoad:
    """Forces on the wheel, each with its point."""

    forces: tuple[tuple[Array, Array], ...]
    has_a_shaft: bool  # whether that takes their torque about the wheel's axis, in place of the caliper

    def moment(self, about: Array) -> Array:
        return np.sum([np.cross(point - about, force) for point, force in self.forces], axis=0)

    def torque(self, pose: Pose) -> float:
        """It is positive if the road turns the wheel forward, as it does in braking."""
        return float(self.moment(pose.points["wheel_centre"]) @ pose.outboard)

    def with_forces(self, *forces: tuple[Array, Array]) -> "WheelLoad":
        return WheelLoad((*self.forces, *forces), self.has_a_shaft)


def at_the_tyre(pose: Pose, force: Array, has_a_shaft: bool) -> WheelLoad:
    """The force is in axes that steer with the wheel."""
    return WheelLoad(((pose.points["contact_patch"], force @ pose.steered_axes),), has_a_shaft)


def couples(pose: Pose, moment: float) -> list[tuple[tuple[Array, Array], ...]]:
    """Pairs of forces on the wheel that work on its camber, and on its toe."""
    (forward, outboard, up), centre = pose.wheel_axes, pose.points["wheel_centre"]
    pushes = [(up, moment * outboard), (forward, -moment * outboard / math.cos(pose.camber))]
    return [((centre + arm, push), (centre, -push)) for arm, push in pushes]


def pad_force(pose: Pose, load: WheelLoad) -> Array:
    """On the rotor, at the pads' centre."""
    arm = across(pose.points["pad_centre"] - pose.points["wheel_centre"], pose.outboard)
    return -load.torque(pose) * np.cross(pose.outboard, arm) / (arm @ arm)


@dataclass(frozen=True, eq=False)
class Forces:
    """For each body, the force on it at each of its joints."""

    on: dict[str, dict[str, Array]]  # "upright", "lower", "upper", and "rocker" if there is one
    tie_rod: float  # tension is positive
    rod: float
    damper: float | None


def forces_in(pose: Pose, load: WheelLoad, tubes: Tubes) -> Forces:
    points, centre = pose.points, pose.points["wheel_centre"]
    moment = load.moment(centre) - load.has_a_shaft * load.torque(pose) * pose.outboard
    applied = np.concatenate([np.sum([force for _, force in load.forces], axis=0), moment, np.zeros(2)])
    solved = -_inverse_equilibrium(pose) @ applied
    tie_rod, rod = float(solved[6]), float(solved[7])
    on: dict[str, dict[str, Array]] = {
        arm: {f"{arm}_outer": -joint} for arm, joint in zip(ARMS, solved[:6].reshape(2, 3))
    }
    on["upright"] = {"lower_outer": solved[:3], "upper_outer": solved[3:6]}
    on["upright"]["tie_outer"] = tie_rod * pose.line("tie_outer", "tie_inner")
    on[pose.rod_on]["rod_outer"] = rod * pose.line("rod_outer", "rod_inner")
    for arm in ARMS:
        on[arm] |= _at_the_pivots(pose, arm, on[arm], tubes)
    if "rocker" not in pose.bodies:
        return Forces(on, tie_rod, rod, None)
    axis, pivot = pose.line("rocker_pivot", "rocker_axis"), points["rocker_pivot"]
    pull, line = -on[pose.rod_on]["rod_outer"], pose.line("damper_rocker", "damper_chassis")
    lever = np.cross(points["damper_rocker"] - pivot, line) @ axis
    if abs(lever) < norm(points["damper_rocker"] - pivot) / _LOCKED:
        raise InputError("the damper points at the rocker's axis, and cannot hold it. Check its points.")
    damper = float(-np.cross(points["rod_inner"] - pivot, pull) @ axis / lever)
    on["rocker"] = {"rod_inner": pull, "damper_rocker": damper * line, "rocker_pivot": -pull - damper * line}
    return Forces(on, tie_rod, rod, damper)


def _inverse_equilibrium(pose: Pose) -> Array:
    """The unknowns are both ball joints' forces on the upright, and the tensions of the tie rod and the rod."""
    points, matrix = pose.points, np.zeros((8, 8))

    def on_the_upright(point: str, force: Array) -> Array:
        return np.append(force, np.cross(points[point] - points["wheel_centre"], force))

    def about_the_hinge(arm: str, point: str, force: Array) -> float:
        moment = np.cross(points[point] - points[f"{arm}_rear"], force)
        return float(moment @ pose.line(f"{arm}_rear", f"{arm}_front"))

    for index, arm in enumerate(ARMS):
        for column, force in enumerate(np.eye(3), 3 * index):
            matrix[:6, column] = on_the_upright(f"{arm}_outer", force)
            matrix[6 + index, column] = about_the_hinge(arm, f"{arm}_outer", -force)
    matrix[:6, 6] = on_the_upright("tie_outer", pose.line("tie_outer", "tie_inner"))
    pull = pose.line("rod_outer", "rod_inner")
    if pose.rod_on == "upright":
        matrix[:6, 7] = on_the_upright("rod_outer", pull)
    else:
        matrix[6 + ARMS.index(pose.rod_on), 7] = about_the_hinge(pose.rod_on, "rod_outer", pull)
    lengths = np.repeat([1, norm(points["upper_outer"] - points["lower_outer"])], [3, 5])
    _, strengths, modes = np.linalg.svd(matrix / lengths[:, None])
    if strengths[-1] < 1 / _LOCKED:
        loose = ("the wishbones", "the tie rod", "the rod")[np.argmax([0.2, *np.abs(modes[-1, 6:])])]
        raise InputError(f"{loose} cannot hold the wheel, as the linkage is at a dead centre. Check its points.")
    return np.linalg.inv(matrix)


def _at_the_pivots(pose: Pose, arm: str, outer: dict[str, Array], tubes: Tubes) -> dict[str, Array]:
    """Statics leaves open how they share the force along the hinge. They do so with the least strain energy."""
    front, rear = f"{arm}_front", f"{arm}_rear"
    span = pose.points[front] - pose.points[rear]
    moment = np.sum([np.cross(pose.points[name] - pose.points[rear], force) for name, force in outer.items()], axis=0)
    at_front = np.cross(span, moment) / (span @ span)
    at_rear = -at_front - np.sum(list(outer.values()), axis=0)
    of_front, of_rear = (tubes.flexibility(pose, leg) for leg in (front, rear))
    hinge = unit(span)
    shared = hinge @ (of_rear @ at_rear - of_front @ at_front) / (hinge @ (of_front + of_rear) @ hinge)
    return {front: at_front + shared * hinge, rear: at_rear - shared * hinge}


def member_forces(pose: Pose, forces: Forces) -> dict[str, Array]:
    """On each straight member, at its inner end."""
    legs = {leg: forces.on[arm][leg] for arm in ARMS for leg in (f"{arm}_front", f"{arm}_rear")}
    rods = {"tie_rod": forces.on["upright"]["tie_outer"], "rod": forces.on[pose.rod_on]["rod_outer"]}
    return legs | rods


def work_of(pose: Pose, virtual: Forces, real: Forces, tubes: Tubes) -> float:
    """Of some virtual forces on the links' give under the real ones: the method of the unit load."""
    ones, others = member_forces(pose, virtual), member_forces(pose, real)
    work = sum(ones[name] @ tubes.flexibility(pose, name) @ others[name] for name in ones if tubes.has(name))
    for arm in ARMS:
        work += tubes.end_flexibility(arm) * virtual.on[arm][f"{arm}_outer"] @ real.on[arm][f"{arm}_outer"]
    return float(work)
