"""A placed part's supports and loads, in its own axes.

The supports stand as they do at rest. What a joint's force has beyond their directions, at a travel or a lock, acts
as a load on the same hole. So each joint has its whole force in every case.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from femkit.base import units
from femkit.base.arrays import Array, across, as_vector, frame, norm, unit
from femkit.brakes.disc import DiscBrake, DiscBrakeResult
from femkit.brakes.pads import effective_radius
from femkit.corner.bearings.analysis import on_the_bearings
from femkit.corner.bearings.settings import WheelBearings
from femkit.corner.placement.results import PartCase, PlacementResult
from femkit.corner.placement.settings import Placement
from femkit.corner.suspension.analysis import State, linkage_of, states_of
from femkit.corner.suspension.forces import WheelLoad, forces_in, pad_force
from femkit.corner.suspension.linkage import Body, Pose
from femkit.corner.suspension.results import ARMS, SuspensionResult
from femkit.corner.suspension.settings import Suspension
from femkit.corner.suspension.tubes import Tubes
from femkit.model.bearings import ROWS, BearingLoad, ButtonLoad, FitPressure, JointLoad, Seats
from femkit.model.hot import ROOM
from femkit.model.loads import Load, Patch
from femkit.model.supports import Support

_ALL = tuple(map(as_vector, np.eye(3)))  # the three directions, by definition

# This only tells rounding from a true value, and lies far from both.
_ROUNDING = 1e-9  # of a joint's force


@dataclass(frozen=True, eq=False)
class PlacedPart:
    settings: Placement
    found: PlacementResult
    study: Any  # with the corner's sections
    results: dict[str, Any]

    @cached_property
    def states(self) -> dict[str, State]:
        return states_of(self._suspension)

    @cached_property
    def seats(self) -> Seats:
        found, bearings, regions = self.found.seats, self._bearings, self.found.regions
        assert found is not None
        seats, shoulders = (tuple(regions.get(f"{row}_{face}", ()) for row in ROWS) for face in ("seat", "shoulder"))
        return Seats(bearings.pair, found.middle_mm, found.inboard, found.is_housing, seats, shoulders)

    @property
    def supports(self) -> tuple[Support, ...]:
        regions, part = self.found.regions, self.found.part
        if part in ("hub", "caliper"):
            held = regions["wheel" if part == "hub" else "mounts"]
            return (Support.model_construct(on=held, type="ball", rotations=_ALL),)
        if part == "rotor":
            (axis, at), held = self._axle, regions["buttons"]
            return (Support.model_construct(on=held, type="ball", directions=("tangential", axis), axis=axis, at=at),)
        return tuple(self._support(joint, ways) for joint, ways in self._held.items())

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        return tuple(load for name, case in self.found.cases.items() for load in self.in_case(name, case))

    def in_case(self, name: str, case: PartCase, load: WheelLoad | None = None) -> list[Load]:
        """`load` stands in for that on the wheel."""
        state = self.states[case.source]
        of_the_part = {"hub": self._on_the_hub, "rotor": self._on_the_rotor, "caliper": self._on_the_caliper}
        loads = of_the_part.get(self.found.part, self._in_the_linkage)(state, load or state.load, case)
        for row, pressure in enumerate(case.fit_pressure_mpa):
            loads.append(self.fit(row, pressure))
        if case.is_hot:
            loads.append(self._heat())
        return [each.model_copy(update={"case": (name,)}) for each in loads]

    def fit(self, row: int, pressure: float) -> Load:
        return FitPressure.model_construct(on=self.seats.seats[row], pressure=pressure, through=self.seats, row=row)

    def to_the_part(self, state: State, case: PartCase) -> Body:
        """From the car in that state."""
        pose, part = state.pose, self.found.part
        if part in pose.bodies:
            return self._placed.back.after(pose.bodies[part].back)
        # A hub and a rotor are placed by the wheel's own axes, which do not pitch with the upright.
        rest, rolled = self._at_rest, Rotation.from_euler("y", -case.angle_deg, degrees=True).as_matrix()
        mirror = np.diag([-1 if case.is_mirrored else 1, 1, 1])
        rotation = rest.wheel_axes.T @ rolled @ mirror @ pose.wheel_axes
        shift = rest.points["wheel_centre"] - rotation @ pose.points["wheel_centre"]
        return self._placed.back.after(Body(rotation, shift))

    @property
    def _suspension(self) -> SuspensionResult:
        return self.results["suspension"]

    @property
    def _bearings(self) -> WheelBearings:
        return self.study.wheel_bearings

    @cached_property
    def _at_rest(self) -> Pose:
        return linkage_of(self._suspension).at_rest

    @cached_property
    def _placed(self) -> Body:
        return Body(np.array(self.found.rotation), np.array(self.found.shift_mm))

    @property
    def _axle(self) -> tuple[Any, Any]:
        """Its direction and a point on it, in the part."""
        back, rest = self._placed.back, self._at_rest
        return as_vector(back.rotation @ rest.outboard), as_vector(back.moved(rest.points["wheel_centre"]))

    @cached_property
    def _held(self) -> dict[str, Array]:
        """For each joint that holds the part, its directions in the car at rest."""
        rest, part, rod_on = self._at_rest, self.found.part, self._suspension.rod_on
        planes = {arm: frame(_normal_of(rest, arm)) for arm in ARMS}
        rod = {"rod_outer": rest.line("rod_outer", "rod_inner")[None]} if rod_on == part else {}
        if part == "rocker":
            return {"rocker_pivot": np.eye(3), "damper_rocker": rest.line("damper_rocker", "damper_chassis")[None]}
        if part in ARMS:
            pivots = dict.fromkeys((f"{part}_front", f"{part}_rear"), np.eye(3))
            return pivots | (rod or {f"{part}_outer": planes[part][2:]})
        # A wishbone that carries no rod swings freely, and holds its ball joint only in its own plane.
        joints = {f"{arm}_outer": np.eye(3) if arm == rod_on else planes[arm][:2] for arm in ARMS}
        return joints | {"tie_outer": rest.line("tie_outer", "tie_inner")[None]} | rod

    def _support(self, joint: str, ways: Array) -> Support:
        back, points = self._placed.back, self._at_rest.points
        keys: dict[str, Any] = {"on": self.found.regions[joint], "at": as_vector(back.moved(points[joint]))}
        far = {"tie_outer": "tie_inner", "rod_outer": "rod_inner", "damper_rocker": "damper_chassis"}.get(joint)
        if far:
            return Support.model_construct(type="link", to=as_vector(back.moved(points[far])), **keys)
        if joint == "rocker_pivot":
            axis = as_vector(back.rotation @ self._at_rest.line("rocker_pivot", "rocker_axis"))
            return Support.model_construct(type="pin", axis=axis, **keys)
        return Support.model_construct(type="ball", directions=tuple(map(as_vector, ways @ back.rotation.T)), **keys)

    def _in_the_linkage(self, state: State, load: WheelLoad, case: PartCase) -> list[Load]:
        pose, part, there = state.pose, self.found.part, self.to_the_part(state, case)
        settings: Suspension = self.study.suspension
        found = []
        for joint, force in forces_in(pose, load, Tubes(settings.links)).on[part].items():
            force, ways = pose.bodies[part].rotation.T @ force, self._held.get(joint, np.zeros((0, 3)))
            beyond = force - ways @ force @ ways
            is_a_ball_joint = part in ARMS and joint.endswith("outer")
            if joint not in self._held or is_a_ball_joint or norm(beyond) > _ROUNDING * norm(force):
                at, is_a_hole = there.moved(pose.points[joint]), joint not in self.settings.points
                found.append(self._force(joint, self._placed.rotation.T @ beyond, at, is_a_hole))
        if part != "upright":
            return found
        if state.is_braked:
            at = there.moved(pose.points["pad_centre"])
            found.append(self._force("caliper", -there.rotation @ pad_force(pose, load), at, True))
        return found + self._through_the_bearings(on_the_bearings(state, load), there, 1)

    def _on_the_hub(self, state: State, load: WheelLoad, case: PartCase) -> list[Load]:
        """The wheel holds it, and so has the road's force as its reaction."""
        pose, there = state.pose, self.to_the_part(state, case)
        found = self._through_the_bearings(on_the_bearings(state, load), there, -1)
        if state.is_braked:
            force, at = there.rotation @ pad_force(pose, load), there.moved(pose.points["pad_centre"])
            has_buttons = self.found.has_buttons
            found.append(self._force("rotor", force, at, has_buttons, ButtonLoad if has_buttons else Load))
        if load.has_a_shaft:
            torque = -load.torque(pose) * np.linalg.det(there.rotation) * there.rotation @ pose.outboard
            found.append(Load.model_construct(on=self.found.regions["shaft"], torque=as_vector(torque)))
        return found

    def _through_the_bearings(self, load: WheelLoad, there: Body, sign: int) -> list[Load]:
        found: list[Load] = []
        for point, own in load.forces:
            force, at = as_vector(sign * there.rotation @ own), as_vector(there.moved(point))
            found.append(
                BearingLoad.model_construct(on=self.seats.regions, force=force, at=at, bearing=True, through=self.seats)
            )
        return found

    def _force(self, key: str, force: Array, at: Array, is_a_hole: bool, kind: type[Load] = JointLoad) -> Load:
        regions = self.found.regions[key]
        return kind.model_construct(on=regions, force=as_vector(force), at=as_vector(at), bearing=is_a_hole)

    def _torque(self, case: PartCase) -> float:
        own = self._suspension.cases[case.source]
        return case.share * (own.brake_torque_nm or own.shaft_torque_nm) / units.TO_NM

    def _on_the_rotor(self, state: State, load: WheelLoad, case: PartCase) -> list[Load]:
        """The pads' friction. Their pressure is the same from both sides, and far under any stress that counts."""
        brake: DiscBrake = self.study.disc_brake
        (axis, at), there = self._axle, self.to_the_part(state, case)
        ahead = unit(across(there.rotation @ state.pose.wheel_axes[0], np.array(axis)))
        radius = effective_radius(brake.inner_radius, brake.outer_radius, "uniform_pressure")
        force, found = -np.linalg.det(there.rotation) * self._torque(case) / brake.pads / radius, []
        middle, width = (brake.inner_radius + brake.outer_radius) / 2, brake.outer_radius - brake.inner_radius
        for angle in 2 * np.pi * np.arange(brake.pads) / brake.pads:
            way = math.cos(angle) * ahead + math.sin(angle) * np.cross(axis, ahead)
            centre = as_vector(at + way * middle)
            patch = Patch.model_construct(centre=centre, arc=brake.arc, width=width, axis=axis, through=at)
            keys: dict[str, Any] = {"force": float(force), "direction": "tangential", "axis": axis, "at": at}
            found.append(Load.model_construct(on=self.found.regions["friction_faces"], patch=patch, **keys))
        return found

    def _on_the_caliper(self, state: State, load: WheelLoad, case: PartCase) -> list[Load]:
        brake: DiscBrakeResult = self.results["disc_brake"]
        torque, regions, rest = self._torque(case), self.found.regions, self._at_rest
        pressure = (brake.line_pressure_mpa or 0) * abs(torque) * units.TO_NM / brake.torque_nm
        arm = rest.points["pad_centre"] - rest.points["wheel_centre"]
        way = self._placed.rotation.T @ unit(np.cross(rest.outboard, arm))
        force = as_vector(torque / brake.effective_radius_mm * way)
        return [
            Load.model_construct(on=regions["pistons"], pressure=pressure),
            Load.model_construct(on=regions["abutment" if torque > 0 else "reverse_abutment"], force=force),
        ]

    def _heat(self) -> Load:
        if self.found.part == "rotor":
            return Load.model_construct(temperatures="weakest" if self.study.thermal.finds_stress else "hottest")
        return Load.model_construct(temperature_rise=float(self.settings.temperature or ROOM) - ROOM)


def _normal_of(pose: Pose, arm: str) -> Array:
    return np.cross(pose.line(f"{arm}_outer", f"{arm}_front"), pose.line(f"{arm}_outer", f"{arm}_rear"))
