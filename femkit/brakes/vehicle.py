"""From the vehicle to each wheel's loads, on a level road at the limit of grip."""

from dataclasses import dataclass
from typing import Annotated

from femkit.base import units
from femkit.base.arrays import Vector, as_vector
from femkit.base.errors import Cost, InputError, warn
from femkit.base.inputs import (
    Force,
    Friction,
    Mass,
    NotNegative,
    Positive,
    Ratio,
    Section,
    Size,
    SpecificHeat,
    Speed,
    Temperature,
    between,
)


@dataclass(frozen=True)
class VehicleResult:
    """Loads are per axle; forces, torques and rotors are per wheel."""

    mass_kg: float
    tyre_radius_mm: float
    deceleration_g: float
    front_axle_load_n: float
    rear_axle_load_n: float
    load_transfer_n: float
    front_wheel_load_n: float
    front_force_n: float
    rear_force_n: float
    front_torque_nm: float
    rear_torque_nm: float
    ideal_balance: float  # the front's share of the braking
    rear_lifts: bool
    bump_force_n: float  # on a front wheel
    cornering_load_n: float | None  # on the outer front wheel: vertical,
    cornering_force_n: float | None  # and sideways
    kinetic_energy_j: float | None
    front_energy_j: float | None
    front_rotor_energy_j: float | None
    rear_rotor_energy_j: float | None
    rotor_temperature_c: float | None  # a front rotor's mean after one stop, by energy balance
    puhn_temperature_c: float | None


class Vehicle(Section):
    """The car, from which each wheel's loads follow.

    Args:
        weight: The car's weight with its driver. Give this or mass.
        mass: The car's mass with its driver.
        wheelbase: The distance between the axles.
        cg_behind_front: How far the centre of gravity is behind the front axle.
        cg_height: How high the centre of gravity is above the road.
        track: The distance between the left and the right wheels. The cornering loads need it.
        tyre_friction: The coefficient of friction between the tyres and the road.
        tyre_radius: The rolling radius of the tyres.
        downforce: The aerodynamic downforce on the whole car.
        downforce_front: The share of that downforce which the front axle takes.
        roll_share_front: The share of the load transfer in a bend that the front axle takes, which follows from the
            springs and the anti-roll bars. Default: its share of the weight.
        bump_factor: The load on a front wheel in a bump, over its standing load.
        speed: The speed from which the car stops, for the energy of that stop.
        rotor_mass: The mass of one front rotor, for its mean temperature after the stop.
        rotor_specific_heat: The specific heat of that rotor.
        ambient: The temperature of that rotor before the stop.

    >>> car = femkit.Vehicle(
    ...     mass="255 kg", wheelbase=1550, cg_behind_front=800, cg_height=280, tyre_friction=1.4, tyre_radius=230
    ... )
    """

    weight: Annotated[Force, Positive] | None = None
    mass: Mass | None = None
    wheelbase: Size
    cg_behind_front: Size
    cg_height: Size
    track: Size | None = None
    tyre_friction: Annotated[Friction, Positive]
    tyre_radius: Size
    downforce: Annotated[Force, NotNegative] = 0.0
    downforce_front: Annotated[Ratio, between(0, 1)] = 0.5
    roll_share_front: Annotated[Ratio, between(0, 1)] | None = None
    bump_factor: Annotated[Ratio, Positive] = 3.0
    speed: Speed | None = None
    rotor_mass: Mass | None = None
    rotor_specific_heat: SpecificHeat = "486 J/(kg*K)"
    ambient: Temperature = "25 °C"

    def check(self) -> None:
        if not self.given("weight", "mass"):
            raise InputError("the car has no weight. Give weight or mass.")
        if self.cg_behind_front >= self.wheelbase:
            raise InputError(
                "cg_behind_front is past the rear axle. Make it less than wheelbase; bare lengths are in mm."
            )
        if self.rotor_mass is not None:
            self.needs("a rotor's temperature", "speed")

    def idle(self) -> dict[str, str]:
        found = {} if self.downforce else {"downforce_front": "without downforce"}
        if self.track is None:
            found["roll_share_front"] = "without track"
        if self.rotor_mass is None:
            found |= dict.fromkeys(("rotor_specific_heat", "ambient"), "without rotor_mass")
        return found

    def solve(self) -> VehicleResult:
        weight, mass = self._weight_and_mass()
        total, grip = weight + self.downforce, self.tyre_friction
        standing = weight * (1 - self.cg_behind_front / self.wheelbase)
        rolling = standing + self.downforce * self.downforce_front
        front = rolling + grip * total * self.cg_height / self.wheelbase
        lifts = front >= total
        if lifts:
            warn(
                "The rear wheels lift before the tyres slide. The front is given the whole load at full grip, "
                "which is on the safe side for strength.",
                Cost.NOTE,
            )
            front = total
        share, force, rear_force = front / total, grip * front / 2, grip * (total - front) / 2
        outer = (
            None
            if self.track is None
            else min(rolling / 2 + grip * total * self._roll_share * self.cg_height / self.track, rolling)
        )
        energy = None if self.speed is None else mass * self.speed**2 / 2 * units.TO_J
        per_kg = (
            None if energy is None or self.rotor_mass is None else energy * share / 2 / (self.rotor_mass * units.TO_KG)
        )
        return VehicleResult(
            mass_kg=mass * units.TO_KG,
            tyre_radius_mm=float(self.tyre_radius),
            deceleration_g=grip * total / weight,
            front_axle_load_n=front,
            rear_axle_load_n=total - front,
            load_transfer_n=front - rolling,
            front_wheel_load_n=front / 2,
            front_force_n=force,
            rear_force_n=rear_force,
            front_torque_nm=force * self.tyre_radius * units.TO_NM,
            rear_torque_nm=rear_force * self.tyre_radius * units.TO_NM,
            ideal_balance=share,
            rear_lifts=lifts,
            bump_force_n=(self.bump_factor * standing + rolling - standing) / 2,
            cornering_load_n=outer,
            cornering_force_n=outer and grip * outer,
            kinetic_energy_j=energy,
            front_energy_j=energy and energy * share,
            front_rotor_energy_j=energy and energy * share / 2,
            rear_rotor_energy_j=energy and energy * (1 - share) / 2,
            rotor_temperature_c=None if per_kg is None else self.ambient + per_kg / (self.rotor_specific_heat * 1e-6),
            puhn_temperature_c=None if per_kg is None else self.ambient + 0.0024 * per_kg - 17.8,
        )

    def tyre_force(self, axle: str, forward: float, lateral: float, bump: float, drives: bool) -> Vector:
        """Of the road on a left tyre, at these accelerations in g. `lateral` is positive if that is the outside one.

        The tyres share the car's forces as they share its load. But an axle that `drives` does so alone, and each axle
        takes at least its weight's share of a bend, or the car would spin. A bump adds to this wheel alone.
        """
        if lateral and self.track is None:
            raise InputError("a bend needs vehicle.track. Add it.")
        weight = self._weight_and_mass()[0]
        total, standing = weight + self.downforce, weight * (1 - self.cg_behind_front / self.wheelbase)
        front = standing + self.downforce * self.downforce_front - weight * forward * self.cg_height / self.wheelbase
        on_the_axle, roll_share = min(max(front, 0), total), self._roll_share
        if axle == "rear":
            standing, on_the_axle, roll_share = weight - standing, total - on_the_axle, 1 - roll_share
        transfer = roll_share * weight * lateral * self.cg_height / (self.track or 1)
        load = min(max(on_the_axle / 2 + transfer, 0), on_the_axle)
        of_the_axle, share = load / on_the_axle if load else 0.0, on_the_axle / total
        along = weight * forward * (1 if drives else share) * of_the_axle
        sideways = -weight * lateral * max(share, standing / weight) * of_the_axle
        return as_vector((along, sideways, max(load + (bump - 1) * standing / 2, 0)))

    @property
    def _roll_share(self) -> float:
        return 1 - self.cg_behind_front / self.wheelbase if self.roll_share_front is None else self.roll_share_front

    def _weight_and_mass(self) -> tuple[float, float]:
        weight = self.weight or (self.mass or 0) * units.GRAVITY
        mass = self.mass or weight / units.GRAVITY
        if abs(mass * units.GRAVITY / weight - 1) > 0.03:
            warn(
                "vehicle.weight and vehicle.mass disagree. Forces follow the weight and energies the mass; "
                "give only one."
            )
        if self.tyre_radius < 30 or self.wheelbase < 200 or self.cg_height < 10:
            warn('The vehicle is implausibly small. Bare lengths are in mm; write "1.5 m" for metres.')
        return float(weight), float(mass)
