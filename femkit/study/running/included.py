"""The parts that a study includes: what they share with it, and the order that their references ask for."""

from femkit.base.errors import InputError, blame, collect_warnings, suggest
from femkit.base.inputs import inside
from femkit.study.analyses import BY_HAND, PARTS
from femkit.study.reading.references import filled, references_in, warn_of_lost_moments
from femkit.study.reading.schema import Study
from femkit.study.storing.result import Result


def parts_of(study: Study) -> dict[str, Study]:
    """Each with this study's hand calculations beside its own, and checked before any long run starts."""
    by_hand = {key: value for key, value in study.as_typed().items() if key in BY_HAND}
    parts = {name: inside(Study(**by_hand | part.as_typed())) for name, part in study.parts.items()}
    in_turns(parts)
    for name, part in parts.items():
        with blame(name):
            if _parts_named(part):
                part.check_the_corner()
            else:
                part.order()
    return parts


def _parts_named(part: Study) -> set[str]:
    return {steps[1] for steps in references_in(part.as_typed()) if steps[0] == PARTS and steps[1:]} - set(part.parts)


def in_turns(parts: dict[str, Study]) -> list[list[str]]:
    """Their names, in groups that each need only the results of the groups before."""
    left, turns = {name: _parts_named(part) for name, part in parts.items()}, []
    for name, others in left.items():
        for other in others - set(parts):
            raise InputError(f'{name}: a value refers to an unknown part "{other}". {suggest(other, parts)}')
    while left:
        turns.append([name for name, others in left.items() if not others & set(left)])
        if not turns[-1]:
            raise InputError(f"the parts {', '.join(left)} refer to each other in a circle. Type one of the values in.")
        left = {name: others for name, others in left.items() if name not in turns[-1]}
    return turns


def with_results_of(part: Study, others: dict[str, Result], name: str) -> Study:
    if not _parts_named(part):
        return part
    with blame(name), collect_warnings() as warnings:
        warn_of_lost_moments(part.as_typed(), {PARTS: others})
        found = inside(Study(**filled(part.as_typed(), {PARTS: others})))
    found._warnings = tuple(warnings)
    return found
