"""Supports as constraints on nodes or on a face's mean motion, and their reactions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, frame, norm, polar, sum_at, unit
from femkit.base.errors import InputError, blame, spot
from femkit.fem.bores import Bore, PinContact, bores_among, facets_of, holes_among, through
from femkit.fem.surfaces import ElasticFoundation, nodal_forces
from femkit.mesh.core import Mesh, Patch, Plane
from femkit.mesh.cubic import within
from femkit.mesh.faces import outer_faces
from femkit.mesh.mirrors import ALIGNED, CutSurface, whole_surface
from femkit.mesh.regions import Regions
from femkit.mesh.shapes import TRIANGLES
from femkit.model.supports import Support
from femkit.solvers.constraints import Constraints


@dataclass(frozen=True, eq=False)
class BoundaryCondition:
    """One support on one mesh."""

    support: Support
    patch: Patch
    centre: Array
    nodes: Array  # with `directions`: a row for each direction in which a node is held
    directions: Array
    rows: Array  # (constraint, dof): weighted sums of displacements that are held at zero
    bores: list[Bore] = field(default_factory=list)  # of a joint: those that it bears on one side of
    resultants: Array | None = None  # of a joint: for each row, the force and moment that it exerts at `centre`
    tractions: Sequence[Array] = ()  # of a joint: for each row, the traction whose nodal forces it is
    foundation: ElasticFoundation | None = None  # of an elastic support
    uncut: Array | None = None  # of a joint that a plane of symmetry cuts: the `resultants` of the whole

    def resultant(self, mesh: Mesh, forces: Array) -> tuple[Array, Array]:
        """Of its nodal forces: the force, and the moment about its centre."""
        nodes = self.patch.nodes
        return forces[nodes].sum(axis=0), np.cross(mesh.points[nodes] - self.centre, forces[nodes]).sum(axis=0)


def boundary_conditions(mesh: Mesh, regions: Regions, supports: Sequence[Support]) -> list[BoundaryCondition]:
    """One for each support on this mesh, or for each of its holes."""
    found = []
    for index, support in enumerate(supports):
        with blame(f"supports.{index}"):
            is_in_each_hole = support.is_polar and support.type == "ball"
            found += _balls(mesh, regions, support) if is_in_each_hole else [_condition(mesh, regions, support)]
    return found


def _balls(mesh: Mesh, regions: Regions, support: Support) -> list[BoundaryCondition]:
    """As the buttons of a floating rotor are."""
    facets = regions.outer_facets(mesh, support.on)
    holes = holes_among(mesh, facets)
    if not holes or len(facets_of(holes)) < len(facets):
        raise InputError('a ball with a radial or tangential direction needs holes. On other faces use type = "fixed".')
    found = []
    for hole in holes:
        forces = _directions_at(hole.centre[None], support)[0]
        if not norm(forces).all() or np.abs(hole.across(hole.centre - support.at)).max() < 1e-3 * mesh.extent:
            raise InputError(
                f'the hole at {spot(hole.centre)} lies on the axis, and has no radius. Use type = "fixed".'
            )
        resultants = _resultants(forces, support.rotations, hole.surface.area)
        found.append(_joint(mesh, support, hole.facets, hole.centre, resultants))
    return found


def foundations(conditions: list[BoundaryCondition]) -> tuple[ElasticFoundation, ...]:
    return tuple(condition.foundation for condition in conditions if condition.foundation)


def shifts_in(conditions: list[BoundaryCondition], case: str) -> Array:
    """(condition, 3): how far each support is to move in this case."""
    shifts = [each.support.displacement if each.support.moves_in(case) else (0, 0, 0) for each in conditions]
    return np.array(shifts, float)


def given_displacement(mesh: Mesh, conditions: list[BoundaryCondition], shifts: Array) -> Array:
    """One that moves each support by its shift. It is zero away from them."""
    moved = np.zeros_like(mesh.points)
    if not shifts.any():
        return moved.ravel()
    nodes, directions = (
        np.concatenate([condition.nodes for condition in conditions]),
        np.vstack([condition.directions for condition in conditions]),
    )
    wanted = np.concatenate([condition.directions @ shift for condition, shift in zip(conditions, shifts)])
    unique, index = np.unique(nodes, return_inverse=True)
    along = sum_at(index, wanted[:, None] * directions, len(unique))
    moved[unique] = (_shared_among(index, directions, len(unique)) @ along[..., None])[..., 0]
    misses = np.abs((moved[nodes] * directions).sum(axis=1) - wanted)
    if misses.max(initial=0) > 0.05 * norm(shifts).max():
        raise InputError(
            f"supports: two of them hold {spot(mesh.points[nodes[misses.argmax()]])} at different displacements. "
            "Let them meet in no edge, or hold fewer directions."
        )
    rows = np.vstack([condition.rows for condition in conditions])
    wanted = np.concatenate(
        [condition.rows @ np.tile(shift, len(moved)) for condition, shift in zip(conditions, shifts)]
    )
    fixed = Constraints.of(len(moved), nodes, directions, rows[:0])
    free_rows = np.array([fixed.project(row) for row in rows]).reshape(rows.shape)
    return moved.ravel() + np.linalg.lstsq(free_rows @ free_rows.T, wanted - rows @ moved.ravel())[0] @ free_rows


def _shared_among(index: Array, directions: Array, count: int) -> Array:
    """For each of some nodes, the inverse of the sum of the projectors onto the directions in which it is held."""
    gram = sum_at(index, directions[:, :, None] * directions[:, None], count)
    return np.linalg.pinv(gram, rtol=Constraints.PARALLEL, hermitian=True)


def clamped_holes(mesh: Mesh, condition: BoundaryCondition) -> list[Bore]:
    """The bores in which a support holds every node, and so can pull."""
    facets = condition.patch.facets
    return holes_among(mesh, facets[~mesh.facet_bonded[facets]]) if len(condition.nodes) else []


def on_pins(mesh: Mesh, condition: BoundaryCondition) -> list[BoundaryCondition]:
    """A support with a pin in each of its clamped holes. Between them they hold the same motions as before."""
    holes = clamped_holes(mesh, condition)
    if not holes:
        return [condition]
    found = []
    for hole in holes:
        own = np.isin(condition.nodes, mesh.facets[hole.facets])
        places, directions = mesh.points[condition.nodes[own]] - hole.centre, condition.directions[own]
        size = norm(places).max()
        # The forces and moments that the held nodes can exert together.
        _, strengths, resultants = np.linalg.svd(np.hstack([directions, np.cross(places / size, directions)]), False)
        resultants_held = resultants[strengths > 0.02 * strengths[0]] * [1, 1, 1, size, size, size]
        found.append(_joint(mesh, condition.support, hole.facets, hole.centre, resultants_held))
    rest = np.setdiff1d(condition.patch.facets, facets_of(holes))
    if len(rest):
        kept = np.isin(condition.nodes, mesh.facets[rest])
        found.append(
            replace(
                condition, patch=mesh.patch(rest), nodes=condition.nodes[kept], directions=condition.directions[kept]
            )
        )
    return found


def constraints(mesh: Mesh, conditions: list[BoundaryCondition]) -> Constraints:
    return Constraints.of(
        len(mesh.points),
        np.concatenate([np.zeros(0, int), *(condition.nodes for condition in conditions)]),
        np.concatenate([np.zeros((0, 3)), *(condition.directions for condition in conditions)]),
        np.concatenate([np.zeros((0, mesh.dofs)), *(condition.rows for condition in conditions)]),
    )


def _condition(mesh: Mesh, regions: Regions, support: Support) -> BoundaryCondition:
    no_rows = np.zeros((0, mesh.dofs))
    if support.type == "fixed":
        patch = regions.patch(mesh, support.on)
        centre = mesh.surface(patch.facets).centroid if len(patch.facets) else mesh.points[patch.nodes].mean(axis=0)
        return BoundaryCondition(support, patch, centre, *fixed_directions(mesh, patch.nodes, support), no_rows)
    facets = regions.outer_facets(mesh, support.on)
    surface = mesh.surface(facets)
    if support.holds_normal:
        return BoundaryCondition(support, mesh.patch(facets), surface.centroid, *_normals(mesh, facets, mesh), no_rows)
    if support.type == "elastic":
        directions = np.array(support.directions or np.eye(3))
        foundation = ElasticFoundation(
            facets, (support.stiffness or 0) / surface.area, np.linalg.pinv(directions) @ directions
        )
        return BoundaryCondition(
            support,
            mesh.patch(facets),
            surface.centroid,
            np.zeros(0, int),
            np.zeros((0, 3)),
            no_rows,
            foundation=foundation,
        )
    centre = surface.centroid if support.at is None else np.array(support.at)
    forces = np.eye(3) if support.directions is None else np.reshape(support.directions, (-1, 3))
    moments = support.rotations
    if support.type == "pin":
        axis = _pin_axis(mesh, facets) if support.axis is None else np.array(support.axis)
        moments = tuple(frame(axis)[:2])
    elif support.type == "link":
        forces = np.array([support.axis or np.array(support.to) - centre])
        if norm(forces[0]) < 1e-6:
            raise InputError("the link has no length. Give its far end as `to`.")
    return _joint(mesh, support, facets, centre, _resultants(forces, moments, surface.area))


def _resultants(forces: Array, moments: Sequence[Any], area: float) -> Array:
    """The forces come first. The moments are of a size that makes their rows about as long."""
    of_moments = [[0, 0, 0, *np.sqrt(area) * np.array(moment)] for moment in moments]
    return np.array([*([*force, 0, 0, 0] for force in unit(forces)), *of_moments])


def _joint(mesh: Mesh, support: Support, facets: Array, centre: Array, resultants: Array) -> BoundaryCondition:
    """`resultants` has a row for each force and moment that it can exert at `centre`."""
    bores = [replace(bore, has_a_shoulder=bore.is_short) for bore in bores_among(mesh, facets) if bore.wraps]
    bare = BoundaryCondition(
        support, mesh.patch(facets), centre, np.zeros(0, int), np.zeros((0, 3)), np.zeros(0), bores, resultants
    )
    return across(mesh, replace(bearing(mesh, bare, []), uncut=resultants), ())


def across(mesh: Mesh, condition: BoundaryCondition, antisymmetric: Sequence[Plane]) -> BoundaryCondition:
    """For shapes that are antisymmetric about these planes, and symmetric about the others.

    A joint that a plane cuts lies on it, and exerts only what its two sides do not cancel.
    """
    if condition.uncut is None or not isinstance(
        whole := whole_surface(mesh, condition.patch.facets, antisymmetric), CutSurface
    ):
        return condition
    kept = np.zeros((0, 6))
    for row in np.hstack(whole.kept(condition.uncut[:, :3], condition.uncut[:, 3:])) / norm(condition.uncut)[:, None]:
        if np.linalg.matrix_rank(more := np.vstack([kept, row]), ALIGNED) > len(kept):
            kept = more
    kept[:, 3:] *= np.sqrt(whole.area)
    return bearing(
        mesh, replace(condition, resultants=kept, centre=whole.onto_planes(condition.centre)), [], antisymmetric
    )


def mean_motion_held(mesh: Mesh) -> BoundaryCondition:
    """For a free part whose loads are in balance. It holds the skin's six mean motions, and carries nothing."""
    support, centre = Support(on=("skin",), type="ball"), mesh.surface(mesh.outer).centroid
    nothing = np.zeros(0, int), np.zeros((0, 3)), np.zeros(0)
    return bearing(mesh, BoundaryCondition(support, mesh.patch(mesh.outer), centre, *nothing, [], np.eye(6)), [])


def bearing(
    mesh: Mesh, joint: BoundaryCondition, contacts: list[PinContact], antisymmetric: Sequence[Plane] = ()
) -> BoundaryCondition:
    """A joint that acts through these contacts. With none it acts all round, as it does in a vibration."""
    assert joint.resultants is not None
    facets, surface = joint.patch.facets, whole_surface(mesh, joint.patch.facets, antisymmetric)
    # The work of a unit load is the displacement that it holds, so a joint is a load transposed.
    tractions = [through(contacts, facets, surface.spread(row[:3], row[3:], joint.centre)) for row in joint.resultants]
    return replace(joint, rows=rows_of(mesh, facets, tractions), tractions=tractions)


def rows_of(mesh: Mesh, facets: Array, tractions: Sequence[Array]) -> Array:
    """(traction, dof): the nodal forces of each, which are also the weights of the mean motion that it works on."""
    surface = mesh.surface(facets)
    return np.reshape([nodal_forces(surface, each, len(mesh.points)) for each in tractions], (-1, mesh.dofs))


def cubic_constraints(
    mesh: Mesh, conditions: list[BoundaryCondition], cubic: Mesh, prolongation: csr_array
) -> Constraints:
    """The same supports on the nodes of twenty-node elements, to which `prolongation` leads."""
    return constraints(cubic, [_on_cubic(mesh, condition, cubic, prolongation) for condition in conditions])


def _on_cubic(mesh: Mesh, condition: BoundaryCondition, cubic: Mesh, prolongation: csr_array) -> BoundaryCondition:
    facets, no_rows = condition.patch.facets, np.zeros((0, cubic.dofs))
    if condition.resultants is not None or condition.foundation:
        return replace(condition, rows=rows_of(cubic, facets, condition.tractions))
    if condition.support.holds_normal:
        nodes, directions = _normals(mesh, facets, cubic)
        return replace(condition, nodes=nodes, directions=directions, rows=no_rows)
    nodes, directions = fixed_directions(cubic, within(prolongation, condition.nodes), condition.support)
    return replace(condition, nodes=nodes, directions=directions, rows=no_rows)


def fixed_directions(mesh: Mesh, nodes: Array, fixed: Support) -> tuple[Array, Array]:
    directions = _directions_at(mesh.points[nodes], fixed)
    is_held = directions.any(axis=2)  # a node on the axis has no radius
    return np.repeat(nodes, is_held.sum(axis=1)), directions[is_held]


def _directions_at(points: Array, support: Support) -> Array:
    """(point, direction, 3)."""
    each = [
        polar(one, points, support.axis, support.at) if isinstance(one, str) else np.broadcast_to(one, points.shape)
        for one in support.directions or np.eye(3)
    ]
    return np.stack(each, axis=1)


def _pin_axis(mesh: Mesh, facets: Array) -> Array:
    first, *others = faces = outer_faces(mesh, facets)
    if any(face.centre is None for face in faces) or any(
        norm(np.cross(np.asarray(face.direction), np.asarray(first.direction))) > 0.01
        or norm(np.cross(np.asarray(face.centre) - first.centre, np.asarray(first.direction))) > 0.02 * face.diameter
        for face in others
    ):
        raise InputError("the region is not a cylinder about one axis. Give the pin's axis.")
    return np.asarray(first.direction)


def _normals(mesh: Mesh, facets: Array, on: Mesh) -> tuple[Array, Array]:
    """A normal for each node of each face. Planes and cylinders get theirs exactly, so that they can slide.

    The nodes are those of `on`: this mesh, or its twenty-node twin.
    """
    all_nodes, all_normals = [], []
    for face in outer_faces(mesh, facets):
        nodes, index = np.unique(on.facets[face.facets], return_inverse=True)
        if face.direction is None:
            at_nodes = mesh.normals_at(face.facets, TRIANGLES[on.facets.shape[1]].doflocs)
            normals = sum_at(index.reshape(len(face.facets), -1), at_nodes, len(nodes))
        elif face.centre is None:
            normals = np.tile(face.direction, (len(nodes), 1))
        else:
            normals = np.cross(face.direction, np.cross(on.points[nodes] - face.centre, face.direction))
        all_nodes.append(nodes)
        all_normals.append(unit(normals))
    return np.concatenate(all_nodes), np.concatenate(all_normals)


def reactions(mesh: Mesh, conditions: list[BoundaryCondition], leftover: Array, displacement: Array) -> list[Array]:
    """The nodal forces (node, 3) that each support exerts, from K u − f.

    Where supports share a node and a direction, they share its force equally.
    """
    count = len(leftover)
    nodes = np.concatenate([condition.nodes for condition in conditions])
    directions = np.concatenate([condition.directions for condition in conditions])
    rows = np.concatenate([condition.rows for condition in conditions])
    fixed = Constraints.of(count, nodes, directions, rows[:0])
    free_rows = np.array([fixed.project(row) for row in rows]).reshape(len(rows), leftover.size)
    strengths = np.linalg.lstsq(free_rows @ free_rows.T, free_rows @ leftover.ravel())[0]
    at_nodes = leftover - (strengths @ rows).reshape(-1, 3)
    unique, index = np.unique(nodes, return_inverse=True)
    pull = _shared_among(index, directions, len(unique)) @ at_nodes[unique, :, None]
    shares = directions * np.einsum("ni,ni->n", directions, pull[index, :, 0])[:, None]
    found = []
    for condition in conditions:
        own, shares = shares[: len(condition.nodes)], shares[len(condition.nodes) :]
        joint, strengths = strengths[: len(condition.rows)], strengths[len(condition.rows) :]
        sprung = (
            condition.foundation.matrix(mesh) @ displacement @ condition.foundation.projector
            if condition.foundation
            else 0
        )
        found.append(sum_at(condition.nodes, own, count) + (joint @ condition.rows).reshape(-1, 3) - sprung)
    return found
