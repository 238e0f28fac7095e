"""The modes as other programs take them: in SI units, and of unit modal mass in kg."""

from typing import Any

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, spot
from femkit.fem import supports
from femkit.fem.assembly import Continuum
from femkit.fem.free_motions import at_nodes, free_motions
from femkit.fem.workspace import Workspace
from femkit.formats.modal_files import Shapes
from femkit.mesh.fields import Domain, Nodal
from femkit.mesh.locate import Locator
from femkit.mesh.shapes import interpolation
from femkit.modal.components import Loads, of_vibrations
from femkit.modal.prestressed import problem_of
from femkit.modal.results import ModalResult
from femkit.solvers.eigen import Wanted

# This only steers the mesh. The error bars do not rest on it.
_DOFS_PER_MODE = 300

_NUMBERS = (
    "frequency_hz",
    "error_hz",
    "nodal_diameters",
    "nodal_circles",
    "modal_mass_kg",
    "modal_inertia_kgm2",
    "north_mass_kg",
    "north_inertia_kgm2",
)


def shapes(work: Workspace) -> Shapes:
    """At the probes, which come first, and at the corner nodes of the skin."""
    modal: ModalResult = work.results["modal"]
    grid, modes = work.grids["modes"], _elastic(work)
    nodes, cells = np.unique(grid.cells[:, : 4 if grid.kind == "quad" else 3], return_inverse=True)
    on_skin = np.reshape([values[nodes] for values in grid.point_data.values()], (len(modes), len(nodes), 3))
    return Shapes(
        work.study.title,
        np.vstack([_probes(work), grid.points[nodes]]) * units.TO_M,
        cells.reshape(len(grid.cells), -1) + len(work.study.probes),
        np.array([mode.frequency_hz for mode in modal.modes]),
        [mode.name for mode in modal.modes],
        np.hstack([_at_probes(work, modes), on_skin]),
    )


def arrays(work: Workspace, damping_ratio: float) -> dict[str, Any]:
    """docs/commands.md lists them."""
    modal: ModalResult = work.results["modal"]
    numbers = {key: np.array([getattr(mode, key) for mode in modal.modes], float) for key in _NUMBERS}
    elastic, rigid = _at_probes(work, _elastic(work)), _at_probes(work, _rigid(work))
    speeds = np.append(np.zeros(len(rigid)), 2 * np.pi * numbers["frequency_hz"])
    channels = np.array([f"{name}.{axis}" for name in work.study.probes for axis in "xyz"], str)
    return {
        **numbers,
        "label": np.array([mode.name for mode in modal.modes], str),
        "reference_radius_m": modal.disc.reference_radius_mm * units.TO_M if modal.disc else np.nan,
        "mass_kg": modal.mass_kg,
        "converged": modal.converged,
        "probe": np.array(list(work.study.probes), str),
        "probe_m": _probes(work) * units.TO_M,
        "shape": elastic,
        "rigid_shape": rigid,
        "damping_ratio": float(damping_ratio),
        "inputs": channels,
        "outputs": channels,
        **_state_space(speeds, np.vstack([rigid, elastic]).reshape(len(speeds), len(channels)), damping_ratio),
        "D": _residual_flexibility(work),
    }


def _state_space(speeds: Array, shapes: Array, damping_ratio: float) -> dict[str, Array]:
    """q̈ + 2 ζ ω q̇ + ω² q = Φ f and y = Φᵀ q + D f, with the states q and then q̇."""
    none, still = np.zeros((len(speeds),) * 2), np.zeros_like(shapes)
    return {
        "A": np.block([[none, np.eye(len(speeds))], [-np.diag(speeds**2), -np.diag(2 * damping_ratio * speeds)]]),
        "B": np.vstack([still, shapes]),
        "C": np.vstack([shapes, still]).T,
    }


def _residual_flexibility(work: Workspace) -> Array:
    """In m/N: the static give of the modes that are left out, on one solid mesh.

    A force at a true point would sink in without limit. Here the element round a probe spreads it.
    """
    settings, count, probes = work.study.modal, len(work.results["modal"].modes), _probes(work)
    part = work.jointed_part if settings.is_about_a_state else work.part
    if not len(probes):
        return np.zeros((0, 0))
    sizing = part.sizing
    while part.solid and part.expected_dofs(sizing) < _DOFS_PER_MODE * count:
        sizing = sizing.finer(1.2)
    problem = problem_of(part, sizing, settings.prestress)
    mesh = problem.continuum.mesh
    elements, weights, _ = Locator.of(mesh).find(probes)
    forces = np.kron(interpolation(weights, mesh.elements[elements], len(mesh.points)).toarray().T, np.eye(3))
    found = problem.solve(Wanted(count=count) if count else Wanted(settings.upper_eigenvalue))
    reduced = of_vibrations(found, [""] * len(found.values), Loads.plain(forces), "")
    residual = reduced.plain_loads[reduced.modes :]
    return residual.T / reduced.values[reduced.modes :] @ residual * units.TO_M


def _probes(work: Workspace) -> Array:
    return np.reshape(list(work.study.probes.values()), (-1, 3))


def _elastic(work: Workspace) -> list[Nodal]:
    return [work.fields[f"mode_{index + 1}"] for index in range(len(work.results["modal"].modes))]


def _rigid(work: Workspace) -> list[Nodal]:
    """Without these a free part's response would be wrong at every frequency."""
    if work.study.modal.prestress is not None:  # its load case could be solved, so it is held
        return []
    if work.study.modal.joints and work.study.supports:  # and so is one that could be assembled
        return []
    part, mesh = work.part, work.part.mesh()
    free = free_motions(mesh, supports.boundary_conditions(mesh, part.regions, part.model.supports))
    if not len(free):
        return []
    motions, mass = at_nodes(mesh, free), Continuum(mesh, part.materials).mass * units.TO_KG
    products = np.einsum("ani,bni->ab", motions, [mass @ motion for motion in motions])
    domain = Domain.whole(mesh)
    return [Nodal(domain, motion) for motion in np.tensordot(np.linalg.inv(np.linalg.cholesky(products)), motions, 1)]


def _at_probes(work: Workspace, modes: list[Nodal]) -> Array:
    """(mode, probe, 3)."""
    probes = work.study.probes
    if not modes or not probes:
        return np.zeros((len(modes), len(probes), 3))
    places = modes[0].domain.locate(_probes(work), thorough=True)
    for name, is_inside in zip(probes, places.inside):
        if not is_inside:
            raise InputError(f"probes.{name}: {spot(probes[name])} is outside the part. Move it onto the part.")
    return np.array([mode.at(places) for mode in modes])
