"""Everything that one run found. The field names are the keys of result.json."""

from dataclasses import dataclass, field
from typing import Any

from femkit.brakes.disc import DiscBrakeResult
from femkit.brakes.drum import DrumBrakeResult
from femkit.brakes.pads import Clamping
from femkit.brakes.parking import ParkingBrakeResult
from femkit.brakes.shafts import BarResult
from femkit.brakes.vehicle import VehicleResult
from femkit.measured.bench import CompressibilityResult, PendulumResult
from femkit.measured.results import MeasuredResult
from femkit.modal.results import ModalResult
from femkit.squeal.results import SquealResult
from femkit.statics.results import StaticResult
from femkit.thermal.results import ThermalResult

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Requirement:
    key: str
    met: bool
    text: str


@dataclass(frozen=True, kw_only=True)
class Findings:
    format_version: int = FORMAT_VERSION
    title: str
    warnings: tuple[str, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    vehicle: VehicleResult | None = None
    disc_brake: DiscBrakeResult | None = None
    clutch: Clamping | None = None
    drum_brake: DrumBrakeResult | None = None
    parking_brake: ParkingBrakeResult | None = None
    shaft: BarResult | None = None
    pendulum: PendulumResult | None = None
    compressibility: CompressibilityResult | None = None
    static: StaticResult | None = None
    thermal: ThermalResult | None = None
    modal: ModalResult | None = None
    measured: MeasuredResult | None = None
    squeal: SquealResult | None = None
    parts: dict[str, Any] = field(default_factory=dict)  # the included studies' own findings, by name
    study: dict[str, Any] = field(default_factory=dict)  # the inputs as typed, with references filled in
    input_sha256: dict[str, str] = field(default_factory=dict)
    versions: dict[str, str] = field(default_factory=dict)
    # Meshes with their values, by name. Each is stored as NAME.vtu beside result.json.
    fields: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)

    @property
    def passed(self) -> bool:
        """Whether every requirement that the study and its parts state is met."""
        return all(need.met for found in self.everything().values() for need in found.requirements)

    def everything(self) -> dict[str, "Findings"]:
        """These findings under the name "", and their parts' under the names of their folders."""
        nested = {
            f"{name}/{inner}".rstrip("/"): found
            for name, part in self.parts.items()
            for inner, found in part.everything().items()
        }
        return {"": self} | nested

    def all_warnings(self) -> list[str]:
        return [
            f"{name}: {warning}" if name else warning
            for name, found in self.everything().items()
            for warning in found.warnings
        ]
