"""What is sound in a study that is not yet whole, so that the page can draw it while the rest is still lacking."""

from contextlib import closing, suppress
from dataclasses import dataclass
from typing import Any

from femkit.base.errors import FemkitError, InputError
from femkit.base.inputs import inside
from femkit.fem.workspace import Workspace
from femkit.model.whole import Model
from femkit.study.analyses import BY_HAND
from femkit.study.reading.references import filled, sections_named
from femkit.study.reading.schema import Study
from femkit.study.running.run import analyse


@dataclass(frozen=True, eq=False)
class Draft:
    keys: dict[str, Any]  # with the references to hand calculations filled in
    model: Model  # without the entries that are at fault, or that wait for another analysis
    by_hand: dict[str, Any]  # the results
    faults: list[str]  # of the hand calculations


def draft_of(keys: dict[str, Any]) -> Draft:
    results, faults = _by_hand(keys)
    try:
        keys = filled(keys, results)
    except InputError as error:
        faults.append(str(error))
    sections = {name: _sound(name, keys[name]) for name in Model.model_fields if name in keys}
    return Draft(keys, inside(Model(**{name: own for name, own in sections.items() if own})), results, faults)


def _by_hand(keys: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The compliance is left out, as it waits for the parts."""
    sections = {name: keys[name] for name in BY_HAND if name in keys and name != "compliance"}
    try:
        study = inside(Study(**sections))
        order = study.order()
    except InputError:  # the study's own problems say why
        return {}, []
    with closing(Workspace(study)) as work:
        try:
            for name in order:
                analyse(name, work)
        except FemkitError as error:
            return work.results, [str(error)]
        return work.results, []


def _sound(name: str, section: Any) -> Any:
    if isinstance(section, list):
        return [entry for entry in section if _is_sound(name, [entry])]
    if name in ("regions", "materials") and isinstance(section, dict):
        return {key: entry for key, entry in section.items() if _is_sound(name, {key: entry})}
    return section if _is_sound(name, section) else None


def _is_sound(name: str, section: Any) -> bool:
    with suppress(InputError):
        Model(**{name: section})
        return not any(sections_named(section))
    return False
