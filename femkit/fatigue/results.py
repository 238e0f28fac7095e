"""What [fatigue] finds. A damage is that of one repeat of the whole duty, and the part cracks at a damage of one."""

from dataclasses import dataclass

from femkit.base.arrays import Vector
from femkit.model.logs import LogSummary


@dataclass(frozen=True)
class CurveResult:
    """For fully reversed stress, at the place where the crack starts."""

    source: str  # "given", "FKM", or "VDI 2230" for a bolt
    amplitude_mpa: float
    cycles: float  # which that amplitude lasts
    slope: float  # the life falls with this power of the amplitude
    mean_stress: str | None
    factors: dict[str, float]  # on the plain material's strength, if the curve is estimated
    allowed_sum: float  # Miner's sum, by which the damage was divided
    by_strain: bool  # whether Neuber's rule and the strain-life curve gave the life


@dataclass(frozen=True)
class DamageClass:
    """Cycles of one part of the duty, with like amplitudes."""

    source: str
    amplitude_mpa: float  # elastic, as is the mean
    mean_mpa: float
    cycles: float
    share: float  # of the damage


@dataclass(frozen=True)
class Place:
    kind: str  # surface, bolt, or the cause of a singular edge
    at_mm: Vector
    body: str
    amplitude_mpa: float  # the highest
    damage: float | None  # None if it is out of range, or at a sharp corner
    damage_high: float | None


@dataclass(frozen=True)
class FatigueResult:
    # finite; endless if no amplitude passes the fatigue limit; sharp_corner or out_of_range if there is no life
    status: str
    damage: float | None
    damage_low: float | None  # these bounds cover the mesh, and joints that the model idealises
    damage_high: float | None
    repeats: float | None  # each life is None also where it is endless
    repeats_low: float | None
    repeats_high: float | None
    scatter_low: float | None  # the repeats that 97.5 % of parts reach, by the curve's scatter alone
    scatter_high: float | None  # and that 2.5 % reach
    laps: float | None
    laps_low: float | None
    distance_km: float | None
    distance_low_km: float | None
    laps_per_repeat: float | None
    distance_per_repeat_km: float | None
    wanted_repeats: float  # of the requirement, or else one
    stress_factor: float | None  # by which all stresses could be multiplied for that life
    stress_factor_low: float | None
    at_mm: Vector
    body: str
    kind: str  # as of a Place
    amplitude_mpa: float
    stress_error_percent: float
    converged: bool
    tolerance_percent: float
    dofs: tuple[int, ...]  # of each mesh
    curve: CurveResult
    harm: tuple[DamageClass, ...]
    places: tuple[Place, ...]  # the worst first
    turns: bool  # whether the part turns with the wheel
    lap_columns: dict[str, str] | None = None  # the headings that were used
    lap_levels: dict[str, tuple[float, float]] | None = None  # the least and the most by which each case was scaled
    unproven: str | None = None  # if the life would do but for something that the study leaves open: what, and the cure
    lap: LogSummary | None = None
