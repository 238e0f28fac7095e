"""What must be said of load cases that take their temperatures from [thermal]."""

from dataclasses import replace

from femkit.base.errors import Cost, InputError, warn
from femkit.cad.part import Part
from femkit.statics.buckling import Buckling
from femkit.statics.settings import Static


def check(part: Part, settings: Static) -> None:
    """A requirement is never judged on a strength that may be far too high."""
    for body, material, (_, hottest) in zip(part.bodies, part.materials, part.temperature_spans):
        if not (cause := material.strength_unknown_at(hottest)):
            continue
        if settings.least_factor:
            raise InputError(f'material: body "{body}" {cause}')
        warn(f'The safety factors may be far too high: body "{body}" {cause}', Cost.UNSAFE)
    if any(material.hot for material in part.materials):
        warn(
            "In every load case, each body has the strength of its hottest place and the modulus of its coldest. "
            "Judge the cases of the cold part in a study of their own.",
            Cost.NOTE,
        )


def softest(part: Part) -> float:
    """The least modulus anywhere in the hot part, as a share of the one that its body is solved with."""
    spans = zip(part.materials, part.temperature_spans)
    return min((float(material.factor("youngs_modulus", span).min()) for material, span in spans), default=1.0)


def softened(part: Part, factors: dict[str, Buckling]) -> dict[str, Buckling]:
    """The modulus that is safe for stress is not so for buckling. So its lower bounds take the hottest place's."""
    share = softest(part)
    return {
        name: replace(
            each,
            low=share * each.low,
            error=None if each.factor is None else each.factor - share * each.low,
            inelastic=each.inelastic and share * each.inelastic,
        )
        for name, each in factors.items()
    }
