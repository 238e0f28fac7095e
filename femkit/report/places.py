"""Where the margins are found: numbers on a picture of the part, to which their table links."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from femkit.base.arrays import Vector
from femkit.base.requirement import Margin, worst_first


@dataclass(frozen=True)
class Place:
    number: int
    at: Vector
    is_on_the_part: bool  # and so in its own axes; else it is on the linkage, in the car's
    margins: tuple[Margin, ...]  # the worst first


def places_of(margins: Sequence[Margin]) -> list[Place]:
    """Margins that lie within a millimetre share one. The worst has the number 1."""
    found: dict[tuple[bool, Vector], list[Margin]] = {}
    for margin in sorted(margins, key=worst_first):
        if at := margin.at_mm:
            kind = margin.is_on_the_part
            near = (key for key in found if key[0] == kind and math.dist(key[1], at) < 1)
            found.setdefault(next(near, (kind, at)), []).append(margin)
    return [Place(count, at, kind, tuple(own)) for count, ((kind, at), own) in enumerate(found.items(), 1)]
