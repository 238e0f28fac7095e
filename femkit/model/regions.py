"""The selectors under [regions]."""

from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.base.inputs import Direction, Given, Length, Names, Point, Section, Size


class Plane(Section):
    """A plane, for a Region.

    Args:
        x: The plane at this x. Give one of x, y, z and normal.
        y: The plane at this y.
        z: The plane at this z.
        normal: The direction that is square to a slanted plane.
        through: A point in a slanted plane.

    >>> slanted = femkit.Plane(normal=[0, 1, 1], through=[0, 0, 20])
    """

    x: Length | None = None
    y: Length | None = None
    z: Length | None = None
    normal: Direction | None = None
    through: Point | None = None

    def check(self) -> None:
        key = self.one_of("x", "y", "z", "normal")
        if key == "normal":
            self.needs("a plane with a normal", "through")
        else:
            self.only(f"a plane at {key}", key)

    @property
    def normal_and_point(self) -> tuple[Array, Array]:
        if self.normal is not None:
            return np.array(self.normal), np.array(self.through, float)
        key = self.one_of("x", "y", "z")
        normal = np.eye(3)["xyz".index(key)]
        return normal, normal * float(getattr(self, key))


class Cylinder(Section):
    """A hole or a shaft, for a Region.

    Args:
        diameter: Its diameter.
        axis: The direction of its axis, to tell it from others of that diameter. Default: any.
        through: A point on its axis, to tell it from others of that diameter. Default: any.
        whole: With true, it takes only holes and shafts that go all the way round. With false, it is confirmed to take
            fillets of that diameter too. Default: it takes both, with a warning.

    >>> bore = femkit.Cylinder(diameter=60, axis="z")
    """

    diameter: Size
    axis: Direction | None = None
    through: Point | None = None
    whole: bool | None = None


class Region(Section):
    """Faces chosen by their geometry, so that the choice survives a new export from CAD. All conditions must hold.

    Args:
        plane: It finds the faces that lie in this plane.
        cylinder: It finds the holes and shafts that lie on this cylinder.
        near: It finds the face that is nearest to this point, together with the other half of a bore that the CAD has
            split.
        box: It finds the faces that lie wholly inside the box with these two opposite corners.
        bodies: It finds only faces of this body, or of these. Default: of any.

    >>> root = femkit.Region(plane=femkit.Plane(z=0))
    """

    plane: Plane | None = None
    cylinder: Cylinder | None = None
    near: Point | None = None
    box: Given[tuple[Point, Point]] | None = None
    bodies: Names | None = None

    def check(self) -> None:
        if not self.given("plane", "cylinder", "near", "box"):
            raise InputError("the region is empty. Give plane, cylinder, near or box.")


@dataclass(frozen=True)
class RegionSummary:
    """What a selector found."""

    faces: int
    area_mm2: float
