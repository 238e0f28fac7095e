"""The [placement] section."""

from typing import Annotated, Any, Literal

from femkit.base.errors import InputError, suggest
from femkit.base.inputs import AnyCase, Given, Length, Names, OneOrTwo, Point, Size, Temperature
from femkit.model.uses import ELASTIC, PART, OnAPart, Uses

_OF_BEARINGS = ("outer_seat", "inner_seat", "outer_shoulder", "inner_shoulder")
# For each kind of part, the keys of its regions.
REGIONS = {
    "upright": ("lower_outer", "upper_outer", "tie_outer", "rod_outer", *_OF_BEARINGS, "caliper"),
    "hub": (*_OF_BEARINGS, "wheel", "rotor", "shaft"),
    "lower": ("lower_front", "lower_rear", "lower_outer", "rod_outer"),
    "upper": ("upper_front", "upper_rear", "upper_outer", "rod_outer"),
    "rocker": ("rocker_pivot", "rod_inner", "damper_rocker"),
    "rotor": ("buttons", "friction_faces"),
    "caliper": ("mounts", "pistons", "abutment", "reverse_abutment"),
}


class Placement(OnAPart):
    """Which part of the corner this is. It then gets its supports and its loads from [suspension].

    Each key of a region may be left out if the region has the key's own name.

    Args:
        part: The upright, the hub, the "lower" or the "upper" wishbone, the rocker, the rotor or the caliper.
        lower_front: The hole of the lower wishbone's front pivot.
        lower_rear: That of its rear pivot.
        lower_outer: The hole of the lower ball joint, in the upright or the wishbone.
        upper_front: The hole of the upper wishbone's front pivot.
        upper_rear: That of its rear pivot.
        upper_outer: The hole of the upper ball joint.
        tie_outer: The hole of the tie rod's joint.
        rod_outer: The hole of the rod's joint, in the part that carries it.
        rod_inner: That in the rocker.
        rocker_pivot: The bore of the rocker's bearing.
        damper_rocker: The hole of the damper's joint in the rocker.
        outer_seat: The seat of the outboard bearing, in the upright or on the hub.
        inner_seat: That of the inboard bearing.
        outer_shoulder: The face that takes the outboard bearing's thrust.
        inner_shoulder: That of the inboard bearing, or the thread of its nut.
        caliper: The upright's holes for the caliper's bolts.
        wheel: The hub's holes for the wheel's studs, or whatever else holds the wheel.
        rotor: The hub's holes for the rotor's buttons, or whatever else holds the rotor.
        shaft: Where the drive shaft turns the hub.
        buttons: The rotor's holes for its buttons.
        friction_faces: The rotor's two faces.
        mounts: The caliper's holes for its bolts.
        pistons: The faces of the caliper that the fluid wets.
        abutment: The caliper's face that stops the pads when the car rolls forward.
        reverse_abutment: That for braking in reverse.
        points: The centres of joints in the part's own axes, by their keys. One is needed where a joint is not on the
            axis of its region's hole, as on a bracket that the part lacks.
        tolerance: How far a hole's axis may miss its hard point.
        interference: That of the bearings' press fit on the diameter, as one value or as the least and the most. Write
            0 if the rings slide in.
        temperature: How hot the upright or the hub gets. Each case is then solved cold and hot.

    >>> upright = femkit.Placement(part="upright", lower_outer="lower_joint", interference=[0.02, 0.04])
    """

    part: Annotated[Literal["upright", "hub", "lower", "upper", "rocker", "rotor", "caliper"], AnyCase]
    lower_front: Names | None = None
    lower_rear: Names | None = None
    lower_outer: Names | None = None
    upper_front: Names | None = None
    upper_rear: Names | None = None
    upper_outer: Names | None = None
    tie_outer: Names | None = None
    rod_outer: Names | None = None
    rod_inner: Names | None = None
    rocker_pivot: Names | None = None
    damper_rocker: Names | None = None
    outer_seat: Names | None = None
    inner_seat: Names | None = None
    outer_shoulder: Names | None = None
    inner_shoulder: Names | None = None
    caliper: Names | None = None
    wheel: Names | None = None
    rotor: Names | None = None
    shaft: Names | None = None
    buttons: Names | None = None
    friction_faces: Names | None = None
    mounts: Names | None = None
    pistons: Names | None = None
    abutment: Names | None = None
    reverse_abutment: Names | None = None
    points: dict[str, Point] = {}
    tolerance: Size = 1.0
    interference: Given[OneOrTwo[Length]] | None = None
    temperature: Temperature | None = None

    def check(self) -> None:
        others = ["interference", "temperature"] if self.has_bearings else []
        others += ["points"] if self.part not in ("hub", "rotor", "caliper") else []
        self.only(f'the part "{self.part}"', "part", "tolerance", *REGIONS[self.part], *others)
        self.in_order("interference")
        joints = [key for key in REGIONS[self.part] if key not in (*_OF_BEARINGS, "caliper")]
        for name in (name for name in self.points if name not in joints):
            raise InputError(f'points: the {self.part} has no joint "{name}". {suggest(name, joints)}')

    @property
    def has_bearings(self) -> bool:
        return self.part in ("upright", "hub")

    def uses(self, model: Any) -> Uses:
        regions = [name for key in REGIONS[self.part] for name in getattr(self, key) or (key,)]
        return Uses(PART, (*ELASTIC, *(("expansion", "hot", "hot_table") if self.temperature else ())), tuple(regions))
