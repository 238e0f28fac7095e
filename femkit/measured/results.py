"""What test data give back. The field names are the keys of result.json."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Peak:
    frequency_hz: float
    error_hz: float
    magnitude: float
    half_power_damping_ratio: float | None
    damping_ratio: float | None  # by the curve fit, which needs the phase
    misfit: float | None
    coarse: bool  # too few lines lie across it


@dataclass(frozen=True)
class LeftOut:
    """A clear peak that could not be measured."""

    frequency_hz: float
    reason: str


@dataclass(frozen=True)
class Pair:
    measured_hz: float
    mode: int | None  # an index into modal.modes; None if no mode is left within 10 %
    computed_hz: float | None
    error_percent: float | None
    fitted_error_percent: float | None  # with the fitted modulus


@dataclass(frozen=True)
class Curves:
    frequency_hz: tuple[float, ...]
    measured: tuple[float, ...]
    synthesised: tuple[float, ...] | None  # at the disc's reference radius, scaled to the measured level


@dataclass(frozen=True)
class MeasuredResult:
    pairs: tuple[Pair, ...]
    mean_error_percent: float
    chance_error_percent: float  # what frequencies drawn at random would score
    modulus_factor: float
    modulus_factor_error: float | None
    youngs_modulus_mpa: float | None  # fitted; None if the bodies differ in modulus
    peaks: tuple[Peak, ...] = ()
    response: Curves | None = None
    columns: dict[str, str] | None = None  # of a table: the headings that were used
