"""The one refinement loop. An analysis says how to solve on a mesh, and which mesh should follow."""

from collections.abc import Callable
from typing import TypeVar

from femkit.base.errors import AnalysisError, Cost, NoEquilibrium, warn

Plan = TypeVar("Plan")
Found = TypeVar("Found")


def refined(
    solve: Callable[[Plan, Found | None], Found],
    first: Plan,
    following: Callable[[Found], Plan | None],
    meshes: int,
    subject: str,
) -> Found:
    """Solve on up to so many `meshes`, and return what was found on the last.

    `solve` is given a mesh's plan and what was found on the mesh before. `following` gives the next plan, or None when
    the tolerance is met or the budget is spent. If a later mesh fails, the one before it stands, with its error bars.
    """
    found = solve(first, None)
    for _ in range(meshes - 1):
        plan = following(found)
        if plan is None:
            break
        try:
            found = solve(plan, found)
        except NoEquilibrium:
            raise
        except AnalysisError as error:
            warn(f"Refinement stopped early, and the last mesh's {subject} stand: {error}", Cost.UNSAFE)
            break
    return found
