"""What there is to say about each analysis, as lines and tables for the terminal and the report."""

from collections.abc import Callable
from typing import Any

from femkit.findings import Findings
from femkit.report.chapters import by_hand, heat, modes, squeal, stress
from femkit.report.tables import Chapter

_WRITERS: dict[str, Callable[[Any], Chapter]] = {
    "vehicle": by_hand.vehicle,
    "disc_brake": by_hand.disc_brake,
    "clutch": by_hand.clutch,
    "drum_brake": by_hand.drum_brake,
    "parking_brake": by_hand.parking_brake,
    "shaft": by_hand.shaft,
    "pendulum": by_hand.pendulum,
    "compressibility": by_hand.compressibility,
    "static": stress.static,
    "thermal": heat.thermal,
    "modal": modes.modal,
    "measured": modes.measured,
    "squeal": squeal.squeal,
}


def chapters(found: Findings) -> list[Chapter]:
    return [write(getattr(found, key)) for key, write in _WRITERS.items() if getattr(found, key)]
