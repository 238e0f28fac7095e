"""The [stiffness] section."""

import itertools
from typing import Annotated, Any

import pydantic

from femkit.base.errors import InputError
from femkit.base.inputs import (
    Angle,
    Direction,
    InG,
    Many,
    Names,
    Point,
    Positive,
    Ratio,
    Section,
    Size,
    Tolerance,
    Volume,
)
from femkit.model.loads import Load
from femkit.model.uses import OnAPart, Uses

_Most = Annotated[Angle, Positive]


class Motion(Section):
    """A region whose mean translation and rotation are wanted.

    Args:
        on: The region, or a list of regions that count as one.
        case: The load cases to read. Default: all.
        at: The point whose translation is given, as if a rigid arm joined it to the region. Default: the region's
            centroid.
        relative_to: A second region. Its own mean motion is taken off, so that only the give between the two is left.
        max_translation: A requirement on the length of the translation.
        max_rotation: A requirement on the angle of the rotation.

    >>> tip = femkit.Motion(on="tip", max_translation=0.2)
    """

    on: Names
    case: Names | None = None
    at: Point | None = None
    relative_to: Names | None = None
    max_translation: Size | None = None
    max_rotation: _Most | None = None

    @property
    def name(self) -> str:
        return " + ".join(self.on) + (f" from {' + '.join(self.relative_to)}" if self.relative_to else "")


class Wheel(Section):
    """The wheel's change of camber and toe for each g, as far as the part's own give causes it.

    Args:
        on: The regions that carry the wheel, such as the seats of its bearings.
        up: The car's upward direction, in the part's coordinates.
        forward: The direction in which the car drives.
        inboard: The direction from the wheel to the middle of the car.
        accelerations: For each load case to be read, the car's acceleration in g at which it acts, as in { cornering =
            1.4 }.
        steady: The load case of the car at rest, whose camber and toe are taken off. Default: no load.
        max_camber_per_g: A requirement on the change of camber for each g, of either sign.
        max_toe_per_g: A requirement on the change of toe for each g, of either sign.

    >>> wheel = femkit.Wheel(on="bore", up="y", forward="x", inboard="z", accelerations={"cornering": 1.4})
    """

    on: Names
    up: Direction
    forward: Direction
    inboard: Direction
    accelerations: Annotated[dict[str, Annotated[Ratio, InG, Positive]], pydantic.Field(min_length=1)]
    steady: str | None = None
    max_camber_per_g: _Most | None = None
    max_toe_per_g: _Most | None = None

    def check(self) -> None:
        for one, other in itertools.combinations(("up", "forward", "inboard"), 2):
            if abs(sum(a * b for a, b in zip(getattr(self, one), getattr(self, other)))) > 0.01:
                raise InputError(f"{one} and {other} are not at right angles. Give the car's own three directions.")
        if self.steady in self.accelerations:
            raise InputError(f'"{self.steady}" is both steady and accelerated, so nothing changes. Use two cases.')


class PlacedWheel(Wheel):
    """Of a part that has a [placement]. No study can hold one.

    The wheel turns by the work that a unit moment on it does on the part's displacement. `nudged` has each case's
    loads: as they are, and with a moment of the size `nudge` that works on the camber, and on the toe.
    """

    nudged: dict[str, tuple[tuple[Load, ...], ...]]
    nudge: float


class Spread(Section):
    """How far a caliper opens under its pressure, and the fluid that this takes.

    Args:
        bores: The faces that the fluid wets, as one region for each side of the disc that has pistons.
        fingers: The faces with which a floating caliper presses on its other pad.
        case: The load case that has the pressure on the bores. Default: the only such case.
        max_spread: A requirement on how far the two sides move apart.
        max_volume: A requirement on the fluid that one caliper takes at that pressure.
        max_pedal_travel: A requirement on the pedal's travel. It needs a [disc_brake] with a piston_travel.

    >>> caliper = femkit.Spread(bores=["inboard_bore", "outboard_bore"], max_spread=0.15)
    """

    bores: Annotated[Names, pydantic.Field(max_length=2)]
    fingers: Names | None = None
    case: str | None = None
    max_spread: Size | None = None
    max_volume: Volume | None = None
    max_pedal_travel: Size | None = None

    def check(self) -> None:
        if len(self.sides) != 2:
            raise InputError("a caliper has two sides. Give two regions as bores, or one and the fingers.")

    @property
    def sides(self) -> list[tuple[str, ...]]:
        return [*((name,) for name in self.bores), *([self.fingers] if self.fingers else [])]


class Stiffness(OnAPart):
    """How far the part gives under the cases of [static], whose meshes and budget it takes.

    Args:
        motions: The regions whose mean motion is wanted.
        wheel: The compliance of camber and toe.
        caliper: A caliper's spread and fluid volume, and what they add to the pedal's travel.
        tolerance: The error that counts as converged, as a share of each motion.

    >>> twist = femkit.load_study("plain-shaft").changed(stiffness=femkit.Stiffness(motions=[{"on": "tip"}]))
    >>> round(femkit.run(twist).stiffness.motions[0].angle_deg, 2)
    0.46
    """

    motions: Many[Motion] = ()
    wheel: Wheel | None = None
    caliper: Spread | None = None
    tolerance: Tolerance = 0.02

    @property
    def is_empty(self) -> bool:
        return not self.motions and not self.given("wheel", "caliper")

    @property
    def is_required(self) -> bool:
        tables = filter(None, (*self.motions, self.wheel, self.caliper))
        return any(key.startswith("max_") and value for table in tables for key, value in table)

    def uses(self, model: Any) -> Uses:
        """The study has a [static] section, whose part this is."""
        groups = [names for each in self.motions for names in (each.on, each.relative_to or ())]
        groups += [self.wheel.on] if self.wheel else []
        groups += self.caliper.sides if self.caliper else []
        static = model.static.uses(model)
        return Uses(static.sections, static.properties, tuple(itertools.chain(*groups)), static.ignored)
