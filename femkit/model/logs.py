"""What a result keeps of a logger's file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LogSummary:
    """What was read from a log, to be held against what is known of the run."""

    duration_s: float
    distance_km: float | None  # None if no speed was read
    top_speed_kmh: float | None
