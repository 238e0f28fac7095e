"""The study's limits on stiffness, camber and toe, as the bricks read them and as a full run does."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.cad.part import Part
from femkit.lightening.problem import Problem
from femkit.lightening.responses import MotionLimit, Solved
from femkit.statics.solving.solution import Solution
from femkit.stiffness.gauges import Gauge, Gauges

Reader = Callable[[Any], tuple[Any, float]]  # from a run's result, the motion and its error bar
_Entry = tuple[str, Gauge, float, Reader]  # the requirement's key, and the limit
_ANGLES = ("camber", "toe")  # as a wheel's gauge has them


@dataclass(frozen=True, eq=False)
class Requirement:
    on_the_bricks: MotionLimit
    read: Reader

    def corrected(self, solved: Solved, result: Any) -> MotionLimit:
        """So that it reads as that full run of the same design did, with the error bar counted against it."""
        own, (motion, error) = self.on_the_bricks, self.read(result)
        return replace(own, offset=motion - solved.motion(own), limit=max(own.limit - error, own.limit / 2))


def requirements_of(study: Any, problem: Problem, part: Part, solution: Solution) -> list[Requirement]:
    if study.stiffness is None:
        return []
    gauges, names = Gauges(study.stiffness, part, solution).each, np.array(list(problem.cases))
    interpolation = problem.structure.interpolation(solution.mesh.points)
    entries = [*_of_motions(study, gauges), *_of_the_wheel(study, gauges), *_of_the_caliper(study, gauges)]
    return [
        Requirement(
            MotionLimit(
                key,
                (gauge.rows @ interpolation).toarray(),
                1.0 * (names == gauge.case) - (names == gauge.steady),
                limit,
            ),
            read,
        )
        for key, gauge, limit, read in entries
    ]


def _of_motions(study: Any, gauges: dict[tuple, Gauge]) -> Iterator[_Entry]:
    for (kind, index, case), gauge in (
        (key, each) for key, each in gauges.items() if key[0] in ("translation", "rotation") and len(key) == 3
    ):
        if limit := getattr(study.stiffness.motions[index], f"max_{kind}"):
            yield f"stiffness.motions.{index}.max_{kind}", gauge, limit, _motion(kind, index, case)


def _motion(kind: str, index: int, case: str) -> Reader:
    def read(result: Any) -> tuple[Array, float]:
        found = next(each for each in result.stiffness.motions if (each.entry, each.case) == (index, case))
        if kind == "translation":
            return np.array(found.translation_mm), found.distance_error_mm
        return np.radians(found.rotation_deg), math.radians(found.angle_error_deg)

    return read


def _of_the_wheel(study: Any, gauges: dict[tuple, Gauge]) -> Iterator[_Entry]:
    """A limit of the whole corner is on this part's share, plus all the others' as a full run has found them."""
    wheel, is_of_the_corner = study.stiffness.wheel, study.adds_to_the_compliance
    owner, place = (study.compliance, "compliance") if is_of_the_corner else (wheel, "stiffness.wheel")
    for case, level in wheel.accelerations.items() if wheel else ():
        gauge = gauges["wheel", case]
        for row, angle in enumerate(_ANGLES):
            if limit := getattr(owner, f"max_{angle}_per_g"):
                per_g = replace(gauge, rows=gauge.rows[[row]] / level)
                yield f"{place}.max_{angle}_per_g", per_g, limit, _angle(angle, case, is_of_the_corner)


def _angle(angle: str, case: str, is_of_the_corner: bool) -> Reader:
    def read(result: Any) -> tuple[float, float]:
        if is_of_the_corner:
            found = result.compliance.cases[case]
            ends = [
                (vars(each)[f"{angle}_deg_per_g"], vars(each)[f"{angle}_error_deg_per_g"])
                for each in (found.whole, found.with_soft_seats)
            ]
        else:
            found = result.stiffness.wheel[case]
            ends = [(vars(found)[f"{angle}_deg_per_g"], found.error_deg_per_g)]
        value, error = max(ends, key=lambda end: abs(end[0]) + end[1])
        return math.radians(value), math.radians(error)

    return read


def _of_the_caliper(study: Any, gauges: dict[tuple, Gauge]) -> Iterator[_Entry]:
    for kind, unit in (("spread", "mm"), ("volume", "mm3")) if study.stiffness.caliper else ():
        if limit := getattr(study.stiffness.caliper, f"max_{kind}"):
            yield f"stiffness.caliper.max_{kind}", gauges[kind,], limit, _caliper(kind, unit)


def _caliper(kind: str, unit: str) -> Reader:
    return lambda result: (
        vars(result.stiffness.caliper)[f"{kind}_{unit}"],
        vars(result.stiffness.caliper)[f"{kind}_error_{unit}"],
    )
