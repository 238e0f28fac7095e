"""A drum brake's shoes (after Shigley). A leading shoe is one that friction pulls into the drum."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class LongShoe:
    """A pivoted internal shoe. Angles run from the line through the drum's centre and the pivot."""

    radius: float
    pivot: float  # from the drum's centre
    arm: float  # of the actuating force about the pivot
    start: float
    end: float

    @property
    def _peak(self) -> float:
        """The sine where the pressure is highest."""
        return math.sin(min(max(math.pi / 2, self.start), self.end))

    @property
    def _integrals(self) -> tuple[float, float, float]:
        """Of sin θ, sin θ cos θ and sin² θ."""
        a, b = self.start, self.end
        return (
            math.cos(a) - math.cos(b),
            (math.sin(b) ** 2 - math.sin(a) ** 2) / 2,
            (b - a) / 2 - (math.sin(2 * b) - math.sin(2 * a)) / 4,
        )

    def force(self, friction: float, leading: bool) -> float:
        """The actuating force for a peak pressure times width of one. Not positive if the shoe locks itself."""
        sine, mixed, square = self._integrals
        dragging = friction * (self.radius * sine - self.pivot * mixed)
        return self.radius * (self.pivot * square + (-dragging if leading else dragging)) / (self._peak * self.arm)

    def torque(self, friction: float) -> float:
        """For a peak pressure times width of one."""
        return friction * self.radius**2 * self._integrals[0] / self._peak

    def pin_reaction(self, friction: float, leading: bool, force_angle: float) -> float:
        """For a peak pressure times width of one. `force_angle` is the force's from the normal to the pivot line."""
        _, mixed, square = self._integrals
        drag, force = friction if leading else -friction, self.force(friction, leading)
        return math.hypot(
            self.radius / self._peak * (mixed - drag * square) - force * math.sin(force_angle),
            self.radius / self._peak * (square + drag * mixed) - force * math.cos(force_angle),
        )


@dataclass(frozen=True)
class ShortShoe:
    """An external block on a lever, short enough for its pressure to be uniform."""

    radius: float
    normal_arm: float  # about the lever's pivot
    friction_arm: float

    def moment(self, friction: float, leading: bool) -> float:
        """About the pivot, for a normal force of one. Not positive if the shoe locks itself."""
        return self.normal_arm + (-1 if leading else 1) * friction * self.friction_arm
