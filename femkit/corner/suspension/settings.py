"""The [suspension] section."""

from pathlib import Path
from typing import Annotated, Literal

from femkit.base import units
from femkit.base.errors import InputError, blame
from femkit.base.inputs import (
    Angle,
    AnyCase,
    Force,
    Given,
    InG,
    Length,
    Many,
    NotNegative,
    Point,
    Positive,
    Pressure,
    Ratio,
    Section,
    Size,
    Stiffness,
    between,
)
from femkit.fatigue.settings import Block, Distance, Rolling, Times
from femkit.model.materials import Material
from femkit.model.threads import thread

_InG = Annotated[Ratio, InG, between(-20, 20)]


class HardPoints(Section):
    """The centres of the joints of a left corner at rest, with x forward, y to the left and z up.

    Args:
        lower_front: The lower wishbone's front pivot.
        lower_rear: Its rear pivot.
        lower_outer: Its ball joint on the upright.
        upper_front: The upper wishbone's front pivot.
        upper_rear: Its rear pivot.
        upper_outer: Its ball joint on the upright.
        tie_inner: The tie rod's end on the rack, or a toe link's on the chassis.
        tie_outer: Its end on the upright.
        rod_outer: The wheel's end of the pushrod, the pullrod or the strut.
        rod_inner: Its other end, on the rocker or the chassis.
        wheel_centre: The middle of the wheel.
        contact_patch: Where the road's force acts. Default: below the wheel's centre, by the tyre's radius.
        rocker_pivot: The centre of the rocker's bearing. With it, the damper's two points are needed.
        rocker_axis: A second point on the rocker's axis. Default: the axis is square to the rocker.
        damper_rocker: The damper's end on the rocker.
        damper_chassis: Its end on the chassis.

    >>> moved = femkit.HardPoints(tie_outer=[68, 560, 170])
    """

    lower_front: Point | None = None
    lower_rear: Point | None = None
    lower_outer: Point | None = None
    upper_front: Point | None = None
    upper_rear: Point | None = None
    upper_outer: Point | None = None
    tie_inner: Point | None = None
    tie_outer: Point | None = None
    rod_outer: Point | None = None
    rod_inner: Point | None = None
    wheel_centre: Point | None = None
    contact_patch: Point | None = None
    rocker_pivot: Point | None = None
    rocker_axis: Point | None = None
    damper_rocker: Point | None = None
    damper_chassis: Point | None = None


class WheelCase(Section):
    """One load case of the corner: a force at the tyre, or the car's accelerations in g.

    Args:
        force: The force of the road on the tyre, in axes that steer with the wheel.
        braking: The car's deceleration.
        driving: The car's acceleration.
        lateral: The acceleration in a bend. It is positive if this is the outside wheel, and negative for the inside.
        bump: The load on this wheel from the car's weight, over that at rest.
        reverse: With true, the car rolls backward, so that a braking force points forward.
        travel: The rise of the wheel's centre.
        rack: The motion of tie_inner along y.

    >>> trail_braking = femkit.WheelCase(braking=0.5, lateral=2.5, rack=-10)
    """

    force: Given[tuple[Force, Force, Force]] | None = None
    braking: Annotated[_InG, NotNegative] | None = None
    driving: Annotated[_InG, NotNegative] | None = None
    lateral: _InG | None = None
    bump: Annotated[_InG, NotNegative] | None = None
    reverse: bool = False
    travel: Length = 0.0
    rack: Length = 0.0

    def check(self) -> None:
        if self.force is not None:
            self.only("a force at the tyre", "force", "reverse", "travel", "rack")
        if self.braking and self.driving:
            raise InputError("braking and driving cannot go together. Remove one.")
        if self.force is not None and self.force[2] < 0:
            raise InputError("force pulls the tyre down, which a road cannot. Its z is upward, as is the wheel's load.")


class CaliperPlace(Section):
    """Where the pads grip the rotor of an outboard brake.

    Args:
        radius: The radius at which their friction acts.
        angle: Their place round the axle: 0 is ahead of it, 90 above, 180 behind and 270 below.
        offset: How far the rotor's middle lies inboard of the wheel's centre.

    >>> behind = femkit.CaliperPlace(radius=75, angle=180, offset=10)
    """

    radius: Size
    angle: Angle
    offset: Length = 0.0


class RodEnd(Section):
    """The rod ends of a Link. A wishbone's ball joint is taken to have the same rating and stiffness.

    Args:
        rating: The static radial load that its maker allows.
        thread: The size of its threaded shank, such as "M8" or "1/4-28". Default: it has none, as a spherical bearing.
        overhang: The length of that shank from the ball's centre to the lock nut.
        yield_strength: That of the shank.
        stiffness: Its stiffness along the link. Default: it is rigid.

    >>> end = femkit.RodEnd(rating="14 kN", thread="M8", overhang=22, yield_strength="600 MPa")
    """

    rating: Annotated[Force, Positive]
    thread: str | None = None
    overhang: Size | None = None
    yield_strength: Annotated[Pressure, Positive] | None = None
    stiffness: Annotated[Stiffness, Positive] | None = None

    def check(self) -> None:
        if self.given("thread", "overhang", "yield_strength"):
            self.needs("a threaded shank", "thread", "overhang", "yield_strength")
            with blame("thread"):
                thread(str(self.thread))


class Link(Section):
    """The round tube of a rod, or of both legs of a wishbone.

    Args:
        diameter: Its outside diameter.
        wall: The thickness of its wall. Default: it is solid.
        material: Its material. Give a welded one its strength as it is after welding.
        rod_end: Its rod ends. Default: they are not checked.
        fatigue_class: The range of stress in the tube that its ends bear for two million cycles. Default: that of a
            fillet weld round the tube, which is 40 MPa in steel and 14 MPa in aluminium.

    >>> tube = femkit.Link(diameter=16, wall=1.2, material={"name": "4130 normalised"})
    """

    diameter: Size
    wall: Size | None = None
    material: Material
    rod_end: RodEnd | None = None
    fatigue_class: Annotated[Pressure, Positive] | None = None

    def check(self) -> None:
        if self.wall and 2 * self.wall > self.diameter:
            raise InputError("wall is over half of the diameter. Leave it out for a solid bar.")


class Suspension(Section):
    """A double wishbone, and the corner's table of load cases.

    Args:
        points: The hard points. Beside a file, they replace or add to those in it.
        file: A file of hard points: an OptimumKinematics workbook, a Lotus Shark listing, or a CSV file or workbook.
        axle: Whether it is a front or a rear corner. It also chooses among the suspensions of a file.
        unit: The length unit of a file that states none. Default: it is told from the upright's size.
        forward: The axis of a file that points forward, such as "-x". Default: it is told from the pivots' names.
        rod_on: What carries the pushrod, the pullrod or the strut. Default: as the file says.
        camber: The camber at rest. A positive one leans the top outboard. Default: as the file says, or else 0.
        toe: The toe at rest. A positive one turns the front inboard. Default: as the file says, or else 0.
        driven: Whether a shaft drives this wheel. Default: at the rear it does.
        inboard_brakes: With true, the brake's torque goes through that shaft, and not through the upright.
        caliper: Where an outboard brake grips its rotor. The bearings and the parts need it.
        cases: The load cases, by their names. One with the name of a usual case changes that.
        usual_cases: With true, the usual cases of a Formula SAE car are added.
        max_travel: The wheel's travel in those that have a bump.
        max_rack: The rack's travel to either lock, for those. A front corner needs it.
        distance: The distance that the car is to last, from which the usual duty follows.
        blocks: A duty of your own: so many cycles between two cases, for the links and the parts.
        rolling: A duty of your own: the distance under each case, for the bearings and the hub.
        links: The tubes of "lower", "upper", "tie_rod" and "rod".
        min_safety_factor: A requirement on those links: against yield, against buckling, and on their rod ends.
        min_repeats: A requirement on their fatigue life, in repeats of the duty.

    >>> corner = femkit.load_study("fsae-suspension").changed({"suspension.cases.kerb.force": [0, 0, "4 kN"]})
    >>> femkit.run(corner).suspension.cases["kerb"].rod_n < 0
    True
    """

    points: HardPoints | None = None
    file: Given[Path] | None = None
    axle: Annotated[Literal["front", "rear"], AnyCase] = "front"
    unit: str | None = None
    forward: Annotated[Literal["x", "-x", "y", "-y", "z", "-z"], AnyCase] | None = None
    rod_on: Annotated[Literal["lower", "upper", "upright"], AnyCase] | None = None
    camber: Angle | None = None
    toe: Angle | None = None
    driven: bool | None = None
    inboard_brakes: bool = False
    caliper: CaliperPlace | None = None
    cases: dict[str, WheelCase] = {}
    usual_cases: bool = False
    max_travel: Annotated[Length, NotNegative] = 0.0
    max_rack: Annotated[Length, NotNegative] | None = None
    distance: Distance | None = None
    blocks: Many[Block] = ()
    rolling: Many[Rolling] = ()
    links: dict[Literal["lower", "upper", "tie_rod", "rod"], Link] = {}
    min_safety_factor: Annotated[Ratio, Positive] | None = None
    min_repeats: Times | None = None

    def check(self) -> None:
        if not self.given("points", "file"):
            raise InputError("there are no hard points. Add [suspension.points], or a file.")
        if self.unit is not None:
            units.convert(f"1 {self.unit}", units.LENGTH)
        if self.usual_cases and self.axle == "front" and self.max_rack is None:
            raise InputError("usual_cases at the front needs max_rack, as links often fail at full lock. Add it.")
        if self.distance and not self.usual_cases:
            raise InputError("distance needs usual_cases = true. Add it, or give blocks and rolling.")
        if self.inboard_brakes and self.caliper:
            raise InputError("inboard_brakes and caliper cannot go together. Remove one.")
        for key in self.given("min_safety_factor", "min_repeats"):
            if not self.links:
                raise InputError(f"{key} needs links to check. Add their tubes, as under [suspension.links.lower].")
        if self.min_repeats and not self.blocks and not self.distance:
            raise InputError("min_repeats needs a duty. Add blocks, or a distance.")

    def idle(self) -> dict[str, str]:
        found = {} if self.file else dict.fromkeys(("unit", "forward"), "without a file")
        found |= {} if self.usual_cases else dict.fromkeys(("max_travel", "max_rack"), "without usual_cases")
        return found | ({"distance": "beside blocks and rolling"} if self.blocks and self.rolling else {})

    @property
    def is_driven(self) -> bool:
        return self.axle == "rear" if self.driven is None else self.driven
