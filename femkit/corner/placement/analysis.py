"""Placing a part in the corner, and choosing its cases."""

import math
from dataclasses import replace

import numpy as np

from femkit.base.arrays import across, as_vector, norm, unit
from femkit.base.assumptions import assume
from femkit.base.errors import InputError, blame, log
from femkit.base.requirement import OF_STRESS
from femkit.cad.part import Part
from femkit.corner.placement import fitting, seats
from femkit.corner.placement.angles import under_unit_loads, with_the_worst_angles
from femkit.corner.placement.features import Features
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.press_fit import has_a_fit, under_unit_pressures, with_the_fit
from femkit.corner.placement.results import AT_LINE_PRESSURE, PartCase, PlacementResult, SeatsResult
from femkit.corner.placement.screening import screened
from femkit.corner.placement.settings import REGIONS, Placement
from femkit.corner.suspension.analysis import linkage_of, require_the_caliper
from femkit.corner.suspension.linkage import Body, Pose
from femkit.corner.suspension.results import SuspensionResult
from femkit.fem.workspace import Workspace
from femkit.mesh.grid import Grid
from femkit.statics.solving.solution import Solution

# This only refuses input, and so can pass nothing.
_BESIDE_THE_PADS = math.radians(45)  # round the axle, within which the middle of the caliper's mounts lies


def analyse(settings: Placement, work: Workspace) -> PlacementResult:
    log.info("Placing the %s", settings.part)
    part = work.part
    with blame("placement"):
        found = located(settings, work)
    nodes, facets = part.mesh().outer_skin()
    in_the_car = part.mesh().points[nodes] @ np.transpose(found.rotation) + found.shift_mm
    work.grids["placed"] = Grid(in_the_car, facets, part.mesh().facet_kind)
    if settings.part in ("rotor", "caliper"):
        return found
    placed = PlacedPart(settings, found, work.study, work.results)
    part.serve(work.study.model_copy(update={"supports": placed.supports}))
    placed, solution = _in_all_its_states(placed, part) if settings.has_bearings else (placed, None)
    if work.neighbours.read_cases is None:
        return placed.found
    return screened(placed, part, solution, work.neighbours.read_cases, work.neighbours.least_factor)


def _in_all_its_states(placed: PlacedPart, part: Part) -> tuple[PlacedPart, Solution | None]:
    """Rolled on, pressed in and hot. Also the last solve on the first mesh, whose solver is still set up."""
    settings, solution = placed.settings, None
    if settings.part == "hub":
        solution = under_unit_loads(placed, part)
        placed = replace(placed, found=replace(placed.found, cases=with_the_worst_angles(placed, solution)))
    if has_a_fit(settings):
        solution = under_unit_pressures(placed, part, solution)
        return replace(placed, found=with_the_fit(placed, part, solution)), solution
    if settings.interference is None and not placed.study.contacts:
        assume("The bearings' press fit is left out. Give placement.interference, or 0 if there is none.", OF_STRESS)
    if settings.temperature is not None:
        hot = {f"{name}, hot": replace(case, is_hot=True) for name, case in placed.found.cases.items()}
        placed = replace(placed, found=replace(placed.found, cases=placed.found.cases | hot))
    return placed, solution


def located(settings: Placement, work: Workspace) -> PlacementResult:
    """With the suspension's cases as they are. It solves nothing."""
    features = Features(settings, work.part)
    suspension: SuspensionResult = work.results["suspension"]
    if not suspension.cases:
        raise InputError("[suspension] has no cases. Add some, or set usual_cases = true.")
    rest, misfit, found_seats = linkage_of(suspension).at_rest, 0.0, None
    cases = {name: PartCase(name) for name in suspension.cases}
    if settings.part == "hub":
        body, found_seats = _hub(features, work, rest)
    elif settings.part == "rotor":
        body, cases = _rotor(features, work, rest)
    elif settings.part == "caliper":
        body, cases = _caliper(features, work, rest)
    else:
        body, misfit, found_seats = _in_the_linkage(settings, features, work, rest)
    return PlacementResult(
        part=settings.part,
        regions=features.regions,
        rotation=tuple(map(as_vector, body.rotation)),
        shift_mm=as_vector(body.shift),
        is_mirrored=bool(np.linalg.det(body.rotation) < 0),
        misfit_mm=misfit,
        seats=found_seats,
        has_buttons="rotor" in features.regions and features.ring_of_holes("rotor") is not None,
        cases=cases,
    )


def _in_the_linkage(
    settings: Placement, features: Features, work: Workspace, rest: Pose
) -> tuple[Body, float, SeatsResult | None]:
    if settings.part not in rest.bodies:
        raise InputError("[suspension] has no rocker. Add its points.")
    if rest.rod_on != settings.part and settings.rod_outer:
        raise InputError(f'rod_outer is named, but the rod is on "{rest.rod_on}". Remove it, or correct rod_on.')
    joints = [
        key
        for key in REGIONS[settings.part]
        if key in rest.points and (key != "rod_outer" or rest.rod_on == settings.part)
    ]
    if settings.part != "upright":
        return *fitting.by_its_joints(settings, features, rest, joints, {}), None
    bearings = work.study.wheel_bearings
    middle, half = rest.points["wheel_centre"] - bearings.offset * rest.outboard, bearings.spacing / 2 * rest.outboard
    seats.axis_of(features)
    body, misfit = fitting.by_its_joints(
        settings, features, rest, joints, {"outer_seat": middle + half, "inner_seat": middle - half}
    )
    if _is_braked(work):
        features.require("caliper", ", as a case brakes")
        places = body.moved(features.surface("caliper").centroid), rest.points["pad_centre"]
        mounts, pads = (unit(across(each - middle, rest.outboard)) for each in places)
        if mounts @ pads < math.cos(_BESIDE_THE_PADS):
            angle = math.degrees(math.atan2(mounts @ rest.wheel_axes[2], mounts @ rest.wheel_axes[0])) % 360
            raise InputError(
                f"the caliper's mounts lie at {angle:.0f}°, far from its pads. Correct suspension.caliper.angle."
            )
    return body, misfit, seats.seats_of(features, bearings, body.back.moved(middle), is_hub=False)


def _is_braked(work: Workspace) -> bool:
    require_the_caliper(work.results["suspension"])
    return any(case.brake_torque_nm for case in work.results["suspension"].cases.values())


def _hub(features: Features, work: Workspace, rest: Pose) -> tuple[Body, SeatsResult]:
    if _is_braked(work):
        features.require("rotor", ", as a case brakes")
    if any(case.shaft_torque_nm for case in work.results["suspension"].cases.values()):
        features.require("shaft", ", as a case has a torque in that")
    bearings = work.study.wheel_bearings
    found = seats.seats_of(features, bearings, seats.middle_on_a_hub(features, bearings), is_hub=True)
    middle, inboard = np.array(found.middle_mm), np.array(found.inboard)
    if (features.surface("wheel").centroid - middle) @ inboard > bearings.spacing / 2:
        raise InputError("the wheel's region lies inboard of the bearings. Swap outer_seat and inner_seat.")
    ahead = features.farthest("wheel", middle, inboard)
    return fitting.on_the_wheels_axis(rest, middle, inboard, ahead, bearings.offset), found


def _hardest_stops(work: Workspace) -> list[str]:
    """The case with most brake torque, and that with most in reverse if there is one."""
    is_inboard = work.study.suspension.inboard_brakes
    torques = {
        name: case.brake_torque_nm or is_inboard * case.shaft_torque_nm
        for name, case in work.results["suspension"].cases.items()
    }
    if not max(torques.values()) > 0:
        raise InputError("no case of [suspension] brakes. Add one.")
    if work.study.disc_brake is None:
        raise InputError("it needs a [disc_brake], for the pads. Add one.")
    # Cases that differ only by rounding, as those at full lock do, go by the first of them.
    forward, backward = (each(torques, key=lambda name: float(f"{torques[name]:.4g}")) for each in (max, min))
    return [forward, backward] if torques[backward] < 0 else [forward]


def _rotor(features: Features, work: Workspace, rest: Pose) -> tuple[Body, dict[str, PartCase]]:
    """Its hardest stop, with the pads at a button and between two, and on both sides of the car."""
    ring = features.ring_of_holes("buttons")
    if ring is None:
        raise InputError("buttons: its region is not three or more holes along the rotor's axis. Choose those alone.")
    (centres, axis), source = ring, max(_hardest_stops(work), key=lambda name: abs(_torque_in(work, name)))
    origin = centres.mean(axis=0)
    origin += (features.surface("friction_faces").centroid - origin) @ axis * axis
    place = work.study.suspension.caliper
    body = fitting.on_the_wheels_axis(rest, origin, axis, centres[0] - origin, place.offset if place else 0.0)
    is_hot, cases = work.neighbours.heats_the_rotor, {}
    for where, angle in (("at a button", 0.0), ("between buttons", 180 / len(centres))):
        for side, is_mirrored in (("", False), (", on the right", True)):
            # A mirror image has the pads behind the axle, so half a turn brings them back.
            cases[f"{source}, pads {where}{side}"] = PartCase(source, angle + 180 * is_mirrored, is_mirrored, is_hot)
    return body, cases


def _torque_in(work: Workspace, name: str) -> float:
    case = work.results["suspension"].cases[name]
    return case.brake_torque_nm or case.shaft_torque_nm


def _caliper(features: Features, work: Workspace, rest: Pose) -> tuple[Body, dict[str, PartCase]]:
    stops, brake = _hardest_stops(work), work.results["disc_brake"]
    if "pad_centre" not in rest.points:
        raise InputError(
            "a caliper is placed by suspension.caliper. Add that, or give an inboard one its loads by hand."
        )
    if brake.line_pressure_mpa is None:
        raise InputError("it needs the line pressure. Add piston_diameter to [disc_brake].")
    if norm(features.facing("abutment")) < 0.5:
        raise InputError("abutment: its region faces no one way. Choose the face that the pads' ends press on.")
    cases = {name: PartCase(name) for name in (stops if "reverse_abutment" in features.regions else stops[:1])}
    share = brake.torque_nm / _torque_in(work, stops[0])
    if work.neighbours.find_motions and not math.isclose(share, 1, rel_tol=1e-3):
        cases[AT_LINE_PRESSURE] = PartCase(stops[0], share=share)
    return fitting.of_a_caliper(features, rest), cases
