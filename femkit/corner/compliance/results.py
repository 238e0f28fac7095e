"""What [compliance] finds. The field names are the keys of result.json."""

from dataclasses import dataclass

SHARES = ("hub", "bearings", "upright", "links")


@dataclass(frozen=True)
class Give:
    camber_deg_per_g: float  # positive if the top of the wheel leans outboard
    toe_deg_per_g: float  # positive if its front turns inboard
    camber_error_deg_per_g: float
    toe_error_deg_per_g: float


@dataclass(frozen=True)
class ComplianceCase:
    acceleration_g: float
    whole: Give
    shares: dict[str, Give]  # of those that the study has
    with_soft_seats: Give  # the whole, if seats that give spread their load over more rolling elements


@dataclass(frozen=True)
class ComplianceResult:
    cases: dict[str, ComplianceCase]
    missing: tuple[str, ...]  # what the sum lacks, though the study does not call it rigid
    unbounded: str | None  # why no bar holds, if none does
