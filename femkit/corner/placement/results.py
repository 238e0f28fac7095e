"""What [placement] finds. The field names are the keys of result.json. Points are in the part's own axes."""

from dataclasses import dataclass, field

from femkit.base.arrays import Vector

AT_LINE_PRESSURE = "line_pressure"  # a caliper's case with the torque of [disc_brake], for its stiffness


@dataclass(frozen=True)
class SeatsResult:
    middle_mm: Vector
    inboard: Vector
    is_housing: bool  # whether the part holds the outer rings
    diameters_mm: tuple[float, ...]  # of the outer seat and of the inner one


@dataclass(frozen=True)
class PartCase:
    """One load case of the part."""

    source: str  # the suspension's case
    angle_deg: float = 0.0  # by which a hub or a rotor has rolled on
    is_mirrored: bool = False  # whether that is on the car's other side
    is_hot: bool = False
    fit_pressure_mpa: tuple[float, ...] = ()  # on the outer seat and on the inner one
    share: float = 1.0  # of its source's torque


@dataclass(frozen=True)
class PlacementResult:
    part: str
    regions: dict[str, tuple[str, ...]]  # by their keys
    # A point p of the part lies at rotation · p + shift_mm in the car at rest.
    rotation: tuple[Vector, ...]
    shift_mm: Vector
    is_mirrored: bool  # whether the CAD is that of the right side
    misfit_mm: float  # the most by which a hole's axis misses its hard point
    seats: SeatsResult | None
    has_buttons: bool  # whether a hub carries its rotor in a ring of holes
    cases: dict[str, PartCase]
    least_fit_pressure_mpa: float | None = None  # with no load, at the loose end
    # The cases that cannot govern, each with its rough safety factor on the first mesh. They are solved no further.
    screened: dict[str, float] = field(default_factory=dict)
