"""Solves on the first mesh, by which a placed part's many states are thinned to those that can govern."""

from collections.abc import Sequence

import numpy as np

from femkit.base.errors import collect_warnings
from femkit.cad.part import Part
from femkit.corner.placement.loads import PlacedPart
from femkit.model.loads import Load
from femkit.statics.solving.cases import solve
from femkit.statics.solving.solution import Solution

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
CANNOT_GOVERN = 0.5  # of the highest stress, each as a share of its strength


def solve_for_the_placement(part: Part, loads: Sequence[Load], before: Solution | None) -> Solution:
    """Its solver stays set up. What there is to say of the real loads, the analyses say."""
    names = list(dict.fromkeys(load.case[0] for load in loads))
    with collect_warnings():
        return solve(part, part.mesh(), names, before, keep=True, loads=loads)


def those_that_can_govern(placed: PlacedPart, variants: list[str], part: Part, before: Solution | None) -> list[str]:
    """Of the `variants` of its cases. The worst one stays anyhow, and so do all if the study adds loads of its own."""
    if placed.study.loads or not all(material.strength for material in part.materials):
        return variants
    solved = solve_for_the_placement(part, placed.loads, before).cases
    used = {name: np.max(case.low_order.stress.judged / case.strengths) for name, case in solved.items()}
    least = min(CANNOT_GOVERN * max(used.values()), max(used[name] for name in variants))
    return [name for name in variants if used[name] >= least]
