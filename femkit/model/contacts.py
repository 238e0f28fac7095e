"""The [[contacts]] tables."""

from femkit.base.errors import InputError
from femkit.base.inputs import Friction, Given, Length, Section


class Contact(Section):
    """Two bodies that are not bonded: they may separate, stick and slide.

    Args:
        between: The names of the two bodies. The faces that touch are found from the geometry.
        friction: Coulomb's coefficient of friction.
        interference: The overlap along the normal that is added to what the CAD has, so it is half the figure on a
            diameter. A negative one is a clearance.

    >>> fit = femkit.Contact(between=["bearing", "upright"], friction=0.15, interference=0.02)
    """

    between: Given[tuple[str, str]]
    friction: Friction
    interference: Length = 0.0

    def check(self) -> None:
        if self.between[0] == self.between[1]:
            raise InputError(f'between names "{self.between[0]}" twice. Name two bodies.')

    @property
    def name(self) -> str:
        return f'"{self.between[0]}" and "{self.between[1]}"'
