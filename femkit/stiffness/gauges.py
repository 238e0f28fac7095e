"""Gauges: each reads a few numbers off a displacement, as a weighted sum of it."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, Vector, as_vector, norm, unit
from femkit.base.errors import InputError, blame, suggest
from femkit.cad.part import Part
from femkit.fem.loads import load_case
from femkit.fem.surfaces import sparse_rows
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.faces import outer_faces
from femkit.mesh.mirrors import whole_surface
from femkit.mesh.regions import Regions
from femkit.model.scatter import cases_among, loose
from femkit.statics.solving.load_stepping import ASSEMBLED
from femkit.statics.solving.solution import Solution
from femkit.stiffness.settings import Motion, PlacedWheel, Spread, Stiffness, Wheel

LOOSE = "loose"  # ends the key of a gauge at the lowest preload

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_COAXIAL = 0.02  # in radians, and as a share of a diameter

# This only refuses input, and so can pass nothing.
_UNBALANCED = 0.02  # of a side's area: more than this between the two is a wrong choice of faces


@dataclass(frozen=True, eq=False)
class Gauge:
    """It reads the work that each of some unit loads does on a displacement."""

    rows: csr_array  # (component, dof): their nodal forces
    gain: float  # about what it reads if the part deforms by a millimetre
    case: str
    steady: str | None = None  # the case whose reading is taken off
    is_angle: bool = False

    def read(self, displacement: Array) -> Array:
        return self.rows @ displacement.ravel()


class Gauges:
    """All that a study asks for, on one mesh."""

    def __init__(self, settings: Stiffness, part: Part, solution: Solution) -> None:
        self._part, self._solution, self._mesh = part, solution, solution.mesh
        self._cases = cases_among(solution.cases)
        self.each: dict[tuple[str | int, ...], Gauge] = {}
        self.places: list[Array] = []  # of the motions
        self.wheel_at: Vector | None = None
        self.caliper_at: Vector | None = None
        self.pressure = self.piston_area = 0.0  # of the caliper
        for index, motion in enumerate(settings.motions):
            with blame(f"stiffness.motions.{index}"):
                self._add_motion(index, motion)
        if settings.wheel:
            with blame("stiffness.wheel"):
                self._add_wheel(settings.wheel)
        if settings.caliper:
            with blame("stiffness.caliper"):
                self._add_caliper(settings.caliper)
        for key, gauge in list(self.each.items()):
            if loose(gauge.case) in solution.cases:
                self.each[*key, LOOSE] = replace(
                    gauge, case=loose(gauge.case), steady=gauge.steady and loose(gauge.steady)
                )

    def _add_motion(self, index: int, motion: Motion) -> None:
        own, base = self._surface(motion.on), self._surface(motion.relative_to) if motion.relative_to else None
        at = own.centroid if motion.at is None else np.array(motion.at)
        self.places.append(at)

        rows = self._of_mean_motion(own, at)
        rows = rows - self._of_mean_motion(base, at) if base else rows
        loaded = [name for name in self._cases if name != ASSEMBLED] or [ASSEMBLED]
        for case in map(self._known, motion.case or loaded):
            self.each["translation", index, case] = Gauge(rows[:3], 1, case)
            self.each["rotation", index, case] = Gauge(rows[3:], 1 / self._mesh.extent, case, None, True)

    def _of_mean_motion(self, surface: Surface, at: Array) -> csr_array:
        """Of the rigid motion that fits it best: the rows of its translation at a point, and of its rotation."""
        forces = [surface.spread(way, np.cross(at - surface.centroid, way)) for way in np.eye(3)]
        return self._rows(surface, [*forces, *(surface.spread(np.zeros(3), way) for way in np.eye(3))])

    def _rows(self, surface: Surface, tractions: list[Array]) -> csr_array:
        return sparse_rows(surface, tractions, len(self._mesh.points))

    def _add_wheel(self, wheel: Wheel) -> None:
        steady = wheel.steady and self._known(wheel.steady)
        if isinstance(wheel, PlacedWheel):
            for case in wheel.accelerations:
                work = self._work_of_unit_moments(wheel, case)
                self.each["wheel", case] = Gauge(work, 1 / self._mesh.extent, case, steady, True)
            return
        turn, self.wheel_at = self._turn_of_a_wheel(wheel), as_vector(self._surface(wheel.on).centroid)
        # A rotation w moves the wheel's top by w × up, and its front by w × forward.
        axes = np.array([np.cross(wheel.inboard, wheel.up), np.cross(wheel.forward, wheel.inboard)])
        for case in map(self._known, wheel.accelerations):
            self.each["wheel", case] = Gauge(csr_array(axes) @ turn, 1 / self._mesh.extent, case, steady, True)

    def _work_of_unit_moments(self, wheel: PlacedWheel, case: str) -> csr_array:
        cold = self._solution.recovery.continuum
        plain, *nudged = (load_case(cold, self._part, loads, case).forces.ravel() for loads in wheel.nudged[case])
        return csr_array((np.array(nudged) - plain) / wheel.nudge)

    def _turn_of_a_wheel(self, wheel: Wheel) -> csr_array:
        """On two bearings it follows the line through their centres, however each seat tilts. On one it tilts too."""
        mesh, axis = self._mesh, np.array(wheel.inboard)
        seats = [whole_surface(mesh, facets) for facets in _seats(mesh, self._part.regions, wheel)]
        if len(seats) == 1:
            return self._of_mean_motion(seats[0], seats[0].centroid)[3:]
        arms = np.array([seat.centroid @ axis for seat in seats])
        weights = (arms - arms.mean()) / ((arms - arms.mean()) ** 2).sum()  # of the straight line that fits best
        slope = sum(weight * self._of_mean_motion(seat, seat.centroid)[:3] for weight, seat in zip(weights, seats))
        return csr_array(np.cross(axis, np.eye(3)).T) @ slope

    def _add_caliper(self, caliper: Spread) -> None:
        sides = [self._surface(names) for names in caliper.sides]
        facing = [side.total(side.normals) for side in sides]  # each side's area, as it is seen from the disc
        self.piston_area = float(norm(facing[0]))
        self.caliper_at = as_vector((sides[0].centroid + sides[1].centroid) / 2)
        opposite = -self.piston_area * unit(facing[1]) if caliper.fingers else -facing[1]
        if (
            self.piston_area < _UNBALANCED * sides[0].area
            or norm(facing[0] - opposite) > _UNBALANCED * self.piston_area
        ):
            raise InputError(
                "the two sides do not face each other with the same area. Choose each bore with its floor, and all "
                "the bores of one side as one region."
            )
        case, self.pressure = self._pressed(caliper)

        backward = [self._backward(side, own) for side, own in zip(sides, facing)]
        # The pistons stay against the disc. Opposed ones keep their distance; else the fingers carry the disc.
        swollen = sum(self._rows(side, [-side.normals]) for side in sides[: len(caliper.bores)])
        self.each["spread",] = Gauge(backward[0] + backward[1], 1, case)
        volume = swollen + self.piston_area * backward[1] if caliper.fingers else swollen
        self.each["volume",] = Gauge(volume, self.piston_area, case)

    def _backward(self, side: Surface, facing: Array) -> csr_array:
        """Of the floors or the fingers. A bore's wall is not seen from the disc, and so has no weight."""
        toward = unit(facing)
        return self._rows(side, [-(side.normals @ toward)[..., None] * toward / norm(facing)])

    def _pressed(self, caliper: Spread) -> tuple[str, float]:
        """The case that has a pressure on the bores, and that pressure."""
        facets, found = self._part.regions.outer_facets(self._mesh, caliper.bores), {}
        for name in [self._known(caliper.case)] if caliper.case else self._cases:
            pressures = np.zeros(len(self._mesh.facets))
            for own, pressure in self._solution.cases[name].loads.pressures:
                pressures[own] += pressure
            if pressures[facets].min() > 0 and np.ptp(pressures[facets]) < 1e-6 * pressures[facets].max():
                found[name] = float(pressures[facets].max())
        if not found:
            subject = f'case "{caliper.case}" has no' if caliper.case else "no load case has an"
            raise InputError(f"{subject} even pressure on all of the bores. Add a load of pressure on them.")
        if len(found) > 1:
            raise InputError(f"the cases {' and '.join(found)} have a pressure on the bores. Name one as the case.")
        return found.popitem()

    def _surface(self, names: tuple[str, ...]) -> Surface:
        return whole_surface(self._mesh, self._part.regions.outer_facets(self._mesh, names))

    def _known(self, case: str) -> str:
        if case not in self._cases:
            raise InputError(f'there is no case "{case}". {suggest(case, self._cases)}')
        return case


def _seats(mesh: Mesh, regions: Regions, wheel: Wheel) -> list[Array]:
    """The facets of each round seat on the wheel's axis. If there are not two, all of the regions' as one.

    Faces that overlap along the axis are one seat, as are the halves of a bore that the CAD has split.
    """
    facets, axis = regions.outer_facets(mesh, wheel.on), np.array(wheel.inboard)
    faces = [face for face in outer_faces(mesh, facets) if face.centre is not None]
    faces = [face for face in faces if norm(np.cross(np.asarray(face.direction), axis)) < _COAXIAL]
    if any(
        norm(np.cross(np.asarray(face.centre) - faces[0].centre, axis)) > _COAXIAL * face.diameter for face in faces
    ):
        return [facets]  # they are bolt holes, and the wheel follows their flange
    seats, end = list[Array](), -np.inf
    for face in sorted(faces, key=lambda face: face.centre @ axis):
        middle = face.centre @ axis
        if middle < end:
            seats[-1] = np.concatenate([seats[-1], face.facets])
        else:
            seats.append(face.facets)
        end = max(end, middle + face.length / 2)
    return seats if len(seats) > 1 else [facets]
