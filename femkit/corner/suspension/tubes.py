"""The links as beams. A leg is pinned at its pivot, and joins the other leg rigidly at the ball joint."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from femkit.base.arrays import Array, norm, unit
from femkit.base.errors import blame
from femkit.corner.suspension.linkage import Pose
from femkit.corner.suspension.results import ARMS, MEMBERS, link_of
from femkit.corner.suspension.settings import Link


@dataclass(frozen=True)
class Tube:
    diameter: float
    bore: float

    @classmethod
    def of(cls, link: Link) -> "Tube":
        return cls(link.diameter, link.diameter - 2 * link.wall if link.wall else 0.0)

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.diameter**2 - self.bore**2)

    @property
    def second_moment(self) -> float:
        return math.pi / 64 * (self.diameter**4 - self.bore**4)

    @property
    def section_modulus(self) -> float:
        return 2 * self.second_moment / self.diameter

    def stress(self, force: float, moment: float) -> float:
        return abs(force) / self.area + moment / self.section_modulus


class Tubes:
    """Those that the study gives."""

    def __init__(self, links: Mapping[Any, Link]) -> None:
        self.links, self._moduli = links, {}
        for name, link in links.items():
            with blame(f"links.{name}"):
                self._moduli[name] = link.material.properties()["youngs_modulus"]

    def has(self, member: str) -> bool:
        return link_of(member) in self.links

    def end_flexibility(self, name: str) -> float:
        """Of one rod end of a link."""
        end = self.links[name].rod_end if name in self.links else None
        return 1 / end.stiffness if end and end.stiffness else 0.0

    def flexibility(self, pose: Pose, member: str) -> Array:
        """From a force on its inner end to that end's give. A leg with no tube is a slender one, of any size."""
        inner, outer = (pose.points[name] for name in MEMBERS[member])
        length, along = norm(outer - inner), np.outer(*[unit(outer - inner)] * 2)
        if not self.has(member):
            return length**3 * (np.eye(3) - along)
        name = link_of(member)
        tube, modulus = Tube.of(self.links[name]), self._moduli[name]
        ends = (1 if name in ARMS else 2) * self.end_flexibility(name) * np.eye(3)
        bending = length**3 / (3 * modulus * tube.second_moment)
        return length / (modulus * tube.area) * along + bending * (np.eye(3) - along) + ends
