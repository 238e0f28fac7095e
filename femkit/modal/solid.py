"""Modes in solid elements, on meshes refined until every frequency's estimated error is within tolerance."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from femkit.accuracy.refinement import refined
from femkit.base.arrays import Array
from femkit.base.assumptions import assume
from femkit.base.cache import do_not_keep
from femkit.base.errors import AnalysisError, Cost, log, progress, warn
from femkit.base.machine import GIB, free_memory, one_blas_thread
from femkit.base.requirement import OF_VIBRATION
from femkit.base.shortages import short_of_memory
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem import supports, symmetry
from femkit.fem.assembly import Continuum, corners
from femkit.fem.cubic import CubicModel
from femkit.fem.free_motions import free_motions
from femkit.fem.stress import Recovery
from femkit.fem.warm_up import warm_up
from femkit.mesh.core import Mesh
from femkit.mesh.fields import Domain, Nodal
from femkit.mesh.sizing import LEAST_SIZE_FACTOR, factors_for_edges, factors_for_energy
from femkit.modal import fourier
from femkit.modal.cubic import BYTES_PER_MODE, Improved, error_shares, improved
from femkit.modal.settings import Modal
from femkit.modal.shapes import ModeSet, hertz, is_flat_about
from femkit.modal.vibrations import Problem, Tangent, Vibrations
from femkit.solvers import lobpcg
from femkit.solvers.blocks import multiply
from femkit.solvers.constraints import Constraints, projected
from femkit.solvers.eigen import Spectrum, Wanted, lowest, zero_level
from femkit.solvers.factor import TooLarge
from femkit.solvers.two_level import TwoLevel

# From Rayleigh's quotient.
# A frequency's error is half its strain energy's. The recovery estimate of that errs on the high side.
_ERROR_PER_ENERGY = 0.5

# These only steer the mesh. The error bars do not rest on them.
# Shares of the tolerance. The next mesh serves the modes whose error is above the first, and aims at the second.
_NEARLY_FAILING, _AIM = 0.7, 0.6
_MOST_MESHES = 4
_SHARE_FOR_A_SECTOR = 0.4  # of the budget

# This only sets the time or the memory that a run takes.
_BYTES_TO_FACTORISE = 9000  # for each unknown: the copies of the matrices, before the factors themselves


def memory_estimate(dofs: float) -> float:
    """Peak bytes when the factors do not fit and the iterative solver runs."""
    return 0.3 * GIB + 5000 * dofs


class Whole:
    """The Problem of a whole part."""

    copies = 1

    def __init__(self, part: Part, plan: Sizing | Mesh) -> None:
        mesh = plan if isinstance(plan, Mesh) else part.mesh(plan)
        log.info("Solid elements: %s unknowns", f"{mesh.dofs:,}")
        self.conditions = supports.boundary_conditions(mesh, part.regions, part.model.supports)
        self.continuum = Continuum(mesh, part.materials, supports.foundations(self.conditions))

    def constraints(self, waves: int = 0) -> Constraints:
        return supports.constraints(self.continuum.mesh, self.conditions)

    def cubic_constraints(self, waves: int, cubic: CubicModel) -> Constraints:
        return supports.cubic_constraints(self.continuum.mesh, self.conditions, cubic.mesh, cubic.prolongation)

    @property
    def tangent(self) -> Tangent:
        return Tangent.of(self.continuum.stiffness())

    def solve(self, wanted: Wanted) -> Vibrations:
        """With planes of symmetry, the modes of every kind together."""
        mesh, spectra = self.continuum.mesh, []
        for conditions in (self.conditions, *symmetry.antisymmetric_supports(mesh, self.conditions)):
            spectra.append(self.spectrum(supports.constraints(mesh, conditions), wanted))
            if (expected := self.rigid_motions(conditions)) not in (None, count := len(spectra[-1].rigid)):
                warn(
                    f"{count} modes have no frequency, where the supports leave {expected} rigid motions. "
                    "Look for bodies that touch only at an edge or a point.",
                    Cost.UNSAFE,
                )
        values = np.concatenate([each.values for each in spectra])
        order = np.argsort(values, kind="stable")
        order = order[: wanted.among(values[order])] if mesh.planes else order
        motions, rigid = (
            np.vstack([each.vectors for each in spectra])[order],
            np.vstack([each.rigid for each in spectra]),
        )
        return Vibrations.of_a_whole(
            self, values[order], *(each.reshape(-1, len(mesh.points), 3) for each in (motions, rigid))
        )

    def rigid_motions(self, conditions: list[supports.BoundaryCondition]) -> int | None:
        """How many the supports leave. None if they alone do not decide that."""
        return len(free_motions(self.continuum.mesh, conditions))

    def pencil(self, constraints: Constraints) -> tuple[csr_array, csr_array, Array, Array]:
        """The stiffness, the mass, and the rows with their compliances, on what the nodal constraints allow."""
        tangent, mass = self.tangent, self.continuum.vector_mass()
        rows = np.vstack([constraints.rows, tangent.rows]) @ constraints.basis()
        compliances = np.append(np.zeros(len(constraints.rows)), tangent.compliances)
        return constraints.reduce(tangent.matrix), constraints.reduce(mass), rows, compliances

    def spectrum(self, constraints: Constraints, wanted: Wanted) -> Spectrum:
        mesh = self.continuum.mesh
        try:
            if _BYTES_TO_FACTORISE * mesh.dofs > free_memory():
                raise TooLarge("this mesh does not fit in memory. Use a larger mesh.size.")
            (stiffness, mass, rows, compliances), basis = self.pencil(constraints), constraints.basis()
            found = lowest(stiffness, mass, wanted, rows, compliances=compliances)
            return Spectrum(found.values, found.vectors @ basis.T, found.rigid @ basis.T)
        except TooLarge:
            if not mesh.quadratic or type(self) is not Whole:  # the iteration knows only the elastic stiffness
                raise
            return _iterate(self.continuum, constraints, wanted)


def modes(part: Part, settings: Modal) -> ModeSet:
    part.require_memory(part.sizing, memory_estimate)
    warm_up()
    wanted = Wanted(settings.upper_eigenvalue, settings.count)
    return described(part, *converged(part, settings, partial(Whole, part), wanted, cubic=not _has_planes(part)))


def _has_planes(part: Part) -> bool:
    return any(support.type == "symmetry" for support in part.model.supports)


def described(part: Part, found: Vibrations, errors: Array) -> ModeSet:
    mesh = found.continuum.mesh
    centres, masses = element_masses(found.continuum)
    domain, ring, shapes = Domain.whole(mesh), None, None
    copies = 2 ** len(found.continuum.mesh.planes)
    motions = [Nodal(domain, motion / copies**0.5) for motion in found.motions]  # of unit mass in the whole part
    if part.axis and copies == 1 and is_flat_about(part.axis, centres, masses):
        origin, frame, sampler = part.axis.origin, part.axis.frame, fourier.Sampler(part.axis, domain, motions)
        centres = (centres - origin) @ frame.T
        ring = fourier.find_ring((mesh.points - origin) @ frame.T, centres, masses, sampler)
        shapes = fourier.shapes(ring, centres, masses, sampler)
    nodes, facets = mesh.outer_skin()
    view = domain.view(nodes, None, facets, mesh.facet_kind)
    return ModeSet(hertz(found.values), errors, len(found.rigid), mesh.dofs, ring, shapes, motions, view)


def element_masses(continuum: Continuum) -> tuple[Array, Array]:
    mesh = continuum.mesh
    return mesh.points[mesh.elements[:, :4]].mean(axis=1), mesh.volumes * continuum.of_elements("density")


@dataclass(frozen=True, eq=False)
class MeshModes:
    found: Vibrations
    shares: Array  # (mode, element): of the frequency, by where the error arises
    errors: Array  # as shares of the frequencies
    improved: Improved | None = None

    def largest_error(self, up_to: float) -> float:
        return float(self.errors[hertz(self.found.values) <= up_to].max(initial=0))


def in_own_elements(problem: Problem, wanted: Wanted) -> MeshModes:
    found = problem.solve(wanted)
    shares = _ERROR_PER_ENERGY * error_shares(Recovery(problem.continuum), found.motions)
    return MeshModes(found, shares, shares.sum(axis=1))


def next_sizing(part: Part, step: MeshModes, tolerance: float, up_to: float, max_dofs: float) -> Sizing | None:
    """For the modes below `up_to` to meet the tolerance. None if no finer mesh can be had."""
    errors = step.errors * (hertz(step.found.values) <= up_to)
    failing = errors > _NEARLY_FAILING * tolerance
    mesh, worst = step.found.continuum.mesh, errors[failing] ** 2 @ step.shares[failing]
    allowed = worst.sum() * _AIM * tolerance / errors.max()
    factors = (
        factors_for_edges(mesh, worst, allowed)
        if step.improved
        else factors_for_energy(mesh, worst, allowed).clip(LEAST_SIZE_FACTOR)
    )
    per_unknown = memory_estimate(1) - memory_estimate(0) + (BYTES_PER_MODE * len(errors) if step.improved else 0)
    # A sector's problems are complex, and so twice as large as its mesh when they are factorised.
    share = 1 if step.improved or step.found.problem.copies == 1 else _SHARE_FOR_A_SECTOR
    affordable = (free_memory() - memory_estimate(0)) / per_unknown
    return part.graded(mesh, mesh.sizes * factors, share * max_dofs, share * affordable)


def converged(
    part: Part,
    settings: Modal,
    problem_at: Callable[[Sizing], Problem],
    wanted: Wanted,
    up_to: float = np.inf,
    cubic: bool = True,
    widened: Callable[[Vibrations, Array, Vibrations | None], Array] = lambda found, errors, before: errors,
) -> tuple[Vibrations, Array]:
    """The modes on the first mesh that meets the tolerance, with their errors.

    Modes above `up_to` need not meet it. Without `cubic`, they are those of the mesh's own matrices, and their
    errors are `widened`, given those modes and the ones on the mesh before.
    """
    tolerance = settings.tolerance_for("solid")
    cubic = cubic and settings.refine and part.solid is not None and part.options.order == 2

    def solve_at(sizing: Sizing, before: MeshModes | None) -> MeshModes:
        problem = problem_at(sizing)
        if cubic:
            try:
                better = improved(problem, wanted, tolerance, before.improved if before else None)
                return MeshModes(better.found, better.shares, better.errors, better)
            except TooLarge:
                short_of_memory("the modes of a mesh were found in quadratic elements, and not in cubic ones")
            except AnalysisError as error:  # the spare modes are too many for the mesh
                log.info("  no cubic elements: %s", error)
        step = in_own_elements(problem, wanted)
        return replace(step, errors=widened(step.found, step.errors, before.found if before else None))

    def following(step: MeshModes) -> Sizing | None:
        largest = step.largest_error(up_to)
        progress(f"largest error {100 * largest:.2g} %", tolerance / max(largest, tolerance))
        return None if largest <= tolerance else next_sizing(part, step, tolerance, up_to, settings.max_dofs)

    last = refined(solve_at, part.sizing, following, _MOST_MESHES if settings.refine else 1, "modes", OF_VIBRATION)
    return last.found, _in_order(hertz(last.found.values), last.errors)


def _in_order(frequencies: Array, errors: Array) -> Array:
    """The bars in hertz. A neighbour that is less well known may in truth lie past a mode, and take its number."""
    lows = np.minimum.accumulate((frequencies * (1 - errors))[::-1])[::-1]
    return np.maximum(frequencies - lows, np.maximum.accumulate(frequencies * (1 + errors)) - frequencies)


def _iterate(continuum: Continuum, constraints: Constraints, wanted: Wanted) -> Spectrum:
    do_not_keep()
    assume(
        "The factors of this mesh do not fit in memory, so its modes were found by iteration and their number "
        "could not be checked by inertia. Use a larger mesh.size.",
        OF_VIBRATION,
    )
    coarse, stiffness, mass = corners(continuum.mesh), continuum.stiffness(), continuum.mass
    assert coarse is not None
    zero = zero_level(stiffness.diagonal(), np.repeat(mass.diagonal(), 3))
    shifted = stiffness.copy()
    for axis in range(3):  # the two matrices share their pattern
        shifted.data[:, axis, axis] += 1e7 * zero * mass.data
    with one_blas_thread():
        inverse = projected(TwoLevel(shifted, constraints, coarse).preconditioner([constraints]), [constraints])
        return lobpcg.lowest(
            lambda x: multiply(stiffness, x),
            lambda x: (mass @ x.reshape(-1, 3)).ravel(),
            lambda x: inverse(x[:, None]).ravel(),
            stiffness.shape[0],
            wanted,
            100 * zero,
        )
