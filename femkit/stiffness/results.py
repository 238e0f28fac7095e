"""What [stiffness] finds. The field names are the keys of result.json."""

from dataclasses import dataclass

from femkit.base.arrays import Vector


@dataclass(frozen=True)
class MotionResult:
    """Of one region in one load case. Each bar holds for the vector, for its length and for each of its components."""

    entry: int  # the number of its table under motions
    name: str
    case: str
    at_mm: Vector
    translation_mm: Vector
    distance_mm: float
    distance_error_mm: float
    rotation_deg: Vector  # about x, y and z, by the right hand
    angle_deg: float
    angle_error_deg: float


@dataclass(frozen=True)
class WheelResult:
    acceleration_g: float
    camber_deg_per_g: float  # positive if the top of the wheel leans outboard
    toe_deg_per_g: float  # positive if its front turns inboard
    error_deg_per_g: float  # of either


@dataclass(frozen=True)
class CaliperResult:
    case: str
    pressure_mpa: float
    spread_mm: float
    spread_error_mm: float
    volume_mm3: float
    volume_error_mm3: float
    compliance_mm3_per_mpa: float
    added_pedal_travel_mm: float | None = None  # by the calipers of [disc_brake], at its line pressure
    pedal_travel_mm: float | None = None  # with the pistons' own travel
    pedal_travel_error_mm: float | None = None


@dataclass(frozen=True)
class StiffnessResult:
    motions: tuple[MotionResult, ...]
    wheel: dict[str, WheelResult]  # by load case
    caliper: CaliperResult | None
    converged: bool
    tolerance_percent: float
    dofs: tuple[int, ...]  # of each mesh
    unbounded: str | None  # why no bar holds, if none does
    wheel_at_mm: Vector | None = None  # the middle of its seats
    caliper_at_mm: Vector | None = None  # between its two sides
