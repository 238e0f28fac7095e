"""The suspension in each of its cases."""

import math
from dataclasses import dataclass

import numpy as np

from femkit.base import units
from femkit.base.arrays import Vector, as_vector, norm
from femkit.base.errors import InputError, blame
from femkit.brakes.vehicle import Vehicle
from femkit.corner.suspension.cases import cases_of, duty_of
from femkit.corner.suspension.forces import Forces, WheelLoad, at_the_tyre, forces_in
from femkit.corner.suspension.linkage import UP, Linkage, Pose
from femkit.corner.suspension.links import MemberLoad, link_result, member_loads
from femkit.corner.suspension.points import corner_of
from femkit.corner.suspension.results import ARMS, MEMBERS, SuspensionResult, WheelCaseResult, link_of
from femkit.corner.suspension.settings import Suspension, WheelCase
from femkit.corner.suspension.tubes import Tubes
from femkit.fem.workspace import Workspace


@dataclass(frozen=True, eq=False)
class State:
    """The corner in one case."""

    pose: Pose
    load: WheelLoad
    is_braked: bool  # by a caliper on the upright


def analyse(settings: Suspension, work: Workspace) -> SuspensionResult:
    corner, tubes = corner_of(settings, work.study.vehicle), Tubes(settings.links)
    linkage, cases, loads = corner.linkage, {}, {}
    at_rest = linkage.at_rest
    with blame("points"):
        forces_in(at_rest, at_the_tyre(at_rest, UP, False), tubes)  # it refuses a dead centre
    for name, case in cases_of(settings, linkage).items():
        with blame(f"cases.{name}"):
            cases[name], loads[name] = _solved(settings, case, linkage, tubes, work.study.vehicle)
    blocks, rolling = duty_of(settings, list(cases))
    points = {name: as_vector(point) for name, point in linkage.points.items()}
    pad_centre = points.pop("pad_centre", None)
    torques = [
        max(abs(case.brake_torque_nm), settings.inboard_brakes * case.shaft_torque_nm) for case in cases.values()
    ]
    return SuspensionResult(
        points_mm=points,
        source=corner.source,
        axle=settings.axle,
        rod_on=linkage.rod_on,
        camber_deg=math.degrees(at_rest.camber),
        toe_deg=math.degrees(at_rest.toe),
        pad_centre_mm=pad_centre,
        cases=cases,
        links={
            member: link_result(member, at_rest, {case: own[member] for case, own in loads.items()}, tubes, blocks)
            for member in MEMBERS
        },
        brake_torque_nm=max(torques, default=0.0),
        blocks=blocks,
        rolling_km=rolling,
    )


def linkage_of(found: SuspensionResult) -> Linkage:
    pads = {"pad_centre": found.pad_centre_mm} if found.pad_centre_mm else {}
    return Linkage(found.points_mm | pads, found.rod_on, math.radians(found.camber_deg), math.radians(found.toe_deg))


def states_of(found: SuspensionResult) -> dict[str, State]:
    """For what follows from the suspension's result."""
    linkage, states = linkage_of(found), {}
    for name, case in found.cases.items():
        pose = linkage.pose(case.travel_mm, case.rack_mm)
        load = at_the_tyre(pose, np.array(case.force_n), bool(case.shaft_torque_nm))
        states[name] = State(pose, load, bool(case.brake_torque_nm))
    return states


def require_the_caliper(found: SuspensionResult) -> None:
    if found.pad_centre_mm is None and any(case.brake_torque_nm for case in found.cases.values()):
        raise InputError(
            "the pads' force on the rotor is several times the tyre's, so it needs their place. Add it to "
            "[suspension], like caliper = { radius = 75, angle = 180 }, or set inboard_brakes = true."
        )


def _solved(
    settings: Suspension, case: WheelCase, linkage: Linkage, tubes: Tubes, vehicle: Vehicle | None
) -> tuple[WheelCaseResult, dict[str, MemberLoad]]:
    pose, force = linkage.pose(case.travel, case.rack), _tyre_force(settings, case, vehicle)
    is_driving = settings.is_driven and (force[0] < 0 if case.reverse else force[0] > 0)
    load = at_the_tyre(pose, np.array(force), bool(force[0]) and (is_driving or settings.inboard_brakes))
    forces, torque = forces_in(pose, load, tubes), load.torque(pose) * units.TO_NM if force[0] else 0.0
    members, lengths = member_loads(pose, forces), _lengths(pose)
    lifted = forces_in(pose, WheelLoad(((pose.points["wheel_centre"], UP),), False), tubes)
    found = WheelCaseResult(
        force_n=force,
        acceleration_g=None if case.force else math.hypot(case.braking or case.driving or 0, case.lateral or 0),
        travel_mm=float(case.travel),
        rack_mm=float(case.rack),
        camber_deg=math.degrees(pose.camber),
        toe_deg=math.degrees(pose.toe),
        brake_torque_nm=0.0 if load.has_a_shaft else torque,
        shaft_torque_nm=torque if load.has_a_shaft else 0.0,
        lower_joint_n=as_vector(forces.on["upright"]["lower_outer"]),
        upper_joint_n=as_vector(forces.on["upright"]["upper_outer"]),
        lower_front_n=members["lower_front"].tension,
        lower_rear_n=members["lower_rear"].tension,
        upper_front_n=members["upper_front"].tension,
        upper_rear_n=members["upper_rear"].tension,
        tie_rod_n=forces.tie_rod,
        rod_n=forces.rod,
        bending_nm={
            leg: float(norm(members[leg].shear)) * lengths[leg] * units.TO_NM for leg in MEMBERS if link_of(leg) in ARMS
        },
        chassis_n=_on_the_chassis(pose, forces),
        damper_n=forces.damper,
        damper_travel_mm=None if forces.damper is None else _lengths(linkage.at_rest)["damper"] - lengths["damper"],
        motion_ratio=1 / abs(lifted.damper or lifted.rod),  # by virtual work
    )
    return found, members


def _tyre_force(settings: Suspension, case: WheelCase, vehicle: Vehicle | None) -> Vector:
    if case.force is not None:
        return as_vector(case.force)
    if vehicle is None:
        raise InputError("a case of accelerations needs a [vehicle]. Add one, or give the force at the tyre.")
    forward = ((case.driving or 0) - (case.braking or 0)) * (-1 if case.reverse else 1)
    bump = 1 if case.bump is None else case.bump
    along, sideways, load = vehicle.tyre_force(settings.axle, forward, case.lateral or 0, bump, bool(case.driving))
    return 0.0 if case.driving and not settings.is_driven else along, sideways, load


def _lengths(pose: Pose) -> dict[str, float]:
    ends = MEMBERS | ({"damper": ("damper_chassis", "damper_rocker")} if "rocker" in pose.bodies else {})
    return {name: float(norm(pose.points[one] - pose.points[other])) for name, (one, other) in ends.items()}


def _on_the_chassis(pose: Pose, forces: Forces) -> dict[str, Vector]:
    found = {leg: forces.on[link_of(leg)][leg] for leg in MEMBERS if link_of(leg) in ARMS}
    found["tie_inner"] = forces.on["upright"]["tie_outer"]
    if rocker := forces.on.get("rocker"):
        found |= {"rocker_pivot": rocker["rocker_pivot"], "damper_chassis": rocker["damper_rocker"]}
    else:
        found["rod_inner"] = forces.on[pose.rod_on]["rod_outer"]
    return {name: as_vector(-force) for name, force in found.items()}
