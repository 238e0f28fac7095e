"""A rotor of revolution on its (r, z) section: the harmonic elements with no nodal diameter."""

import numpy as np
from scipy.spatial import Delaunay

from femkit.base.arrays import Array, sum_at
from femkit.cad.messages import Sizing, Symmetry
from femkit.cad.part import Part
from femkit.cad.reduction import Faces, held_faces, section_edges, symmetry_of
from femkit.fem import forms
from femkit.fem.harmonic import ELEMENTS, HarmonicElements
from femkit.fem.tabulated import vector_basis
from femkit.fem.tensors import equivalent, von_mises
from femkit.mesh.fields import Domain, View
from femkit.mesh.flat import border
from femkit.solvers.factor import Factor
from femkit.thermal.rotor import Elasticity, Rotor, Skin, Strained, steadied


def rotors(part: Part, rubbed: tuple[str, ...], skin_size: float, finer: float) -> tuple[Rotor, Rotor]:
    """On quadratic and on cubic elements of one mesh."""
    symmetry = symmetry_of(part, revolved=True)
    assert part.solid is not None
    faces, held = Faces(part, part.regions.outer_facets(part.mesh(), rubbed), symmetry), held_faces(part, symmetry)
    whole = part.solid.outline
    sizing = Sizing(
        (part.options.size or min(whole.extent / 30, 1.5 * whole.volume / whole.area)) / finer, per_circle=16
    )
    flat = part.solid.section(sizing)
    if skin_size / finer < sizing.size:
        flat = part.solid.section(
            sizing, dict.fromkeys(flat.curve[section_edges(flat, faces)].tolist(), skin_size / finer)
        )
    edges, pairs = section_edges(flat, faces), [(section_edges(flat, some), directions) for some, directions in held]
    coarse, fine = (_rotor(HarmonicElements(flat, part.materials, degree), symmetry, edges, pairs) for degree in (2, 3))
    return coarse, fine


def _rotor(section: HarmonicElements, symmetry: Symmetry, rubbed: Array, held: list[tuple[Array, Array]]) -> Rotor:
    heat = section.of_elements("density") * section.of_elements("specific_heat")
    flow = section.of_elements("conductivity")
    rim, skin = border(section.flat), _skin(section, rubbed)
    pairs = [(np.unique(section.edge_nodes(edges)), directions) for edges, directions in held]
    domain = Domain.flat("section", section.points, section.nodes, symmetry)
    return Rotor(
        np.insert(section.points, 1, 0, axis=1),
        symmetry.origin,
        symmetry.frame,
        2 * np.pi * section.capacity(heat),
        2 * np.pi * section.conductance(flow),
        skin,
        np.unique(section.edge_nodes(rubbed)),
        float(np.sqrt(heat * flow)[rim.triangles[np.isin(rim.edges, rubbed)]].mean()),
        section.nodes,
        lambda: _elasticity(section, skin, pairs),
        domain,
        np.arange(len(section.points)),
        lambda: _cut_open(section, domain),
    )


def _skin(section: HarmonicElements, rubbed: Array) -> Skin:
    rim = border(section.flat)
    nodes, (gauss, weights) = section.edge_nodes(rim.edges), np.polynomial.legendre.leggauss(12)
    places = np.array([0, 1, *np.arange(1, section.degree) / section.degree])
    shape = np.vander((gauss + 1) / 2, len(places)) @ np.linalg.inv(np.vander(places))
    radii, spans = section.points[nodes, 0] @ shape.T, np.outer(rim.lengths, weights / 2)
    return Skin.of(
        nodes, len(section.points), shape, 2 * np.pi * radii * spans, radii, spans, np.isin(rim.edges, rubbed)
    )


def _elasticity(section: HarmonicElements, skin: Skin, held: list[tuple[Array, Array]]) -> Elasticity:
    count, constraints, mass = len(section.points), section.constraints(0, held), section.vector_mass()
    factor, basis = Factor(constraints.reduce(steadied(section.stiffness(0), mass))), constraints.basis()
    expansion, on_skin = section.expansion(), vector_basis(skin.basis)
    flung = mass @ np.outer(section.points[:, 0], [1, 0, 0]).ravel()
    # Stress jumps at a bond, so a node there gets a value for each body, and the higher one counts.
    places, own = np.unique(section.nodes + count * section.flat.body[:, None], return_inverse=True)
    to_nodes, shared = np.linalg.pinv(section.values), np.bincount(own.ravel())
    brittleness = np.array([material.brittleness for material in section.materials])[places // count]

    def solve(warming: Array, spin: float, traction: Array) -> Strained:
        dragged = forms.surface_load.assemble(on_skin, traction=np.multiply.outer([0, 1, 0], traction)) / (2 * np.pi)
        moved = basis @ factor.solve(basis.T @ (expansion @ warming + spin**2 * flung + dragged))
        stress = sum_at(own, to_nodes @ section.point_stresses(moved, warming), len(places)) / shared[:, None]
        highest, judged = np.zeros((2, count))
        np.maximum.at(highest, places % count, von_mises(stress))
        np.maximum.at(judged, places % count, equivalent(stress, brittleness))
        return Strained(highest, judged, moved[::3], moved[2::3])

    return solve


def _cut_open(section: HarmonicElements, domain: Domain) -> View:
    """Three quarters of the rotor's surface and its two cut faces, so that a picture shows the inside."""
    cuts = section.nodes[:, Delaunay(ELEMENTS[section.degree].doflocs).simplices].reshape(-1, 3)
    opening, every = 1.5 * np.pi, np.arange(len(section.points))
    nodes, angles, quads = section.revolved_skin(np.linspace(0, opening, 55))
    triangles = np.vstack([quads[:, :3], quads[:, [0, 2, 3]], len(nodes) + cuts, len(nodes) + len(every) + cuts])
    angles = np.append(angles, np.repeat([0, opening], len(every)))
    return domain.view(np.concatenate([nodes, every, every]), angles, triangles, "triangle")
