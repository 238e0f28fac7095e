"""What a real part carries, where a perfect one would buckle at the factor of linear theory.

A strut or a plate is a little crooked, and the load makes that grow until it yields. A thin shell gives way well below
its elastic load, and a shallow arch or a disc spring snaps through.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from scipy.interpolate import make_interp_spline

from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, norm
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import AnalysisError, Cost, warn
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import Criterion
from femkit.fem.tensors import equivalent, principal
from femkit.mesh.core import Mesh
from femkit.mesh.ordering import TRIANGLE_EDGES
from femkit.mesh.shapes import LOW_ORDER, tet_rule
from femkit.statics.buckling.linear import FAR_ABOVE, Buckling
from femkit.statics.refinement.survey import singular_edges
from femkit.statics.results import CaseResult
from femkit.statics.settings import Static
from femkit.statics.solving.large_displacement import Equilibrium, Unstable
from femkit.statics.solving.solution import Solution, SolvedCase

_BOW = np.pi / 1000  # the slope at the ends of a strut that is bowed by a thousandth of its length (AISC 360, C2.2a)
_OF_PRESSURE = 0.67  # NASA SP-8007's factor in torsion; that under pressure is 0.75

# This only sets the time or the memory that a run takes.
_STEPS = 3  # of load, at least, on the deformed shape

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# The square of a shape's stress on the skin over that in the volume is 1 if a wall only stretches, and 3 if it only
# bends. A tube that buckles as a column has the first, and one whose wall buckles has about 2.
_WALL_BENDS = 1.3
_LEAST_SHELL = 8  # times the factor wanted: no knock-down brings a higher one down to that
_THIN = 10  # a wall's radius over its thickness, from which it is a shell


@dataclass(frozen=True)
class _Limits:
    """Lower bounds on the factor on a case's loads. None is one that lies beyond where the search ended."""

    stability: float | None = None  # at which it snaps through, or gives way on its deformed shape
    first_yield: float | None = None
    unsolved: float | None = None  # at which the solver failed, which shows nothing of the part


def with_buckling(
    name: str, case: CaseResult, found: Buckling, settings: Static, walls: Walls, is_linear: bool, prefix: str
) -> CaseResult:
    """`is_linear` says that its deformed shape made no difference under the load as it is given."""
    solution, field, wanted = found.solution, found.solution.cases[name], settings.least_factor or 1
    is_near, limits, share = found.factor is not None and found.low < FAR_ABOVE * wanted, _Limits(), None
    if found.factor is not None and settings.imperfection is None and found.low < _LEAST_SHELL * wanted:
        share = _knock_down(solution, field, found, walls)
    has_failed = min((share or 1) * found.low, case.section_safety_factor or wanted) < wanted
    has_given_way = not is_linear and not case.on_deformed_shape
    if has_given_way or (not has_failed and (is_near or (settings.least_factor and not is_linear))):
        flaw = _flaw_in(field, found.motion, settings.imperfection) if found.factor else None
        factor = case.section_safety_factor_low
        end = min(max(factor or wanted, case.collapse_factor or 0, 1), FAR_ABOVE * wanted, (share or 1) * found.low)
        limits = _limits(solution, name, walls, flaw, found.low, factor, end, not is_linear)
    # Johnson's parabola: past half of yield, a real strut gives way below both its elastic load and its yield load.
    low, is_inelastic = (share or 1) * found.low, found.factor and (share or 1) * found.low > found.yielding / 2
    case = replace(
        case,
        buckling_factor=found.factor,
        buckling_factor_error=found.error,
        buckling_factor_low=found.low,
        inelastic_buckling_factor=found.yielding * (1 - found.yielding / (4 * low)) if is_inelastic else None,
        knock_down_factor=share,
        stability_factor=limits.stability,
        first_yield_factor=limits.first_yield,
    )
    _warn_about(found, min(low, limits.stability or low), limits, wanted, prefix)
    return case


def _warn_about(found: Buckling, low: float, limits: _Limits, wanted: float, prefix: str) -> None:
    if found.factor is not None and found.factor < 1:
        warn(f"{prefix}The part buckles at {found.factor:.3g} times the load.", Cost.FAILURE)
    elif low < 1:
        warn(f"{prefix}A real part buckles or snaps through from {low:.3g} times the load.", Cost.FAILURE)
    if found.factor is not None and not found.converged and found.low < FAR_ABOVE * wanted:
        message = f"{prefix}The buckling factor did not converge. Go by its lower bound, {found.low:.3g}."
        assume(message, [Criterion.BUCKLING], ROUGH_BAR)
    if limits.unsolved is not None and limits.unsolved < wanted:
        cause = f"the solve on the deformed shape failed beyond {limits.unsolved:.3g} times the load"
        assume(f"{prefix}{cause.capitalize()}.", [Criterion.BUCKLING], unproven=f"{cause}. Change mesh.size")


def _knock_down(solution: Solution, field: SolvedCase, shape: Buckling, walls: Walls) -> float | None:
    """The share of its elastic load that a real shell carries. None if the shape is not that of a shell's wall."""
    mesh, recovery = solution.mesh, field.recovery
    facets, areas = recovery.facets[mesh.outer], mesh.surface(mesh.outer, LOW_ORDER).areas.sum(axis=1)
    stress = recovery.stress(shape.motion)
    thickness = np.array([walls.under(mesh, int(face)) for face in mesh.facet_face[mesh.outer]])
    weights = (stress.von_mises[facets[:, -3:]] ** 2).mean(axis=1) * areas
    least, most = _curvatures(mesh)
    slenderness = 1 / max(_weighted_median(most * thickness, weights), 1e-9)
    on_the_skin, in_the_volume = weights @ thickness / 2, 3 * field.continuum.shear_modulus @ stress.energy
    if slenderness < _THIN or on_the_skin < _WALL_BENDS * in_the_volume:
        return None
    material = field.continuum.materials[int(mesh.facet_body[mesh.outer[weights.argmax()]])]
    root = np.sqrt(3 * (1 - material["poissons_ratio"] ** 2))
    classical = material["youngs_modulus"] / (slenderness * root)
    membrane = -principal(field.low_order.stress.tensor[facets[:, -3:]].mean(axis=1))[:, 2]
    at_buckling = shape.low * _weighted_median(membrane, weights)
    if _weighted_median(least / np.maximum(most, 1e-12), weights) > 0.5:
        area = areas[most * thickness > 0.5 / slenderness].sum() / 2 * 2 ** len(mesh.planes)
        cap = 2 * root * area / (np.pi * slenderness * _weighted_median(thickness, weights) ** 2)
        share = min(0.14 + 3.2 / cap, 1)  # NASA SP-8032, for a spherical cap
    else:
        share = 1 - 0.901 * (1 - np.exp(-np.sqrt(slenderness) / 16))  # NASA SP-8007, for axial compression
        share = share if at_buckling > classical / 2 else _OF_PRESSURE
    # What a narrow panel carries beyond the classical stress is a plate's, which a flaw does not take away.
    loss = (1 - share) * min(classical / max(at_buckling, 1e-9), 1)
    return float(1 - loss) if loss > 0.01 else None


def _curvatures(mesh: Mesh) -> tuple[Array, Array]:
    """The least and the greatest size of each outer facet's two, from how its normal turns along its edges."""
    corners = mesh.points[mesh.facets[mesh.outer, :3]]
    normals = mesh.normals_at(mesh.outer, np.array([[0.0, 0], [1, 0], [0, 1]]))
    first, second = TRIANGLE_EDGES[:2].T
    chords, turns = corners[:, second] - corners[:, first], normals[:, second] - normals[:, first]
    shape_operator = np.linalg.solve(chords @ chords.swapaxes(1, 2), chords @ turns.swapaxes(1, 2))
    least, most = np.sort(np.abs(np.linalg.eigvals(shape_operator)), axis=1).T
    return least, most


def _weighted_median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    return float(values[order][np.searchsorted(weights[order].cumsum(), weights.sum() / 2)])


class _Yielding:
    """How near each node is to yield, as the load grows and with it the flaw.

    This mesh is refined for buckling, and reads a notch only roughly. So the stress analysis's safety factor says
    what the most stressed node may carry.
    """

    def __init__(self, solution: Solution, name: str, walls: Walls, flaw: Array | None, buckling: float) -> None:
        self._field, self._buckling = solution.cases[name], buckling
        singularities, edges = singular_edges(solution, walls)
        depth = singularities.zones(edges[name]).depth[solution.recovery.source]
        self._clear = depth >= min(1, depth.max())
        self._flaw = 0 if flaw is None else self._field.recovery.stress(flaw).tensor[self._clear]

    def used(self, stress: Array, factor: float = 0) -> Array:
        """A flaw grows by factor / (buckling − factor) of itself, as in Perry's formula. It may have either sign."""
        grown = self._flaw * factor / max(self._buckling - factor, 1e-9)
        brittleness, strengths = self._field.recovery.brittleness[self._clear], self._field.strengths[self._clear]
        return np.max([equivalent(stress[self._clear] + sign * grown, brittleness) for sign in (1, -1)], 0) / strengths


def _flaw_in(field: SolvedCase, motion: Array, size: float | None) -> Array:
    """The buckled shape, with this largest motion, or else as crooked as a strut may be."""
    if size is not None:
        return motion * size / norm(motion).max()
    mesh = field.continuum.mesh
    gradients = field.continuum.gradients(motion, tet_rule(mesh.elements.shape[1], LOW_ORDER), slice(None))
    turns = np.linalg.norm(gradients - gradients.swapaxes(2, 3), axis=(2, 3)) / 8**0.5
    # A few poor elements must not set its slope, but a wrinkle of a small fin turns no more elements than that.
    where_it_buckles = _weighted_median(turns.ravel(), (turns**2 * mesh.volumes[:, None]).ravel())
    return motion * _BOW / max(np.quantile(turns, 0.99), where_it_buckles)


def _limits(
    solution: Solution,
    name: str,
    walls: Walls,
    flaw: Array | None,
    buckling: float,
    safety_factor: float | None,
    end: float,
    is_deformed: bool,
) -> _Limits:
    """Raises the load up to `end` times. The `safety_factor` is that of the stress under the load as it is given."""
    factors, stresses, stopped = [], [], _Limits()
    try:
        for factor, stress in _stresses(solution.cases[name], min(end, buckling), is_deformed):
            factors.append(factor)
            stresses.append(stress)
    except Unstable:
        stopped = _Limits(stability=factors[-1])
    except AnalysisError:
        stopped = _Limits(unsolved=factors[-1])
    if safety_factor is None or len(factors) < 2:
        return stopped
    yielding = _Yielding(solution, name, walls, flaw, buckling)
    return _Limits(stopped.stability, _first_yield(yielding, factors, stresses, safety_factor), stopped.unsolved)


def _stresses(field: SolvedCase, end: float, is_deformed: bool) -> Iterator[tuple[float, Array]]:
    if not is_deformed and field.constrained.contact_state is None:
        yield from ((factor, factor * field.low_order.stress.tensor) for factor in (0, end))
        return
    with one_blas_thread():
        equilibrium = Equilibrium(field.loads, field.constrained)
        recovery = field.recovery.of(equilibrium.continuum)
        for state in chain([equilibrium.start], equilibrium.path(end, end / _STEPS, checked=True)):
            yield state.factor, recovery.stress(state.displacement, state.temperature_rise).tensor


def _first_yield(
    yielding: _Yielding, factors: list[float], stresses: list[Array], safety_factor: float
) -> float | None:
    along = make_interp_spline(factors, stresses, k=min(2, len(factors) - 1))
    given = min(1, factors[-1])
    allowed = yielding.used(along(given) / given) * safety_factor
    worst = allowed.argmax()

    def excess(factor: float) -> float:
        used = yielding.used(along(factor), factor)
        return float(max((used / np.maximum(allowed, 1)).max(), used[worst] / allowed[worst]) - 1)

    from scipy.optimize import brentq  # it takes a fifth of a second to load, which most runs can spare

    return brentq(excess, 0, factors[-1], rtol=1e-3) if excess(0) < 0 < excess(factors[-1]) else None
