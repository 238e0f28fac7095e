"""A hydraulic disc brake, from the pads to the pedal."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from femkit.base.errors import Cost, InputError, warn
from femkit.base.inputs import Angle, Count, Force, Many, Positive, Ratio, Size, between
from femkit.brakes.pads import Clamping, Clutch

# Commercial bores in mm, from the appendices of Oliveira (2012).
MASTER_CYLINDERS = (15.88, 17.46, 19.05, 20.64, 22.23, 23.81, 25.4, 26.99, 28.58, 31.8, 34.92, 38.1)
PISTONS = (45.0, 46.0, 48.0, 51.0, 52.0, 54.0, 57.0, 60.0, 60.5, 66.0)


def area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Hydraulics:
    piston_diameter_mm: float
    master_cylinder_mm: float
    line_pressure_mpa: float
    pedal_force_n: float


@dataclass(frozen=True)
class DiscBrakeResult(Clamping):
    piston_diameter_mm: float | None = None
    line_pressure_mpa: float | None = None
    master_cylinder_mm: float | None = None
    pedal_force_n: float | None = None  # at which this axle reaches its torque
    pedal_travel_mm: float | None = None
    choices: tuple[Hydraulics, ...] = ()  # nearest to the wanted pedal force first
    rear: "DiscBrakeResult | None" = None
    locks_first: str | None = None
    bias_for_both: float | None = None  # the balance bar setting at which both axles lock together


class Caliper(Clutch):
    """The rear brake of a DiscBrake. It takes the arguments of Clutch too, with two faces.

    Args:
        piston_diameter: The diameter of each piston.
        pistons: The number of pistons on one side of the disc.
        efficiency: The share of the pistons' force that reaches the pads.
        master_cylinder: The diameter of the master cylinder.
        calipers: The number of such calipers that the master cylinder feeds, for the pedal's travel.
        piston_travel: How far the pistons of both sides together travel to reach the disc, for the pedal's travel.

    >>> rear = femkit.Caliper(torque="90 N*m", friction=0.4, inner_radius=70, outer_radius=95, arc=40)
    """

    faces: Count = 2
    arc: Annotated[Angle, Positive]
    piston_diameter: Size | None = None
    pistons: Count = 1
    efficiency: Annotated[Ratio, Positive, between(0, 1)] = 1.0
    master_cylinder: Size | None = None
    calipers: Count = 2
    piston_travel: Size | None = None

    def idle(self) -> dict[str, str]:
        return {} if self.piston_travel else {"calipers": "without piston_travel"}

    def line_pressure(self, piston: float) -> float:
        return self.clamping().clamp_force_n / (self.efficiency * self.pistons * area(piston))

    def at_pedal(self, piston: float | None, master: float | None, lever: float | None) -> DiscBrakeResult:
        """`lever` is the force on this master cylinder over the force on the pedal."""
        found = DiscBrakeResult(**vars(self.clamping()))
        if piston is None:
            return found
        pressure = self.line_pressure(piston)
        found = replace(found, piston_diameter_mm=float(piston), line_pressure_mpa=pressure)
        if master is None or lever is None:
            return found
        stroke = self.piston_travel and self.calipers * self.pistons * area(piston) * self.piston_travel / area(master)
        return replace(
            found,
            master_cylinder_mm=float(master),
            pedal_force_n=pressure * area(master) / lever,
            pedal_travel_mm=stroke and stroke * lever,
        )


class DiscBrake(Caliper):
    """A hydraulic disc brake, from the pads to the pedal. It takes the arguments of Caliper and Clutch too.

    Args:
        pedal_ratio: The force on the master cylinder over the force on the pedal.
        pedal_force: The force that the driver is to need. With it, the cylinders that are left out are chosen.
        master_cylinders: The diameters of master cylinder to choose from. Default: commercial ones.
        piston_diameters: The diameters of piston to choose from. Default: commercial ones.
        rear: The rear brake, on the same master cylinder or on its own. Each torque is then the one that locks its
            wheel.
        bias: The share of the pedal's force that a balance bar gives to the front master cylinder.

    >>> brake = femkit.DiscBrake(
    ...     torque="@vehicle.front_torque_nm", friction=0.4, inner_radius=70, outer_radius=95, arc=40
    ... )
    """

    pedal_ratio: Annotated[Ratio, Positive] | None = None
    pedal_force: Annotated[Force, Positive] | None = None
    master_cylinders: Many[Size] = MASTER_CYLINDERS
    piston_diameters: Many[Size] = PISTONS
    rear: Caliper | None = None
    bias: Annotated[Ratio, between(0.01, 0.99)] | None = None

    def check(self) -> None:
        super().check()
        if self.given("master_cylinder", "pedal_force", "rear"):
            self.needs("the pedal", "pedal_ratio")
        if self.pedal_force is None and self.given("master_cylinder", "rear", "piston_travel"):
            self.needs("a pedal with no pedal_force to choose sizes for", "piston_diameter", "master_cylinder")
        if not self.master_cylinders or not self.piston_diameters:
            raise InputError("there are no sizes to choose from. List some, or remove the empty list.")
        if self.rear is not None and self.rear.piston_diameter is None:
            raise InputError("the rear brake needs piston_diameter. Add it.")
        if self.rear is not None and (self.rear.master_cylinder is None) != (self.bias is None):
            raise InputError("a balance bar needs both bias and the rear's own master_cylinder. Give both, or neither.")

    def idle(self) -> dict[str, str]:
        found = super().idle()
        if not self.given("piston_diameter", "pedal_force"):
            found |= dict.fromkeys(("pistons", "efficiency"), "without piston_diameter or pedal_force")
        if not self.given("master_cylinder", "pedal_force"):
            found |= dict.fromkeys(("pedal_ratio", "bias"), "without master_cylinder or pedal_force")
        for size in ("master_cylinder", "piston_diameter"):
            if self.pedal_force is None or self.given(size):
                found[f"{size}s"] = f"unless pedal_force is given and {size} is left out"
        if self.rear is not None and None in (self.piston_travel, self.rear.piston_travel):
            keys = ("piston_travel", "calipers", "rear.piston_travel", "rear.calipers")
            found |= dict.fromkeys(keys, "unless the front and the rear both have piston_travel")
        return found

    def solve(self) -> DiscBrakeResult:
        lever = self.pedal_ratio and self.pedal_ratio * (self.bias or 1)
        choices, piston, master = self._choices(lever or 1), self.piston_diameter, self.master_cylinder
        if choices:
            piston, master = choices[0].piston_diameter_mm, choices[0].master_cylinder_mm
        front = replace(self.at_pedal(piston, master, lever), choices=choices)
        return front if self.rear is None else self._with_rear(front, self.rear)

    def _choices(self, lever: float) -> tuple[Hydraulics, ...]:
        wanted = self.pedal_force
        if wanted is None:
            return ()
        pairs = [
            Hydraulics(
                float(piston),
                float(master),
                self.line_pressure(piston),
                self.line_pressure(piston) * area(master) / lever,
            )
            for piston in ([self.piston_diameter] if self.piston_diameter else self.piston_diameters)
            for master in ([self.master_cylinder] if self.master_cylinder else self.master_cylinders)
        ]
        pairs.sort(key=lambda pair: abs(pair.pedal_force_n - wanted))
        if abs(pairs[0].pedal_force_n / wanted - 1) > 0.15:
            warn(f"No cylinder size comes near a pedal force of {wanted:.0f} N. Change pedal_ratio or the pistons.")
        return tuple(pairs[:10])

    def _with_rear(self, front: DiscBrakeResult, caliper: Caliper) -> DiscBrakeResult:
        """Each torque is taken as the one that locks its wheel."""
        assert self.pedal_ratio and front.pedal_force_n is not None
        rear = caliper.at_pedal(
            caliper.piston_diameter,
            caliper.master_cylinder or front.master_cylinder_mm,
            self.pedal_ratio * (1 - (self.bias or 0)),
        )
        assert rear.pedal_force_n is not None
        first = "front" if front.pedal_force_n <= rear.pedal_force_n else "rear"
        if first == "rear":
            warn("The rear wheels lock first, which makes the car spin. Move the balance forward.", Cost.FAILURE)
        pushes = front.pedal_force_n * (self.bias or 0), rear.pedal_force_n * (1 - (self.bias or 0))
        travel = front.pedal_travel_mm and rear.pedal_travel_mm and front.pedal_travel_mm + rear.pedal_travel_mm
        return replace(
            front,
            rear=replace(rear, pedal_travel_mm=travel),
            pedal_travel_mm=travel,
            locks_first=first,
            bias_for_both=pushes[0] / sum(pushes) if self.bias and sum(pushes) else None,
        )
