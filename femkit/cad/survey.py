"""Opening a geometry to look at it. As much is found as can be, since the user needs that to mend the rest."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from femkit.base.errors import FemkitError, InputError, log, warn
from femkit.base.machine import is_gmsh_seconds_set
from femkit.cad.part import Part
from femkit.mesh.build import skin_mesh
from femkit.mesh.core import Mesh
from femkit.model.whole import Model

_PATIENCE = 10  # seconds to bond the bodies


@dataclass(frozen=True, eq=False)
class Survey:
    volumes: dict[str, float]  # of each body
    mesh: Mesh | None  # only a skin if the part cannot be meshed
    part: Part | None  # None if it cannot be meshed


@contextmanager
def surveyed(model: Model) -> Iterator[Survey]:
    with ExitStack() as stack:
        yield _survey(model, stack)


def _survey(model: Model, stack: ExitStack) -> Survey:
    loose = stack.enter_context(Part(model, bond=False, jointed=_is_a_mesh(model)))
    volumes = dict(zip(loose.bodies, map(float, loose.volumes)))
    if loose.solid is None:
        return Survey(volumes, loose.mesh(), loose)
    log.info("Bodies: %s", ", ".join(f"{name} ({volume_text(volume)} mm³)" for name, volume in volumes.items()))
    try:
        part = (_bonded(model, stack) if loose.solid.outline.solids > 1 else None) or loose
        return Survey(volumes, part.mesh(), part)
    except FemkitError as error:
        warn(f"It cannot be analysed as it is: {error}")
    try:
        return Survey(volumes, skin_mesh(*loose.solid.skin(loose.sizing), loose.bodies), None)
    except FemkitError as error:
        warn(f"The faces cannot be listed: {error}")
        return Survey(volumes, None, None)


def _is_a_mesh(model: Model) -> bool:
    return bool(model.geometry and model.geometry.is_mesh)


def _bonded(model: Model, stack: ExitStack) -> Part | None:
    try:
        return stack.enter_context(Part(model, seconds=None if is_gmsh_seconds_set() else _PATIENCE, jointed=True))
    except InputError as error:
        warn(f"Each body is shown whole, and the volume is their sum. They could not be bonded: {error}")
        return None


def volume_text(volume: float) -> str:
    return f"{volume:,.0f}" if volume > 100 else f"{volume:.3g}"
