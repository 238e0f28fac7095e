from dataclasses import replace

import numpy as np
import pytest
from parts import STEEL, mesh_of
from scipy.spatial.transform import Rotation

from femkit.fem.assembly import Continuum
from femkit.fem.free_motions import rigid_motions
from femkit.fem.stress import Recovery
from femkit.fem.surfaces import nodal_forces
from femkit.fem.tensors import principal, von_mises
from femkit.mesh.build import repair
from femkit.mesh.core import determinants
from femkit.mesh.shapes import HIGH_ORDER, tet_rule
from femkit.model.materials import Material

PROPERTIES = Material(**STEEL).properties()


@pytest.fixture(scope="module", params=[1, 2], ids=["four nodes", "ten nodes"])
def continuum(request):
    return Continuum(
        mesh_of({"profile": [[4, 0], [10, 0], [10, 8], [4, 8]]}, size=6, order=request.param), [PROPERTIES]
    )


def test_rigid_motion_needs_no_force(continuum):
    stiffness = continuum.stiffness()
    motions = rigid_motions(continuum.mesh.points, np.zeros(3), 10).reshape(-1, 6)
    assert np.abs(stiffness @ motions).max() < 1e-12 * stiffness.data.max()


def test_patch_test_on_curved_elements(continuum):
    mesh, gradient = continuum.mesh, np.array([[1, 2, 0], [0, -1, 3], [1, 0, 2]]) * 1e-4
    displacement, (first, shear) = mesh.points @ gradient.T, PROPERTIES.lame
    exact = shear * (gradient + gradient.T) + first * np.trace(gradient) * np.eye(3)
    stress = Recovery(continuum).stress(displacement)
    assert np.abs(stress.tensor - exact[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]).max() < 1e-8
    assert stress.scatter.max() < 1e-8
    surface = mesh.surface(mesh.outer)
    assert continuum.stiffness() @ displacement.ravel() == pytest.approx(
        nodal_forces(surface, surface.normals @ exact, len(mesh.points)).ravel(), abs=1e-7
    )


def test_a_spread_load_has_exactly_its_resultant(continuum):
    mesh, (force, moment, at) = continuum.mesh, np.random.default_rng(1).standard_normal((3, 3))
    surface = mesh.surface(mesh.outer[::7])
    nodal = nodal_forces(surface, surface.spread(force, moment, at), len(mesh.points))
    assert nodal.sum(axis=0) == pytest.approx(force)
    assert np.cross(mesh.points - at, nodal).sum(axis=0) == pytest.approx(moment)


def test_principal_and_von_mises_stress_do_not_depend_on_the_axes():
    turn = Rotation.random(random_state=3).as_matrix()
    six = (turn @ np.diag([50.0, 10, -30]) @ turn.T)[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]
    assert principal(six) == pytest.approx([50, 10, -30])
    assert von_mises(six) == pytest.approx(4800**0.5)


def test_an_inverted_element_is_repaired_and_the_rest_left_alone():
    mesh = mesh_of({"profile": [[0, 0], [10, 0], [10, 20], [0, 20]]}, size=6)
    element, local_gradients = mesh.elements[0], tet_rule(10, HIGH_ORDER).local_gradients
    bent = replace(mesh, points=mesh.points.copy())
    bent.points[element[4]] = mesh.points[element[2:4]].mean(axis=0)
    assert determinants(bent.points, mesh.elements, local_gradients).min() < 0
    repaired = repair(bent.points, mesh.elements)
    assert determinants(repaired, mesh.elements, local_gradients).min() > 0
    assert (repaired != bent.points).any(axis=1).sum() < 40
