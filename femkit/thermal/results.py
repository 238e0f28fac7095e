"""What a thermal analysis gives back. The field names are the keys of result.json."""

from dataclasses import dataclass, field

from femkit.base.arrays import Vector
from femkit.model.logs import LogSummary


@dataclass(frozen=True)
class History:
    time_s: tuple[float, ...]
    surface_c: tuple[float, ...]  # the hottest point of the rubbed faces, averaged round the circle
    mean_c: tuple[float, ...]


@dataclass(frozen=True)
class Settled:
    """The cycle that the duty tends to when it is repeated for ever."""

    surface_c: float
    mean_c: float
    start_c: float  # the mean at the start of a cycle


@dataclass(frozen=True)
class HotStress:
    von_mises_mpa: float
    error_mpa: float | None  # None when singular
    status: str
    time_s: float
    at_mm: Vector
    cause: str | None = None  # of a singular one: sharp_corner, support_edge or bond_edge
    coulomb_mohr_mpa: float | None = None  # of a brittle rotor. All else but von_mises_mpa is then this one's

    @property
    def judged_mpa(self) -> float:
        return self.von_mises_mpa if self.coulomb_mohr_mpa is None else self.coulomb_mohr_mpa


@dataclass(frozen=True)
class Weakest:
    stress_mpa: float
    strength_mpa: float
    temperature_c: float
    time_s: float
    at_mm: Vector
    strength_is_known: bool  # at the rotor's highest temperature


@dataclass(frozen=True)
class Probe:
    at_mm: Vector
    peak_c: float
    peak_error_c: float
    peak_time_s: float
    final_c: float
    final_error_c: float
    history_c: tuple[float, ...]  # at the times of the History


@dataclass(frozen=True)
class CoolingFit:
    factor: float  # on all convection
    factor_error: float
    misfit_c: float  # the root of the mean square
    time_s: tuple[float, ...]
    logged_c: tuple[float, ...]
    fitted_c: tuple[float, ...]


@dataclass(frozen=True)
class Distortion:
    peak: HotStress
    rubbed_face: HotStress
    safety_factor: float | None  # the ratio of strength to stress at `weakest`. It is no margin
    coning_deg: float  # positive when the rim moves along the axis more than the ring's inner edge
    coning_error_deg: float
    bore_growth_mm: float | None  # on the diameter
    bore_growth_error_mm: float | None
    safety_factor_error: float | None = None
    weakest: Weakest | None = None  # where and when that factor is found


@dataclass(frozen=True)
class ThermalResult:
    model: str
    dofs: int
    steps: int
    heat_share: float
    peak_surface_c: float
    peak_error_c: float  # from the mesh and the time steps
    peak_time_s: float
    peak_mean_c: float
    final_mean_c: float
    settled: Settled | None
    margin_c: float | None  # to the lining's limit
    heat_in_j: float
    heat_stored_j: float
    heat_lost_j: float
    imbalance: float  # as a share of the heat in
    tolerance_percent: float
    converged: bool
    distortion: Distortion | None
    history: History
    error_covers_mesh: bool = True  # a mesh file cannot be refined, so its error bars cover the time steps alone
    trace_columns: dict[str, str] | None = None  # the headings that gave the time, the speed and the brake
    probes: dict[str, Probe] = field(default_factory=dict)
    heat_through_fixed_j: float = 0.0  # into the part
    cooling_fit: CoolingFit | None = None
    trace: LogSummary | None = None
