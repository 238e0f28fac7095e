"""Sizing a drum brake: for each lining the least shoe or lever that gives the torque, ranked."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from femkit.base import units
from femkit.base.errors import Cost, InputError, suggest, warn
from femkit.base.inputs import (
    Angle,
    AnyCase,
    Area,
    Duration,
    Force,
    Friction,
    Inertia,
    Length,
    Mass,
    Names,
    NotNegative,
    Positive,
    Pressure,
    Section,
    Size,
    SpecificHeat,
    Speed,
    Spin,
    Temperature,
    Torque,
)
from femkit.brakes.linings import LININGS, Lining
from femkit.brakes.shoes import LongShoe, ShortShoe

_LEADING = {"leading_trailing": (True, False), "two_leading": (True, True), "leading": (True,), "trailing": (False,)}
_LONG = ("pivot_distance", "actuation_arm", "start_angle", "end_angle", "width", "force_angle")
_SHORT = ("normal_arm", "friction_arm", "lever", "max_area")


@dataclass(frozen=True)
class Design:
    """Sizes are None where the shoe locks itself. Values per shoe are in the order of `shoes`."""

    lining: str
    obsolete: bool
    friction: float
    self_locking: bool
    rejected: tuple[str, ...] = ()  # why it will not do
    width_mm: float | None = None
    width_at_max_force_mm: float | None = None  # that the largest force would load to the lining's limit
    lever_mm: float | None = None
    area_mm2: float | None = None
    force_n: float | None = None
    pressure_mpa: float | None = None
    shoe_torque_nm: tuple[float, ...] = ()
    pin_reaction_n: tuple[float, ...] = ()


@dataclass(frozen=True)
class DrumBrakeResult:
    shoe: str
    design_friction: str
    torque_nm: float
    rubbing_speed_m_per_s: float | None
    temperature_rise_c: float | None
    chosen: Design
    lowest: tuple[Design, ...]  # each lining at its lowest friction, best design first
    best: tuple[Design, ...]  # each at its highest, which a real lining does not promise


class OwnLining(Section):
    """A drum brake's lining that is not in the table.

    Args:
        name: Its name in the report.
        friction: Its lowest coefficient of friction.
        highest_friction: Its highest coefficient of friction, at which the brake must not lock itself. Default: the
            lowest.
        max_pressure: The highest pressure that it bears.
        max_temperature: The highest temperature that it bears.
        max_speed: The highest rubbing speed that it bears.

    >>> lining = femkit.OwnLining(friction=0.35, max_pressure="1 MPa")
    """

    name: str = "own lining"
    friction: Annotated[Friction, Positive]
    highest_friction: Friction | None = None
    max_pressure: Annotated[Pressure, Positive]
    max_temperature: Temperature | None = None
    max_speed: Speed | None = None

    def check(self) -> None:
        if self.highest_friction is not None and self.highest_friction < self.friction:
            raise InputError("highest_friction is below friction, which is the lowest. Swap them.")


class DrumBrake(Section):
    """A drum brake, sized for each lining.

    Args:
        shoe: A long shoe lies inside the drum and turns on a pivot. A short one is a block on a lever outside the drum.
        shoes: Which shoes lead and which trail. A leading shoe is dragged onto the drum by its own friction. Default:
            "leading_trailing" for long shoes, and "trailing" for a short one.
        rotation: In reverse, the leading shoes trail and the trailing ones lead.
        radius: The drum's radius.
        max_force: The most force that can press on a shoe.
        torque: The braking torque that is wanted. Give this or stop_time.
        stop_time: The time in which the drum is to stop.
        speed: The drum's speed before the stop.
        drum_mass: The mass that is stopped, taken as a solid disc of the drum's radius. Give this or inertia.
        inertia: The moment of inertia that is stopped.
        brake_mass: The mass that takes the heat of the stop.
        specific_heat: The specific heat of that mass.
        ambient: The temperature before the stop.
        design_friction: Whether the brake is sized for each lining's lowest friction, which is safe, or for its best.
        linings: The names of the linings in the table to choose from. Default: all, or none beside a lining of your
            own.
        lining: A lining of your own.
        pivot_distance: The distance from the drum's centre to a long shoe's pivot.
        actuation_arm: The arm about that pivot of the force on a long shoe.
        start_angle: The angle from the pivot at which a long shoe's lining starts. Default: 0.
        end_angle: The angle from the pivot at which that lining ends.
        force_angle: The angle of the force on a long shoe, for the pivot's reaction. Default: it is square to the
            diameter about which the shoes are mirrored.
        width: The width of a long shoe. Default: the least that will do.
        normal_arm: The arm of a short shoe's normal force about its lever's pivot.
        friction_arm: The arm of a short shoe's friction about that pivot.
        lever: The length of that lever. Default: the least that will do.
        max_area: The largest area that a short shoe may have.

    >>> drum = femkit.DrumBrake(
    ...     shoe="long", radius=150, max_force="2 kN", torque="500 N*m",
    ...     pivot_distance=120, actuation_arm=210, end_angle=120,
    ... )
    """

    shoe: Annotated[Literal["long", "short"], AnyCase]
    shoes: Annotated[Literal["leading_trailing", "two_leading", "leading", "trailing"], AnyCase] | None = None
    rotation: Annotated[Literal["forward", "reverse"], AnyCase] = "forward"
    radius: Size
    max_force: Annotated[Force, Positive]
    torque: Annotated[Torque, Positive] | None = None
    stop_time: Annotated[Duration, Positive] | None = None
    speed: Annotated[Spin, Positive] | None = None
    drum_mass: Mass | None = None
    inertia: Inertia | None = None
    brake_mass: Mass | None = None
    specific_heat: SpecificHeat = "0.12 Btu/(lb*°F)"
    ambient: Temperature = "21 °C"
    design_friction: Annotated[Literal["lowest", "best"], AnyCase] = "lowest"
    linings: Names | None = None
    lining: OwnLining | None = None
    pivot_distance: Size | None = None
    actuation_arm: Size | None = None
    start_angle: Annotated[Angle, NotNegative] | None = None
    end_angle: Angle | None = None
    force_angle: Angle | None = None
    width: Size | None = None
    normal_arm: Size | None = None
    friction_arm: Annotated[Length, NotNegative] | None = None
    lever: Size | None = None
    max_area: Area | None = None

    def check(self) -> None:
        if unused := self.given(*(_SHORT if self.shoe == "long" else _LONG)):
            raise InputError(f"{unused[0]} would have no effect on a {self.shoe} shoe. Remove it.")
        if self.one_of("torque", "stop_time") == "stop_time" or self.brake_mass is not None:
            self.needs("a stop", "speed")
            self.one_of("drum_mass", "inertia")
        for name in self.linings or ():
            if name.lower() not in LININGS:
                raise InputError(f'there is no lining "{name}". {suggest(name, LININGS)}')
        if self.shoe == "short":
            self.needs("a short shoe", "normal_arm", "friction_arm", "max_area")
            if len(self._leading) > 1:
                raise InputError('a short shoe is single. Set shoes = "leading" or "trailing".')
            return
        self.needs("a long shoe", "pivot_distance", "actuation_arm", "end_angle")
        if (self.pivot_distance or 0) >= self.radius:
            raise InputError("the pivot is outside the drum. Make pivot_distance less than radius.")
        if (self.end_angle or 0) <= (self.start_angle or 0) or (self.end_angle or 0) > math.pi:
            raise InputError("the lining must run from start_angle up to an end_angle of at most 180 degrees.")

    def idle(self) -> dict[str, str]:
        found = {} if self.brake_mass else {"specific_heat": "without brake_mass"}
        if not self.given("stop_time", "brake_mass"):
            found |= dict.fromkeys(("drum_mass", "inertia"), "without stop_time or brake_mass")
        if self.lining is not None and self.speed is None:
            found["lining.max_speed"] = "without speed"
        if self.lining is not None and not self.linings and self.lining.max_temperature is None:
            found["ambient"] = "without the lining's max_temperature"
        return found

    @property
    def _leading(self) -> tuple[bool, ...]:
        shoes = self.shoes or ("leading_trailing" if self.shoe == "long" else "trailing")
        return tuple(leading == (self.rotation == "forward") for leading in _LEADING[shoes])

    def solve(self) -> DrumBrakeResult:
        inertia = self.inertia or (self.drum_mass or 0) * self.radius**2 / 2
        torque = self.torque or inertia * (self.speed or 0) / (self.stop_time or 1)
        rise = self.brake_mass and inertia * (self.speed or 0) ** 2 / 2 / (self.specific_heat * self.brake_mass)
        rankings = {
            basis: tuple(
                sorted(
                    (self._design(lining, end, torque, rise) for lining in self._linings()),
                    key=lambda d: (bool(d.rejected), d.obsolete, d.width_mm or d.lever_mm or math.inf, d.force_n or 0),
                )
            )
            for end, basis in enumerate(("lowest", "best"))
        }
        chosen = rankings[self.design_friction][0]
        if chosen.rejected:
            raise InputError(
                "no lining can do this duty. Relax a bound, or enlarge the brake."
                + "".join(f"\n  {d.lining}: {'; '.join(d.rejected)}" for d in rankings[self.design_friction])
            )
        if chosen.obsolete:
            warn(f'Only asbestos linings can do this duty, and they are obsolete. "{chosen.lining}" is shown.')
        if self.speed is None or rise is None:
            warn(
                "The linings' speed or temperature limits were not checked. Give speed, drum_mass and brake_mass.",
                Cost.UNSAFE,
            )
        return DrumBrakeResult(
            self.shoe,
            self.design_friction,
            torque * units.TO_NM,
            self.speed and self.speed * self.radius / 1000,
            rise,
            chosen,
            **rankings,
        )

    def _linings(self) -> list[Lining]:
        listed = [LININGS[name.lower()] for name in self.linings or (() if self.lining else LININGS)]
        if own := self.lining:
            listed.append(
                Lining(
                    own.name,
                    (own.friction, own.highest_friction or own.friction),
                    own.max_pressure,
                    math.inf if own.max_temperature is None else own.max_temperature,
                    math.inf if own.max_speed is None else own.max_speed,
                )
            )
        return listed

    def _design(self, lining: Lining, end: int, torque: float, rise: float | None) -> Design:
        blank = Design(lining.name, lining.obsolete, float(lining.friction[end]), False)
        found = (self._long if self.shoe == "long" else self._short)(blank, lining, torque)
        speed, hottest = (self.speed or 0) * self.radius, self.ambient + (rise or 0)
        force, pressure, faults = found.force_n or 0, found.pressure_mpa or 0, []
        if found.self_locking:
            faults.append(f"locks itself at friction {lining.friction[1]:g}")
        if force > self.max_force * (1 + 1e-9):
            faults.append(f"needs {force:.5g} N, over {self.max_force:.5g}")
        if pressure > lining.max_pressure * (1 + 1e-9):
            faults.append(f"pressure {pressure:.3g} MPa, over {lining.max_pressure:.3g}")
        if speed > lining.max_speed:
            faults.append(f"rubs at {speed / 1000:.3g} m/s, over {lining.max_speed / 1000:.3g}")
        if hottest > lining.max_temperature:
            faults.append(f"reaches {hottest:.0f} °C, over {lining.max_temperature:.0f}")
        return replace(found, rejected=tuple(faults))

    def _long(self, blank: Design, lining: Lining, torque: float) -> Design:
        assert self.pivot_distance and self.actuation_arm and self.end_angle
        shoe = LongShoe(self.radius, self.pivot_distance, self.actuation_arm, self.start_angle or 0, self.end_angle)
        friction = blank.friction
        if min(shoe.force(lining.friction[1], leading) for leading in self._leading) <= 0:
            return replace(blank, self_locking=True)
        per_newton = [1 / shoe.force(friction, leading) for leading in self._leading]  # pressure times width
        force = torque / (shoe.torque(friction) * sum(per_newton))
        width = self.width or force * max(per_newton) / lining.max_pressure
        # With the shoes mirrored about a diameter, the force acts square to that diameter.
        angle = math.acos(min(shoe.arm / (2 * shoe.pivot), 1)) if self.force_angle is None else self.force_angle
        return replace(
            blank,
            width_mm=float(width),
            force_n=force,
            pressure_mpa=force * max(per_newton) / width,
            width_at_max_force_mm=self.max_force * max(per_newton) / lining.max_pressure,
            shoe_torque_nm=tuple(force * each * shoe.torque(friction) * units.TO_NM for each in per_newton),
            pin_reaction_n=tuple(
                force * each * shoe.pin_reaction(friction, leading, angle)
                for each, leading in zip(per_newton, self._leading)
            ),
        )

    def _short(self, blank: Design, lining: Lining, torque: float) -> Design:
        assert self.normal_arm and self.friction_arm is not None and self.max_area
        shoe, (leading,) = ShortShoe(self.radius, self.normal_arm, self.friction_arm), self._leading
        if shoe.moment(lining.friction[1], leading) <= 0:
            return replace(blank, self_locking=True)
        normal = torque / (blank.friction * self.radius)
        moment = normal * shoe.moment(blank.friction, leading)
        lever = self.lever or max(moment / self.max_force, self.normal_arm + self.radius)  # it must clear the drum
        area = min(normal / lining.max_pressure, self.max_area)
        return replace(
            blank,
            lever_mm=float(lever),
            area_mm2=float(area),
            force_n=moment / lever,
            pressure_mpa=normal / area,
            shoe_torque_nm=(torque * units.TO_NM,),
            pin_reaction_n=(math.hypot(normal - moment / lever, blank.friction * normal),),
        )
