"""Stress, modes, squeal and heat for a vehicle's brake corner.

A Study has the sections of the study file, each with a class here. `run` gives a Result, which has the keys of
result.json. `open_part` gives a part's scikit-fem basis and matrices.
"""

import importlib
from typing import TYPE_CHECKING, Any

from femkit.base.address_space import reserve_little as _reserve_little

_reserve_little()

if TYPE_CHECKING:
    from femkit.accuracy.series import trend
    from femkit.base.errors import AnalysisError, InputError
    from femkit.base.quantity import Quantity
    from femkit.brakes.disc import Caliper, DiscBrake
    from femkit.brakes.drum import DrumBrake, OwnLining
    from femkit.brakes.pads import Clutch
    from femkit.brakes.parking import ParkingBrake, PartMass, Spring
    from femkit.brakes.shafts import Shaft
    from femkit.brakes.vehicle import Vehicle
    from femkit.corner.bearings.settings import WheelBearings
    from femkit.corner.compliance.settings import Compliance
    from femkit.corner.placement.settings import Placement
    from femkit.corner.suspension.settings import CaliperPlace, HardPoints, Link, RodEnd, Suspension, WheelCase
    from femkit.fatigue.settings import Block, Fatigue, Lap, Rolling, Scale
    from femkit.lightening.settings import Lighten
    from femkit.measured.bench import Compressibility, Pendulum
    from femkit.measured.settings import Measured
    from femkit.modal.settings import Modal
    from femkit.model.bolts import Bolt
    from femkit.model.contacts import Contact
    from femkit.model.geometry import Geometry, MeshOptions
    from femkit.model.hot import Hot
    from femkit.model.loads import Load, Patch
    from femkit.model.materials import Material, SnCurve, StrainCurve
    from femkit.model.regions import Cylinder, Plane, Region
    from femkit.model.supports import Support
    from femkit.report.settings import ReportOptions
    from femkit.squeal.hardware import Housing, Pads, Pistons
    from femkit.squeal.settings import Cures, Scatter, Squeal, SquealCaliper, SquealDisc, SquealPad, StabilityMap, Vary
    from femkit.statics.settings import HandCheck, Static
    from femkit.stiffness.settings import Motion, Spread, Stiffness, Wheel
    from femkit.study.exporting.export import export
    from femkit.study.exporting.own_forms import MeshedPart, OpenPart, open_part
    from femkit.study.reading.schema import Study, load_study
    from femkit.study.running.run import run
    from femkit.study.searching.optimise import Optimum, optimise
    from femkit.study.searching.sweep import sweep
    from femkit.study.storing.field import Field
    from femkit.study.storing.result import Result, load_result
    from femkit.thermal.settings import Cooling, FixedTemperature, Thermal, ThermalPad, Trace

# Imported on first use, so that the Gmsh process and `femkit --help` start quickly.
_HOMES = {
    "accuracy.series": ["trend"],
    "base.errors": ["AnalysisError", "InputError"],
    "base.quantity": ["Quantity"],
    "brakes.disc": ["Caliper", "DiscBrake"],
    "brakes.drum": ["DrumBrake", "OwnLining"],
    "brakes.pads": ["Clutch"],
    "brakes.parking": ["ParkingBrake", "PartMass", "Spring"],
    "brakes.shafts": ["Shaft"],
    "brakes.vehicle": ["Vehicle"],
    "corner.bearings.settings": ["WheelBearings"],
    "corner.compliance.settings": ["Compliance"],
    "corner.placement.settings": ["Placement"],
    "corner.suspension.settings": ["CaliperPlace", "HardPoints", "Link", "RodEnd", "Suspension", "WheelCase"],
    "fatigue.settings": ["Block", "Fatigue", "Lap", "Rolling", "Scale"],
    "lightening.settings": ["Lighten"],
    "measured.bench": ["Compressibility", "Pendulum"],
    "measured.settings": ["Measured"],
    "modal.settings": ["Modal"],
    "model.bolts": ["Bolt"],
    "model.contacts": ["Contact"],
    "model.geometry": ["Geometry", "MeshOptions"],
    "model.hot": ["Hot"],
    "model.loads": ["Load", "Patch"],
    "model.materials": ["Material", "SnCurve", "StrainCurve"],
    "model.regions": ["Cylinder", "Plane", "Region"],
    "model.supports": ["Support"],
    "report.settings": ["ReportOptions"],
    "squeal.hardware": ["Housing", "Pads", "Pistons"],
    "squeal.settings": [
        "Cures",
        "Scatter",
        "Squeal",
        "SquealCaliper",
        "SquealDisc",
        "SquealPad",
        "StabilityMap",
        "Vary",
    ],
    "statics.settings": ["HandCheck", "Static"],
    "stiffness.settings": ["Motion", "Spread", "Stiffness", "Wheel"],
    "study.exporting.export": ["export"],
    "study.storing.field": ["Field"],
    "study.searching.optimise": ["Optimum", "optimise"],
    "study.exporting.own_forms": ["MeshedPart", "OpenPart", "open_part"],
    "study.storing.result": ["Result", "load_result"],
    "study.running.run": ["run"],
    "study.reading.schema": ["Study", "load_study"],
    "study.searching.sweep": ["sweep"],
    "thermal.settings": ["Cooling", "FixedTemperature", "Thermal", "ThermalPad", "Trace"],
}
__all__ = [
    "AnalysisError", "Block", "Bolt", "Caliper", "CaliperPlace", "Clutch", "Compliance", "Compressibility", "Contact",
    "Cooling", "Cures", "Cylinder", "DiscBrake", "DrumBrake", "Fatigue", "Field", "FixedTemperature", "Geometry",
    "HandCheck", "HardPoints", "Hot", "Housing", "InputError", "Lap", "Lighten", "Link", "Load", "Material", "Measured",
    "MeshOptions", "MeshedPart", "Modal", "Motion", "OpenPart", "Optimum", "OwnLining", "Pads", "ParkingBrake",
    "PartMass", "Patch", "Pendulum", "Pistons", "Placement", "Plane", "Quantity", "Region", "ReportOptions", "Result",
    "RodEnd", "Rolling", "Scale", "Scatter", "Shaft", "SnCurve", "Spread", "Spring", "Squeal", "SquealCaliper",
    "SquealDisc", "SquealPad", "StabilityMap", "Static", "Stiffness", "StrainCurve", "Study", "Support", "Suspension",
    "Thermal", "ThermalPad", "Trace", "Vary", "Vehicle", "Wheel", "WheelBearings", "WheelCase", "export", "load_result",
    "load_study", "open_part", "optimise", "run", "sweep", "trend",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"femkit.{module}"), name)
    raise AttributeError(f"module 'femkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
