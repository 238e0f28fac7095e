"""The suspension as the page draws it, and the part's place in it."""

from contextlib import closing
from typing import Any

import numpy as np

from femkit.app.drafts import Draft
from femkit.base.errors import blame
from femkit.base.inputs import inside
from femkit.corner.placement.analysis import located
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.results import PlacementResult
from femkit.corner.suspension.results import SuspensionResult
from femkit.fem.workspace import Workspace
from femkit.model.whole import Model
from femkit.report.chapters.corner.plots import lines_of
from femkit.study.analyses import BY_HAND
from femkit.study.reading.schema import Study


def linkage(found: SuspensionResult, placement: PlacementResult | None = None) -> dict[str, Any]:
    """In the car's axes, or in those of a placed part."""
    rotation, shift = (placement.rotation, placement.shift_mm) if placement else (np.eye(3), np.zeros(3))

    def moved(points: Any) -> Any:
        return ((np.array(points) - shift) @ np.array(rotation)).tolist()

    lines = [moved(line) for own in lines_of(found).values() for line in own]
    return {"lines": lines, "points": {name: moved(at) for name, at in found.points_mm.items()}, "source": found.source}


def placed(draft: Draft) -> tuple[PlacementResult, Model]:
    """Also the model with the corner's supports and loads, before any case is hot, pressed in or rolled on."""
    sections = {name: draft.keys[name] for name in (*BY_HAND, "placement") if name in draft.keys}
    study = inside(Study(**sections)).model_copy(update=dict(draft.model))
    study.check_the_corner()
    with closing(Workspace(study)) as work, blame("placement"):
        work.results = dict(draft.by_hand)
        assert study.placement is not None
        found = located(study.placement, work)
        part = PlacedPart(study.placement, found, study, work.results)
        loads = [load for load in part.loads if not load.is_thermal]
        return found, draft.model.model_copy(update={"supports": part.supports, "loads": (*study.loads, *loads)})
