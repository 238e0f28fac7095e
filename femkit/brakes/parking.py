"""A spring-applied parking brake on the rear axle of a cart that stands nose downhill."""

import math
from dataclasses import dataclass
from typing import Annotated

from femkit.base import units
from femkit.base.errors import InputError
from femkit.base.inputs import (
    Angle,
    Count,
    Friction,
    Length,
    Many,
    Mass,
    NotNegative,
    Positive,
    Pressure,
    Ratio,
    Section,
    Size,
    Stiffness,
)


class PartMass(Section):
    """One of the masses on a parked cart.

    Args:
        name: What it is.
        mass: Its mass.
        height: The height of its centre above the road.
        behind_front: How far its centre is behind the front axle.

    >>> battery = femkit.PartMass(name="battery", mass="40 kg", height=300, behind_front=900)
    """

    name: str = ""
    mass: Mass
    height: Size
    behind_front: Length


class Spring(Section):
    """The coil spring of a parking brake.

    Args:
        wire: The diameter of the wire.
        inside_diameter: The inner diameter of the coils.
        coils: The number of active coils.
        shear_modulus: The shear modulus of the wire.

    >>> spring = femkit.Spring(wire=3, inside_diameter=18, coils=12, shear_modulus="79 GPa")
    """

    wire: Size
    inside_diameter: Size
    coils: Annotated[Ratio, Positive]
    shear_modulus: Annotated[Pressure, Positive]

    @property
    def rate(self) -> float:
        return self.shear_modulus * self.wire**4 / (8 * (self.inside_diameter + self.wire) ** 3 * self.coils)


@dataclass(frozen=True)
class ParkingBrakeResult:
    mass_kg: float
    cg_height_mm: float
    cg_behind_front_mm: float
    lever_gain: float
    spring_rate_n_per_m: float
    holding_torque_nm: float
    spring_limit_deg: float
    tyre_limit_deg: float
    tipping_limit_deg: float
    steepest_slope_deg: float
    governed_by: str  # spring, tyre or tipping
    slope_deg: float | None
    rate_needed_n_per_m: float | None
    holds: bool | None


class ParkingBrake(Section):
    """A spring-applied brake on the rear axle of a cart that stands nose downhill.

    Args:
        masses: The masses that make up the cart.
        wheelbase: The distance between its axles.
        wheel_radius: The radius of its wheels.
        tyre_friction: The coefficient of friction between its tyres and the road.
        disc_radius: The radius at which the pad acts on the disc.
        friction: The pad's coefficient of friction.
        faces: The number of friction faces.
        lever_radius: The radius at which the spring pulls on the caliper's lever.
        lever_angle: The angle through which that lever turns for the pad_travel.
        pad_travel: How far the pad moves for that angle.
        stretch: How far the spring is stretched while the brake is on.
        spring: The spring's sizes. Give this or spring_rate.
        spring_rate: The spring's rate.
        slope: A requirement: the angle of the slope on which the cart must hold.
        grade: That requirement as rise over run, such as "8.33 %".

    >>> brake = femkit.ParkingBrake(
    ...     masses=[femkit.PartMass(mass="130 kg", height=750, behind_front=500)], wheelbase=1000, wheel_radius=127,
    ...     tyre_friction=0.5, disc_radius=55, friction=0.45, lever_radius=38, lever_angle=80, pad_travel=2, stretch=5,
    ...     spring_rate="23 N/mm",
    ... )
    """

    masses: Many[PartMass]
    wheelbase: Size
    wheel_radius: Size
    tyre_friction: Annotated[Friction, Positive]
    disc_radius: Size
    friction: Annotated[Friction, Positive]
    faces: Count = 1
    lever_radius: Size
    lever_angle: Annotated[Angle, Positive]
    pad_travel: Size
    stretch: Size
    spring: Spring | None = None
    spring_rate: Stiffness | None = None
    slope: Annotated[Angle, NotNegative] | None = None
    grade: Annotated[Ratio, NotNegative] | None = None

    def check(self) -> None:
        self.one_of("spring", "spring_rate")
        if self.given("slope", "grade"):
            self.one_of("slope", "grade")
        if not self.masses:
            raise InputError("masses is empty. List each part's mass, height and behind_front.")
        if (self.slope or 0) >= math.pi / 2 or (self.grade or 0) > 2:
            raise InputError('that is a wall, not a slope. Write slope in degrees, or grade like "8.33 %".')

    def solve(self) -> ParkingBrakeResult:
        mass = sum(part.mass for part in self.masses)
        height, behind = (
            sum(part.mass * getattr(part, key) for part in self.masses) / mass for key in ("height", "behind_front")
        )
        if not 0 < behind < self.wheelbase:
            raise InputError(
                "masses: the centre of gravity is outside the wheelbase, so the cart tips on level ground."
            )
        gain = self.lever_radius * self.lever_angle / self.pad_travel
        rate = self.spring.rate if self.spring else float(self.spring_rate or 0)
        torque_per_rate = self.stretch * gain * self.friction * self.faces * self.disc_radius
        full_torque = mass * units.GRAVITY * self.wheel_radius  # on a vertical wall
        limits = {
            "spring": math.asin(min(rate * torque_per_rate / full_torque, 1)),
            "tyre": math.atan(self.tyre_friction * behind / (self.wheelbase + self.tyre_friction * height)),
            "tipping": math.atan(behind / height),
        }
        governs = min(limits, key=lambda name: limits[name])
        slope = self.slope if self.grade is None else math.atan(self.grade)
        return ParkingBrakeResult(
            mass * units.TO_KG,
            height,
            behind,
            gain,
            rate * units.TO_N_PER_M,
            rate * torque_per_rate * units.TO_NM,
            math.degrees(limits["spring"]),
            math.degrees(limits["tyre"]),
            math.degrees(limits["tipping"]),
            math.degrees(limits[governs]),
            governs,
            slope and math.degrees(slope),
            slope and full_torque * math.sin(slope) / torque_per_rate * units.TO_N_PER_M,
            None if slope is None else slope <= limits[governs],
        )
