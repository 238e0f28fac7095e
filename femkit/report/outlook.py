"""Which way is up in a part's pictures, and from which sides it is seen."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from femkit.base.arrays import Array, Vector, across, as_vector, norm, unit
from femkit.report.settings import ReportOptions
from femkit.report.tables import direction

# With z up: from in front and above, and from behind and below. Opposite ones would be mirror images of a part that is
# seen through.
_CORNERS = np.array([[0.55, -0.75, 0.6], [0.75, 0.6, -0.45]])


@dataclass(frozen=True)
class Outlook:
    up: Vector | None = None  # None leaves it to each picture
    views: tuple[Vector, ...] = ()  # the study's own, toward the eye

    @classmethod
    def of(cls, inputs: dict[str, Any], placement: Any = None) -> "Outlook":
        options = ReportOptions(**inputs.get("report", {}))
        return cls(options.up or (placement and placement.rotation[2]), options.views)

    @property
    def upright(self) -> Array:
        return np.array(self.up or (0, 0, 1), float)

    def sides(self) -> list[Array]:
        """The study's views, or else two corners."""
        if self.views:
            return [np.array(each) for each in self.views]
        up = self.upright
        right = unit(next(each for each in across(np.eye(3), up) if norm(each) > 0.5))
        return list(_CORNERS @ np.array([right, np.cross(up, right), up]))

    def for_a_page(self) -> dict[str, Any]:
        """As viewer.js takes it."""
        views = [{"name": direction(eye), "eye": as_vector(eye)} for eye in self.views or np.eye(3)]
        return {"up": as_vector(self.upright), "home": as_vector(self.sides()[0]), "views": views}
