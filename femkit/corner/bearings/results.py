"""What [wheel_bearings] finds. The field names are the keys of result.json."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RowResult:
    """One bearing in one case."""

    radial_n: float
    axial_n: float
    elements_n: tuple[float, ...]  # on each ball or roller, when the first is where the load is highest
    max_pressure_mpa: float  # Hertz's
    static_factor: float | None  # s0. None if it carries nothing
    equivalent_load_n: float  # P, for its life


@dataclass(frozen=True)
class BearingCaseResult:
    outer: RowResult
    inner: RowResult
    camber_deg: float  # by which the wheel tilts on the pair
    toe_deg: float


@dataclass(frozen=True)
class WheelBearingsResult:
    kind: str  # "deep_groove", "angular_contact" or "tapered"
    elements: int
    element_diameter_mm: float
    dynamic_rating_n: float
    static_rating_n: float
    axial_stiffness_n_per_mm: float  # of the pair, at its preload
    radial_stiffness_n_per_mm: float
    tilt_stiffness_nm_per_deg: float
    cases: dict[str, BearingCaseResult]
    static_factor: float | None  # the least,
    static_case: str | None  # with its case
    static_row: str | None  # and its bearing
    life_km: float | None  # L10, which nine pairs in ten reach
    row_lives_km: dict[str, float]
    duty_km: float | None
