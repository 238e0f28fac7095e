"""Giving bodies that are in contact their own nodes, where the mesher has let them share some."""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, components
from femkit.mesh.build import skin_of
from femkit.mesh.cells import first_of_alike
from femkit.mesh.core import Mesh, Patch

FAR_SIDE = 10**6  # added to the number of a CAD face that two such bodies share, on the second of them


def parted(mesh: Mesh, pairs: list[tuple[int, int]]) -> Mesh:
    """The facets keep their order. A node stays shared where a third body is bonded to both."""
    is_apart = np.zeros((len(mesh.bodies),) * 2, bool)
    for one, other in pairs:
        is_apart[one, other] = is_apart[other, one] = True
    bonded = np.flatnonzero(mesh.facet_bonded)
    twins = np.array([bonded[first_of_alike(mesh.facets[bonded, :3])], bonded])
    twins = twins[:, twins[0] != twins[1]]
    in_contact = is_apart[tuple(mesh.facet_body[twins])]
    elements, source = _own_nodes(mesh, is_apart, twins[:, ~in_contact])
    facets, owner, is_bonded, piece = skin_of(elements, mesh.body)
    face, touching = mesh.facet_face.copy(), twins[:, in_contact]
    face[np.where(np.less(*mesh.facet_body[touching]), touching[1], touching[0])] += FAR_SIDE
    named = {name: _followed(mesh, patch, facets, source) for name, patch in mesh.named.items()}
    parts = Mesh(mesh.points[source], elements, mesh.body, mesh.bodies, piece, facets, owner, is_bonded, face, named)
    return parts if mesh.creases is None else replace(parts, creases=_on_both_sides(mesh.creases))


def _own_nodes(mesh: Mesh, is_apart: Array, bonds: Array) -> tuple[Array, Array]:
    """The elements in new nodes, and the old node of each. `bonds` has the pairs of facets that stay together."""
    count = len(mesh.bodies)
    uses, index = np.unique(mesh.elements.astype(np.int64) * count + mesh.body[:, None], return_inverse=True)
    node, body = np.divmod(uses, count)
    has_body = np.zeros((len(mesh.points), count), bool)
    has_body[node, body] = True
    untouched = np.flatnonzero(~((has_body @ is_apart) & has_body).any(axis=1)[node])
    nodes = mesh.facets[bonds[0]].astype(np.int64)
    one, other = (np.searchsorted(uses, nodes * count + mesh.facet_body[side, None]).ravel() for side in bonds)
    first_use = np.searchsorted(node, node[untouched])
    label = components(len(uses), np.append(one, untouched), np.append(other, first_use))
    source = np.zeros(label.max() + 1, int)
    source[label] = node
    return label[index].reshape(mesh.elements.shape).astype(np.int32), source


def _followed(mesh: Mesh, patch: Patch, facets: Array, source: Array) -> Patch:
    lone = np.flatnonzero(np.isin(source, np.setdiff1d(patch.nodes, mesh.facets[patch.facets])))
    return Patch(patch.facets, np.union1d(facets[patch.facets], lone))


def _on_both_sides(creases: frozenset[tuple[int, int]]) -> frozenset[tuple[int, int]]:
    pairs = [(one + a, other + b) for one, other in creases for a in (0, FAR_SIDE) for b in (0, FAR_SIDE)]
    return frozenset((min(pair), max(pair)) for pair in pairs)
