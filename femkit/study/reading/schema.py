"""A study: the sections that are present say what runs."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal

import pydantic

from femkit.base.errors import InputError, blame, collect_warnings, suggest
from femkit.base.inputs import Duration, Many, Section
from femkit.formats.includes import included
from femkit.lightening.settings import Lighten
from femkit.report.settings import ReportOptions
from femkit.study.analyses import ANALYSES, BY_HAND, PARTS, Sections, uses_of_the_part
from femkit.study.reading import bundled
from femkit.study.reading.keys import Included, anchored, file_keys, named_keys, with_included, with_values
from femkit.study.reading.references import sections_named


class Study(Sections):
    """What to analyse. The arguments are the study file's sections, as typed objects or as dictionaries.

    It is checked at once, and frozen. Bare lengths are in mm and bare angles in degrees; all else carries its unit.

    Args:
        format_version: The version of the file's format.
        title: The heading of the report. Default: the file's name.
        include: Other studies, by their paths or their bundled names. Their hand calculations are shared, and this
            study's keys win. Anything else in one of them runs as a part, which is named after its file or after a
            Study's title.
        parts: Changes to the included parts, by their names, as in parts.upright.static.tolerance = "5 %".
        time_limit: After this time no finer mesh is begun, and the results stand with the error bars that they have
            reached. It covers the parts too. Each analysis still solves its first mesh.
        geometry: The part's shape.
        mesh: The first mesh.
        material: The material of all bodies.
        materials: The materials of single bodies, by the bodies' names. They win over material.
        regions: Names for some of the part's faces. A script's or a mesh's own groups are regions already.
        supports: What holds the part.
        contacts: The pairs of bodies that touch and are not bonded.
        bolts: Bolts that clamp the bodies together.
        loads: What acts on the part. A study with a bolt, an interference or a displaced support needs none.
        probes: Named points, as in flat = [10, 0, 65]. The stress analysis follows their stress, the thermal one
            follows their temperature, and an export gives the modes there.
        static: The stress analysis.
        stiffness: How far the part gives under the static load cases.
        fatigue: The fatigue life under the static load cases.
        modal: The natural frequencies and mode shapes.
        thermal: The temperature and the thermal stress.
        squeal: The brake's stability against squeal.
        measured: A hammer test to compare with the modes.
        vehicle: The hand calculation of the car's wheel loads.
        suspension: The double wishbone, and the corner's table of load cases.
        wheel_bearings: The wheel's two bearings.
        placement: Which part of the corner this is, so that it takes its supports and loads from there.
        compliance: The whole corner's change of camber and toe.
        disc_brake: The hand calculation of a disc brake, from the pads to the pedal.
        clutch: The hand calculation of a clutch.
        drum_brake: The hand calculation of a drum brake.
        parking_brake: The hand calculation of a spring-applied parking brake.
        shaft: The hand calculation of a bar's stress.
        pendulum: A part's inertia from a pendulum test.
        compressibility: A pad's stiffness from a compression test.
        lighten: How `femkit lighten` may mill pockets into the part.
        report: How the report shows the part, and notes of your own for it.

    >>> tube = femkit.Shaft(section="round", size=25, bore=18, torque="@vehicle.front_torque_nm")
    >>> round(femkit.run(femkit.Study(include=["fsae-car"], shaft=tube)).shaft.shear_mpa)
    121
    """

    format_version: Literal[1] = 1
    title: str = "Untitled study"
    # The names of the parts become folders.
    parts: dict[Annotated[str, pydantic.Field(pattern=r"^\w[\w .()+-]*$")], "Study"] = {}
    time_limit: Duration | None = None
    lighten: Lighten | None = None
    report: ReportOptions | None = None
    include: Many["Study | str | Path"] = ()  # empty once they have been taken in

    _file: Path | None = None
    _sources: tuple[Path, ...] = ()  # that file, and those that it includes
    _warnings: tuple[str, ...] = ()  # from reading them

    @pydantic.model_validator(mode="wrap")
    @classmethod
    def _take_in_includes(cls, keys: Any, validate: Callable[[Any], "Study"]) -> "Study":
        if not isinstance(keys, dict) or "include" not in keys:
            return validate(keys)
        sources: list[Path] = []
        with collect_warnings() as warnings:
            study = validate(with_included(keys, lambda entry: _included(entry, sources)))
        study._sources, study._warnings = tuple(dict.fromkeys(sources)), tuple(warnings)
        return study

    def changed(self, values: Mapping[str, Any] | None = None, /, **sections: Any) -> "Study":
        """A changed copy, checked anew.

        Args:
            values: By dotted key. A number picks an entry of a list, and None removes a key.
            sections: Whole sections, in place of the study's own.

        >>> shaft = femkit.load_study("plain-shaft")
        >>> shaft.changed({"loads.0.torque": "2 kN*m"}, static=femkit.Static(refine=False)).loads[0].torque
        2 kN*m
        """
        study = Study(**with_values(with_values(self.as_typed(), sections), values or {}))
        study._file, study._warnings = self._file, self._warnings + study._warnings
        study._sources = tuple(dict.fromkeys(self._sources + study._sources))
        return study

    def check(self) -> None:
        if not self.given(*ANALYSES) and not self.parts:
            raise InputError(f"there is nothing to run. Add one of: {', '.join(f'[{name}]' for name in ANALYSES)}.")
        if self.measured is not None:
            self.needs("[measured]", "modal")
        for name in self.given("stiffness", "fatigue"):
            self.needs(f"[{name}]", "static")
        if self.placement is None:
            self._check_without_a_placement()
        elif self.supports:
            raise InputError(
                "supports and placement cannot go together, as that gives the part its supports. Remove one."
            )
        needs_the_whole = self.thermal or (self.squeal and self.squeal.model == "modal")
        if needs_the_whole and any(support.type == "symmetry" for support in self.supports):
            raise InputError("supports: [thermal] and the modal squeal model know no symmetry. Model the whole part.")
        if any(each.gives for each in self.supports) and any(each.type == "symmetry" for each in self.supports):
            raise InputError("supports: a ball or a link with a stiffness knows no symmetry. Model the whole part.")
        if any(load.temperatures for load in self.loads):
            self.needs("a load of temperatures", "thermal")
        if any(load.temperatures in ("most_stressed", "weakest") for load in self.loads) and not (
            self.thermal and self.thermal.finds_stress
        ):
            raise InputError(
                'loads: "most_stressed" or "weakest" needs the stress of a rubbed rotor. Remove thermal.stress = false.'
            )

    def _check_without_a_placement(self) -> None:
        if self.stiffness and self.stiffness.is_empty:
            raise InputError("stiffness: there is nothing to read. Add motions, a wheel or a caliper.")
        if self.fatigue:
            with blame("fatigue"):
                self.fatigue.check_its_own_duty()

    def check_the_corner(self) -> None:
        """Once a part has the sections that it shares with the study that includes it."""
        for name in self.given("placement", "compliance"):
            self.needs(f"[{name}]", "suspension")
        if self.placement and self.placement.has_bearings:
            self.needs(f"the {self.placement.part}", "wheel_bearings")
        if self.placement and self.stiffness and self.stiffness.wheel and self.compliance:
            raise InputError("stiffness.wheel and compliance cannot go together, as that reads the wheel. Remove one.")
        if self.stiffness and self.stiffness.is_empty and not self.adds_to_the_compliance:
            raise InputError("stiffness: there is nothing to read. Add motions, a wheel or a caliper, or [compliance].")

    def _bodies_in_its_sections(self) -> list[str]:
        return [*super()._bodies_in_its_sections(), *((self.fatigue and self.fatigue.bodies) or ())]

    @property
    def adds_to_the_compliance(self) -> bool:
        is_in_the_chain = self.placement and self.placement.part not in ("rotor", "caliper")
        return bool(self.compliance and self.static and is_in_the_chain)

    def files(self) -> list[Path]:
        """The files that the result depends on."""
        sections = [getattr(self, name) for name in type(self).model_fields]
        named = [each for path in _files_in(sections) for each in (path, *included(path))]
        return [*self._sources, *named, *(path for part in self.parts.values() for path in part.files())]

    def behind_the_loads(self) -> set[str]:
        """The analyses whose fields the loads take."""
        is_a_hot_rotor = self.thermal and self.placement and self.placement.part == "rotor"
        return {"thermal"} if is_a_hot_rotor or any(load.temperatures for load in self.loads) else set()

    def order(self, wanted: Iterable[str] | None = None) -> list[str]:
        """The analyses, each after those whose results it needs: all, or only as many as the `wanted` need.

        The parts come as late as they can, so that a fault in the study's own analyses shows soon.
        """
        self.check_the_corner()
        keys, present = self.as_typed() | {PARTS: None}, [*self.given(*ANALYSES), *([PARTS] if self.parts else [])]
        reads = {name: uses.sections for name, uses in uses_of_the_part(self).items()}
        needs = {name: set(sections_named([keys.get(key) for key in (name, *reads.get(name, ()))])) for name in present}
        for name, others in needs.items():
            for other in others - set(present):
                raise InputError(
                    f'{name}: a value refers to "@{other}", but there is no such analysis here. '
                    f"{suggest(other, present)}"
                )
            others |= set(ANALYSES[name].follows if name != PARTS else set(BY_HAND) - {"compliance"}) & set(present)
            if "loads" in reads.get(name, ()):
                others |= self.behind_the_loads() | set(self.given("placement"))
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            raise InputError(
                f"references run in a circle: {' → '.join(error.args[1])}. Type one of the values in."
            ) from None
        late = {PARTS}
        for name in order:
            late |= {name} if late & needs[name] else set()
        order.sort(key=lambda name: name in late)
        kept = set(order if wanted is None else wanted)
        for name in reversed(order):
            if name in kept:
                kept |= needs[name]
        return [name for name in order if name in kept]


def load_study(study: "Study | str | Path", overrides: Mapping[str, Any] | None = None) -> Study:
    """Read a study.

    Args:
        study: A study file, a bundled study's name, or a Study to make a changed copy of.
        overrides: Values by dotted key.

    >>> femkit.load_study("fsae-sizing", {"disc_brake.friction": 0.45}).disc_brake.friction
    0.45
    """
    if isinstance(study, Study):
        return study.changed(overrides) if overrides else study
    if not isinstance(study, str | PathLike):
        raise InputError(f"{str(study)[:60]} is no study. Give a path, a bundled study's name, or Study(**sections).")
    path = bundled.find(study).resolve()
    sources: list[Path] = []
    with blame(path.name), collect_warnings() as warnings:
        loaded = Study(**anchored(with_values(file_keys(path, sources), overrides or {}), path.parent))
    loaded._file, loaded._warnings = path, (*warnings, *loaded._warnings)
    loaded._sources = tuple(dict.fromkeys([*sources, *loaded._sources]))
    return loaded


def _included(entry: Any, sources: list[Path]) -> Included:
    if isinstance(entry, str | Path):
        return named_keys(entry, Path(), sources)
    study = Study(**entry) if isinstance(entry, dict) else load_study(entry)
    sources += study._sources
    return re.sub(r"[^\w .()+-]+|^\W+", "", study.title)[:60].strip(" .") or "part", study.as_typed()


def _files_in(values: Iterable[Any]) -> Iterator[Path]:
    for value in values:
        if isinstance(value, Path):
            yield value
        elif isinstance(value, Section):
            yield from _files_in(inner for _, inner in value)
