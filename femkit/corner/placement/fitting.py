"""Where a part sits in the car: the rigid motion, with or without a mirror, that takes its holes to the hard points."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError, spot
from femkit.corner.placement.features import Features, Round
from femkit.corner.placement.settings import Placement
from femkit.corner.suspension.linkage import Body, Pose

# These only refuse input, or choose among places that all fit. A joint lies on its hole's axis, but on a stud or a
# spacer it may lie some way along that. The seats' axis is exact, as the bearings' loads rest on it.
_ALONG, _OF_A_SEAT = 0.02, 100
_STUD = 4  # diameters, from the hole's end
_ALIKE = 0.1  # of the tolerance: two fits that differ by less are equally good


@dataclass(frozen=True, eq=False)
class _Target:
    key: str
    hole: Round
    point: Array  # in the car
    weight: float = 1.0

    def miss(self, to_the_part: Body) -> tuple[Array, float]:
        """Across the hole's axis, and along it."""
        offset, axis = to_the_part.moved(self.point) - self.hole.centre, self.hole.axis
        return (offset, 0.0) if axis is None else (across(offset, axis), float(offset @ axis))


def by_its_joints(
    settings: Placement, features: Features, pose: Pose, joints: list[str], on_an_axis: dict[str, Array]
) -> tuple[Body, float]:
    """The motion from the part to the car, and the misfit. `on_an_axis` has the places in the car of its seats."""
    targets = [_Target(key, _hole(settings, features, key), pose.points[key]) for key in joints]
    targets += [_Target(key, features.round(key), point, _OF_A_SEAT) for key, point in on_an_axis.items()]
    if settings.part == "rocker":
        pivot = next(each for each in targets if each.key == "rocker_pivot")
        if pivot.hole.axis is not None:
            step = pivot.hole.diameter * pose.line("rocker_pivot", "rocker_axis")
            targets += [_Target("rocker_axis", pivot.hole, pivot.point + way * step) for way in (1, -1)]
    (cost, best), (other_cost, other) = sorted((_fitted(targets, hand) for hand in (1, -1)), key=lambda each: each[0])
    misses = {each.key: float(norm(each.miss(best)[0])) for each in targets}
    worst = max(misses, key=lambda key: misses[key])
    if misses[worst] > settings.tolerance:
        listed = ", ".join(f"{key} {misses[key]:.1f}" for key in joints)
        raise InputError(
            f"the {settings.part} does not fit the hard points. At best its holes miss them by: {listed} mm. Check the "
            "regions, the camber and the points' version. If that is meant, as with shims, raise placement.tolerance."
        )
    for each in targets[: len(joints)]:
        along = abs(each.miss(best)[1])
        if along > each.hole.length / 2 + _STUD * each.hole.diameter + settings.tolerance:
            raise InputError(
                f"{each.key}: the hard point lies on its hole's axis, but {along:.0f} mm along it, at "
                f"{spot(best.moved(each.point))}. Check the region, or confirm that place under placement.points."
            )
    apart = max(float(norm(best.moved(each.point) - other.moved(each.point))) for each in targets[: len(joints)])
    if other_cost - cost < _ALONG * _ALIKE * settings.tolerance and apart > settings.tolerance:
        raise InputError(
            "the part fits the hard points either way up. Give the centre of one joint that is off its plane, under "
            "placement.points."
        )
    return best.back, misses[worst]


def _hole(settings: Placement, features: Features, key: str) -> Round:
    if key in settings.points:
        features.require(key)
        return Round(np.array(settings.points[key], float), None, 0.0, 0.0, True)
    return features.round(key, f"Choose the joint's own hole, or give its centre as placement.points.{key}")


def _fitted(targets: list[_Target], hand: int) -> tuple[float, Body]:
    """From the car to the part. It starts from the motion that brings the holes' centres nearest (Kabsch)."""
    theirs, ours = np.array([each.point for each in targets]), np.array([each.hole.centre for each in targets])
    left, _, right = np.linalg.svd((ours - ours.mean(axis=0)).T @ (theirs - theirs.mean(axis=0)))
    start = left @ np.diag([1, 1, hand * np.linalg.det(left @ right)]) @ right

    def body(change: Array) -> Body:
        rotation = Rotation.from_rotvec(change[:3]).as_matrix() @ start
        return Body(rotation, ours.mean(axis=0) + change[3:] - rotation @ theirs.mean(axis=0))

    def misses(change: Array) -> Array:
        found = [each.miss(body(change)) for each in targets]
        return np.concatenate([[*(each.weight * off), _ALONG * along] for each, (off, along) in zip(targets, found)])

    solved = least_squares(misses, np.zeros(6), method="lm", xtol=1e-14, ftol=1e-14)
    return float(norm(solved.fun)), body(solved.x)


def on_the_wheels_axis(pose: Pose, origin: Array, inboard: Array, ahead: Array, offset: float) -> Body:
    """From the part to the car, for one whose `origin` lies so far inboard of the wheel's centre."""
    ahead = unit(across(ahead, inboard))
    rotation = pose.wheel_axes.T @ np.array([ahead, -inboard, np.cross(inboard, ahead)])
    return Body(rotation, pose.points["wheel_centre"] - offset * pose.outboard - rotation @ origin)


def of_a_caliper(features: Features, pose: Pose) -> Body:
    """For the picture of the corner alone. Its pistons are at the pads, and its mounts inboard and nearer the axle."""
    pistons = features.surface("pistons")
    second = np.einsum("fq,fqi,fqj->ij", pistons.areas, pistons.normals, pistons.normals)
    along, to_the_mounts = -unit(features.facing("abutment")), features.surface("mounts").centroid - pistons.centroid
    # Of the pistons' walls and floors, the floors' direction is the one that stands apart from the other two.
    shares, ways = np.linalg.eigh(second)
    axis = unit(across(ways[:, np.abs(shares - np.median(shares)).argmax()], along))
    axis, outward = axis * (np.sign(axis @ to_the_mounts) or 1), np.cross(axis, along)
    outward *= -np.sign(outward @ to_the_mounts) or 1
    radial = unit(across(pose.points["pad_centre"] - pose.points["wheel_centre"], pose.outboard))
    rotation = np.array([radial, np.cross(pose.outboard, radial), -pose.outboard]).T @ np.array([outward, along, axis])
    return Body(rotation, pose.points["pad_centre"] - rotation @ pistons.centroid)
