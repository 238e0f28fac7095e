"""squeal.require_stable."""

from typing import Any

from femkit.base.requirement import Margin, Requirement, at_least
from femkit.squeal.results import SquealResult
from femkit.squeal.roots import MOST_FRICTION
from femkit.squeal.settings import Squeal

_STABLE, _UNSTABLE = "it is stable", "it is unstable"
_UNCONVERGED = "it reads stable, but the disc's frequencies did not converge. Use a finer mesh"


def requirements(settings: Squeal, results: dict[str, Any]) -> list[Requirement]:
    if not settings.require_stable:
        return []
    squeal = results["squeal"]
    outcome = _of_the_modal_model(settings, squeal) if settings.model == "modal" else _of_the_lumped(squeal, results)
    text = f"The brake must be stable at friction {settings.friction:g}; {outcome}."
    return [Requirement("squeal.require_stable", outcome == _STABLE, text)]


def margins(settings: Squeal, results: dict[str, Any]) -> list[Margin]:
    squeal: SquealResult = results["squeal"]
    value, note = squeal.critical_friction, ""
    if value is None:
        value, note = (max(MOST_FRICTION, settings.friction), "it is higher still") if squeal.stable else (0.0, "")
    bound = None if squeal.verdict == "cannot_tell" else max(value - (squeal.critical_friction_error or 0), 0)
    key = "squeal.require_stable" if settings.require_stable else None
    return [at_least("Friction at which it squeals", key, value, bound, settings.friction, note=note)]


def _of_the_modal_model(settings: Squeal, squeal: SquealResult) -> str:
    if squeal.verdict == "cannot_tell":
        return "femkit cannot tell, as a growth rate's error bar straddles zero"
    if not squeal.stable:
        return _UNSTABLE
    # The bars come from differences between meshes, which mean little while the meshes are coarse.
    return _STABLE if (squeal.mesh_error_percent or 0) <= 100 * settings.tolerance else _UNCONVERGED


def _of_the_lumped(squeal: SquealResult, results: dict[str, Any]) -> str:
    """Its verdict has no bar of its own, so it stands only on a disc whose frequencies meet their tolerance."""
    if not squeal.stable:
        return _UNSTABLE
    is_by_hand = squeal.disc is None or squeal.disc.nodal_diameters is None
    return _STABLE if is_by_hand or results["modal"].converged else _UNCONVERGED
