"""The [wheel_bearings] section."""

import math
from typing import Annotated, Literal

from pydantic import BeforeValidator

from femkit.base.errors import InputError
from femkit.base.inputs import Angle, AnyCase, Count, Force, Length, NotNegative, Positive, Ratio, Section, Size
from femkit.corner.bearings.catalogue import Entry, entry
from femkit.fatigue.settings import Distance
from femkit.model.bearings import BearingPair

_BALLS, _ROLLERS = ("balls", "ball_diameter"), ("rollers", "roller_diameter", "roller_length")
_RATINGS = ("dynamic_rating", "static_rating")

# A catalogue gives no elements. These shares of the ring's section and width are from GMN's S 61808 and usual tapered
# bearings, and their number follows from the static rating by ISO 76. They set the stiffness, and hardly the ratings.
_BALL, _LARGEST, _ROLLER, _ROLLER_LENGTH, _FULLEST = 0.53, 0.62, 0.47, 0.65, 0.85
_F0_OF_BALLS, _F0_OF_ROLLERS = 16, 44
_WIDTH = 2.2  # in balls' diameters, from that bearing too

# This only refuses input, and so can pass nothing.
_STEEPEST = math.radians(45)

_Designation = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


class WheelBearings(Section):
    """A pair of like bearings, from the catalogue or from their geometry. They take the cases of [suspension].

    Args:
        designation: A bearing of the catalogue, such as "71812". Any key that is given beside it wins.
        balls: The number of balls in each.
        ball_diameter: Their diameter.
        rollers: The number of tapered rollers in each.
        roller_diameter: Their mean diameter.
        roller_length: Their length.
        pitch_diameter: The diameter of the circle through their centres.
        contact_angle: The angle with no load. Default: 0 for balls, as in a deep groove with no clearance.
        width: The width of each bearing. Default: 2.2 diameters of a ball, or one and a half lengths of a roller.
        dynamic_rating: The basic dynamic load rating C of each.
        static_rating: The basic static load rating C0 of each.
        preload: The axial preload as it is in service, when the rings are pressed in and warm.
        spacing: The distance between the rows of balls or rollers.
        offset: How far the pair's middle lies inboard of the wheel's centre.
        arrangement: Back to back, their lines of contact spread toward the axis, which is the stiffer way.
        turning_ring: The inner ring turns with a live hub, and the outer ring on a fixed spindle.
        min_static_factor: A requirement on the static safety factor s0 of ISO 76, in every case.
        min_distance: A requirement on the pair's rating life L10 of ISO 281, under the duty's rolling.

    >>> pair = femkit.WheelBearings(designation="71812", preload="300 N", spacing=30)
    >>> round(femkit.run(femkit.Study(wheel_bearings=pair)).wheel_bearings.axial_stiffness_n_per_mm, -4)
    200000.0
    """

    designation: _Designation | None = None
    balls: Count | None = None
    ball_diameter: Size | None = None
    rollers: Count | None = None
    roller_diameter: Size | None = None
    roller_length: Size | None = None
    pitch_diameter: Size | None = None
    contact_angle: Annotated[Angle, NotNegative] | None = None
    width: Size | None = None
    dynamic_rating: Annotated[Force, Positive] | None = None
    static_rating: Annotated[Force, Positive] | None = None
    preload: Annotated[Force, NotNegative] = 0.0
    spacing: Size
    offset: Length = 0.0
    arrangement: Annotated[Literal["back_to_back", "face_to_face"], AnyCase] = "back_to_back"
    turning_ring: Annotated[Literal["inner", "outer"], AnyCase] = "inner"
    min_static_factor: Annotated[Ratio, Positive] | None = None
    min_distance: Distance | None = None

    def check(self) -> None:
        listed = self.listed
        for key in self.given(*(_BALLS if self.has_rollers else _ROLLERS)):
            raise InputError(f"{key} is of another kind of bearing than the other keys. Remove it.")
        if listed is None:
            own = (*_ROLLERS, "contact_angle") if self.has_rollers else _BALLS
            self.needs("a bearing with no designation", *own, "pitch_diameter", *_RATINGS)
        if any(isinstance(value, float) and math.isnan(value) for _, value in self):  # a reference, until it is filled
            return
        pair = self.pair
        if pair.contact_angle > _STEEPEST or (self.has_rollers and not pair.contact_angle):
            raise InputError("contact_angle is that of no wheel bearing. Give up to 45°, and for rollers more than 0.")
        if pair.count < 5 or pair.count * pair.diameter > math.pi * pair.pitch_diameter:
            raise InputError(f"{pair.count} elements do not make a bearing on that pitch_diameter. Check their size.")
        if pair.spacing < 0.99 * (self.width or (pair.width if listed else pair.diameter)):
            raise InputError("spacing is less than a bearing's width. Give it from one row's middle to the other's.")

    @property
    def listed(self) -> Entry | None:
        return None if self.designation is None else entry(self.designation)

    @property
    def has_rollers(self) -> bool:
        return self.listed.kind == "tapered" if self.listed else bool(self.given(*_ROLLERS))

    @property
    def ratings(self) -> tuple[float, float]:
        """The dynamic one and the static one."""
        dynamic, static = (getattr(self, key) or 1000 * getattr(self.listed, f"{key}_kn") for key in _RATINGS)
        return float(dynamic), float(static)

    @property
    def pair(self) -> BearingPair:
        count, diameter, length, pitch, angle, width = self._of_the_catalogue()
        diameter, length = self.ball_diameter or self.roller_diameter or diameter, self.roller_length or length
        return BearingPair(
            count=self.balls or self.rollers or count,
            diameter=float(diameter),
            length=float(length),
            pitch_diameter=float(self.pitch_diameter or pitch),
            contact_angle=float(angle if self.contact_angle is None else self.contact_angle),
            preload=float(self.preload),
            spacing=float(self.spacing),
            width=float(self.width or width or min(1.5 * length or _WIDTH * diameter, self.spacing)),
            is_back_to_back=self.arrangement == "back_to_back",
        )

    def _of_the_catalogue(self) -> tuple[int, float, float, float, float, float]:
        if (listed := self.listed) is None:
            return 0, 0, 0, 0, 0, 0
        section, pitch = (listed.outside_diameter - listed.bore) / 2, (listed.outside_diameter + listed.bore) / 2
        angle = math.radians(listed.contact_angle_deg)
        carried, room = 1000 * listed.static_rating_kn / math.cos(angle), _FULLEST * math.pi * pitch
        if self.has_rollers:
            diameter, length = _ROLLER * section, _ROLLER_LENGTH * listed.width
            of_one = _F0_OF_ROLLERS * (1 - diameter / pitch) * length * diameter
        else:  # if a full ring of the usual balls would not carry the rating, they are larger
            diameter, length = min(max(_BALL * section, carried / (_F0_OF_BALLS * room)), _LARGEST * section), 0
            of_one = _F0_OF_BALLS * diameter**2
        count = min(carried / of_one, room / diameter)
        return round(count), diameter, length, pitch, angle, listed.width
