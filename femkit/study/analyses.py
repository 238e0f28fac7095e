"""The table of analyses. Nothing else outside an analysis's folder and its chapter has to know of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from femkit.base.requirement import Margin
from femkit.brakes import requirements as of_brakes
from femkit.brakes.disc import DiscBrake, DiscBrakeResult
from femkit.brakes.drum import DrumBrake, DrumBrakeResult
from femkit.brakes.pads import Clamping, Clutch
from femkit.brakes.parking import ParkingBrake, ParkingBrakeResult
from femkit.brakes.shafts import BarResult, Shaft
from femkit.brakes.vehicle import Vehicle, VehicleResult
from femkit.corner.bearings import requirements as of_bearings
from femkit.corner.bearings.results import WheelBearingsResult
from femkit.corner.bearings.settings import WheelBearings
from femkit.corner.compliance import requirements as of_compliance
from femkit.corner.compliance.results import ComplianceResult
from femkit.corner.compliance.settings import Compliance
from femkit.corner.placement.results import PlacementResult
from femkit.corner.placement.settings import Placement
from femkit.corner.suspension import requirements as of_suspension
from femkit.corner.suspension.results import SuspensionResult
from femkit.corner.suspension.settings import Suspension
from femkit.fatigue import requirements as of_fatigue
from femkit.fatigue.results import FatigueResult
from femkit.fatigue.settings import Fatigue
from femkit.fem.workspace import Workspace
from femkit.measured.bench import Compressibility, CompressibilityResult, Pendulum, PendulumResult
from femkit.measured.results import MeasuredResult
from femkit.measured.settings import Measured
from femkit.modal import requirements as of_modal
from femkit.modal.results import ModalResult
from femkit.modal.settings import Modal
from femkit.model.uses import OnAPart, Uses
from femkit.model.whole import Model
from femkit.report.chapters.by_hand import chapter as by_hand
from femkit.report.chapters.corner.bearings import BearingsChapter
from femkit.report.chapters.corner.compliance import ComplianceChapter
from femkit.report.chapters.corner.placement import PlacementChapter
from femkit.report.chapters.corner.suspension import SuspensionChapter
from femkit.report.chapters.fatigue.chapter import FatigueChapter
from femkit.report.chapters.heat.chapter import HeatChapter
from femkit.report.chapters.measured.chapter import MeasuredChapter
from femkit.report.chapters.modes.chapter import ModesChapter
from femkit.report.chapters.squeal.chapter import SquealChapter
from femkit.report.chapters.stiffness.chapter import StiffnessChapter
from femkit.report.chapters.stress.chapter import StressChapter
from femkit.report.contents import Chapter
from femkit.squeal import requirements as of_squeal
from femkit.squeal.results import SquealResult
from femkit.squeal.settings import Squeal
from femkit.statics import requirements as of_static
from femkit.statics.results import StaticResult
from femkit.statics.settings import Static
from femkit.stiffness import requirements as of_stiffness
from femkit.stiffness.results import StiffnessResult
from femkit.stiffness.settings import Stiffness
from femkit.thermal import requirements as of_thermal
from femkit.thermal.results import ThermalResult
from femkit.thermal.settings import Thermal


@dataclass(frozen=True)
class Analysis:
    chapter: type[Chapter]
    # Given its section and all results so far. Every verdict follows from these.
    margins: Callable[[Any, dict[str, Any]], list[Margin]] = lambda settings, results: []
    # The module with `analyse(settings, workspace)`, imported only if it runs. With none, the section solves itself.
    module: str | None = None
    is_by_hand: bool = False  # though it has a module. It is then shared with included parts, and never kept
    follows: tuple[str, ...] = ()  # the analyses whose results it takes, if they are present
    # The keys that only the margins read, which can change while the result is kept, and what they add to that result.
    limits: tuple[str, ...] = ()
    with_limits: Callable[[Any, Any], Any] = lambda settings, result: result


PARTS = "parts"  # in the order of a run and among its results, the included parts stand beside the analyses
ANALYSES = {
    "vehicle": Analysis(by_hand.VehicleChapter),
    "disc_brake": Analysis(by_hand.DiscBrakeChapter, of_brakes.of_disc_brake),
    "clutch": Analysis(by_hand.ClutchChapter, of_brakes.of_clutch),
    "drum_brake": Analysis(by_hand.DrumBrakeChapter),
    "parking_brake": Analysis(by_hand.ParkingBrakeChapter, of_brakes.of_parking_brake),
    "shaft": Analysis(by_hand.ShaftChapter),
    "pendulum": Analysis(by_hand.PendulumChapter),
    "compressibility": Analysis(by_hand.CompressibilityChapter),
    "suspension": Analysis(
        SuspensionChapter,
        of_suspension.margins,
        "femkit.corner.suspension.analysis",
        is_by_hand=True,
        follows=("vehicle",),
    ),
    "wheel_bearings": Analysis(
        BearingsChapter,
        of_bearings.margins,
        "femkit.corner.bearings.analysis",
        is_by_hand=True,
        follows=("suspension",),
    ),
    "compliance": Analysis(
        ComplianceChapter,
        of_compliance.margins,
        "femkit.corner.compliance.analysis",
        is_by_hand=True,
        follows=("suspension", "wheel_bearings", "stiffness", PARTS),
    ),
    "placement": Analysis(
        PlacementChapter,
        module="femkit.corner.placement.analysis",
        follows=("suspension", "wheel_bearings", "disc_brake"),
    ),
    "static": Analysis(StressChapter, of_static.margins, "femkit.statics.analysis"),
    "stiffness": Analysis(
        StiffnessChapter,
        of_stiffness.margins,
        "femkit.stiffness.analysis",
        follows=("static", "disc_brake"),
    ),
    "fatigue": Analysis(
        FatigueChapter,
        of_fatigue.margins,
        "femkit.fatigue.analysis",
        follows=("static", "vehicle"),
    ),
    "thermal": Analysis(
        HeatChapter,
        of_thermal.margins,
        "femkit.thermal.analysis",
        follows=("vehicle",),
        limits=("max_temperature",),
        with_limits=of_thermal.with_its_margin,
    ),
    "modal": Analysis(ModesChapter, of_modal.margins, "femkit.modal.analysis", limits=("avoid",)),
    "measured": Analysis(MeasuredChapter, module="femkit.measured.analysis", follows=("modal",)),
    "squeal": Analysis(SquealChapter, of_squeal.margins, "femkit.squeal.analysis", follows=("modal",)),
}


# The table's keys as attributes of a Study and of a Result. They are written out so that an editor can see their types.
class Sections(Model):
    vehicle: Vehicle | None = None
    disc_brake: DiscBrake | None = None
    clutch: Clutch | None = None
    drum_brake: DrumBrake | None = None
    parking_brake: ParkingBrake | None = None
    shaft: Shaft | None = None
    pendulum: Pendulum | None = None
    compressibility: Compressibility | None = None
    suspension: Suspension | None = None
    wheel_bearings: WheelBearings | None = None
    compliance: Compliance | None = None
    placement: Placement | None = None
    static: Static | None = None
    stiffness: Stiffness | None = None
    fatigue: Fatigue | None = None
    thermal: Thermal | None = None
    modal: Modal | None = None
    measured: Measured | None = None
    squeal: Squeal | None = None


@dataclass(frozen=True, kw_only=True)
class Results:
    vehicle: VehicleResult | None = None
    disc_brake: DiscBrakeResult | None = None
    clutch: Clamping | None = None
    drum_brake: DrumBrakeResult | None = None
    parking_brake: ParkingBrakeResult | None = None
    shaft: BarResult | None = None
    pendulum: PendulumResult | None = None
    compressibility: CompressibilityResult | None = None
    suspension: SuspensionResult | None = None
    wheel_bearings: WheelBearingsResult | None = None
    compliance: ComplianceResult | None = None
    placement: PlacementResult | None = None
    static: StaticResult | None = None
    stiffness: StiffnessResult | None = None
    fatigue: FatigueResult | None = None
    thermal: ThermalResult | None = None
    modal: ModalResult | None = None
    measured: MeasuredResult | None = None
    squeal: SquealResult | None = None


BY_HAND = tuple(name for name, row in ANALYSES.items() if row.module is None or row.is_by_hand)
CHAPTERS = {name: row.chapter for name, row in ANALYSES.items()}


def margins_of(work: Workspace, names: Iterable[str]) -> list[Margin]:
    return [each for name in names for each in ANALYSES[name].margins(getattr(work.study, name), work.results)]


def uses_of_the_part(study: Sections) -> dict[str, Uses]:
    """For each of the study's analyses that opens the part."""
    uses = {name: section.uses(study) for name in ANALYSES if isinstance(section := getattr(study, name), OnAPart)}
    return {name: each for name, each in uses.items() if each.sections}
