"""The [compliance] section."""

from typing import Annotated, Literal

from femkit.base.errors import InputError, suggest
from femkit.base.inputs import Angle, AnyCase, Many, Names, OneOrMany, Positive, Section
from femkit.corner.suspension.results import SuspensionResult


class Compliance(Section):
    """The whole corner's change of camber and toe for each g, from rest: that of its hub, bearings, upright and links.

    Args:
        cases: The cases of [suspension] to read, which must be given by accelerations. Default: those of service among
            the usual cases, or else all that have an acceleration.
        rigid: What the study leaves out on purpose. Anything else that it lacks leaves a requirement not proven.
        max_camber_per_g: A requirement on the change of camber for each g, of either sign.
        max_toe_per_g: A requirement on the change of toe for each g, of either sign.

    >>> limits = femkit.Compliance(max_camber_per_g="0.3 deg", max_toe_per_g="0.1 deg")
    """

    cases: Names | None = None
    rigid: Annotated[Many[Annotated[Literal["hub", "bearings", "upright", "links"], AnyCase]], OneOrMany] = ()
    max_camber_per_g: Annotated[Angle, Positive] | None = None
    max_toe_per_g: Annotated[Angle, Positive] | None = None


def compliance_cases(settings: Compliance, suspension: SuspensionResult) -> dict[str, float]:
    """Each with its acceleration."""
    known = {name: case.acceleration_g for name, case in suspension.cases.items() if case.acceleration_g}
    for name in (name for name in settings.cases or () if name not in known):
        raise InputError(f'cases: no case "{name}" has an acceleration. {suggest(name, known)}')
    if not known:
        raise InputError("no case of [suspension] has an acceleration. Add one, like lateral = 1.5.")
    names = settings.cases or [name for name in known if name.startswith("service_")] or known
    return {name: known[name] for name in names}
