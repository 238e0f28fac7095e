import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import scipy.linalg
from parts import ENDS, IRON, SHAFT, STEEL, bar, frequencies, mesh_of, modes_of, shaft_study, warned
from scipy.sparse import diags_array, eye_array, kron

import femkit
from femkit.base.arrays import unit
from femkit.fem.assembly import Continuum, corners
from femkit.mesh.core import midside_parents
from femkit.modal import solid
from femkit.model.materials import Material
from femkit.solvers import eigen, factor, linear
from femkit.solvers.constraints import Constraints


def chain(count):
    return diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(count, count), format="csr")


@pytest.mark.parametrize("backend", ["rslab", "superlu"])
def test_factor_solves_and_counts_negative_eigenvalues(backend, monkeypatch):
    if backend == "superlu":
        monkeypatch.setattr(factor, "rslab", None)
    matrix, loads = chain(50) - 0.93 * eye_array(50), np.arange(100.0).reshape(50, 2)
    found = factor.Factor(matrix)
    assert matrix @ found.solve(loads) == pytest.approx(loads, abs=1e-8)
    assert found.negative == np.sum(2 - 2 * np.cos(np.arange(1, 51) * np.pi / 51) < 0.93)


@pytest.mark.slow
def test_a_factor_outlives_the_thread_that_first_used_the_solver():
    code = """
import threading, numpy, scipy.sparse as sp
def work():
    from femkit.solvers.factor import Factor
    line = sp.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(45, 45))
    made.append(Factor(sp.kronsum(sp.kronsum(line, line), line)))
made = []
for _ in range(3):
    thread = threading.Thread(target=work); thread.start(); thread.join()
    assert made[-1].solve(numpy.ones(45**3)).min() > 0
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("wanted", [eigen.Wanted(count=9), eigen.Wanted(upper=0.0025)])
def test_no_copy_of_a_repeated_eigenvalue_is_lost(wanted):
    found = eigen.lowest(kron(chain(200), eye_array(4), format="csr"), eye_array(800, format="csr"), wanted)
    assert found.values == pytest.approx(np.repeat(2 - 2 * np.cos(np.arange(1, 4) * np.pi / 201), 4))
    assert found.vectors @ found.vectors.T == pytest.approx(np.eye(12), abs=1e-8)


def test_a_lost_mode_is_an_error_not_a_shorter_list(monkeypatch):
    true_count = eigen._Pencil.count_below
    monkeypatch.setattr(eigen._Pencil, "count_below", lambda self, limit: true_count(self, limit) + 1)
    with pytest.raises(femkit.AnalysisError, match="inertia"):
        eigen.lowest(chain(300), eye_array(300, format="csr"), eigen.Wanted(upper=0.002))


def test_eigenvalues_under_constraints_equal_the_dense_ones():
    rows = np.random.default_rng(0).standard_normal((3, 300))
    free = scipy.linalg.null_space(rows)
    found = eigen.lowest(chain(300), eye_array(300, format="csr"), eigen.Wanted(count=6), rows)
    assert found.values == pytest.approx(np.linalg.eigvalsh(free.T @ chain(300) @ free)[:6])


def solved(monkeypatch, direct_below, **changes):
    monkeypatch.setattr(linear, "_DIRECT_BELOW", direct_below)
    monkeypatch.setattr(linear, "_DIRECT_WITH_FOUR_NODES", direct_below)
    result = femkit.run(shaft_study(loads=[{"on": "tip", "force": "1 kN", "direction": "x"}], **changes))
    return result.static.meshes[0], result.fields["stress"].point_data["default/stress_mpa"]


@pytest.mark.parametrize(("order", "method"), [(2, "two-level"), (1, "multigrid")])
def test_iteration_agrees_with_factorisation(monkeypatch, order, method):
    mesh = {"size": 5 if order == 2 else 3, "order": order}
    (iterated, ours), (direct, theirs) = (solved(monkeypatch, limit, mesh=mesh) for limit in (0, 10**9))
    assert (iterated.solver, direct.solver) == (method, "direct")
    assert iterated.residual < 1e-6
    assert np.abs(ours - theirs).max() < 1e-4 * np.abs(theirs).max()


def test_iterations_do_not_grow_with_the_mesh(monkeypatch):
    coarse, fine = (solved(monkeypatch, 0, geometry=bar(20, 20), mesh={"size": size})[0] for size in (8, 3))
    assert fine.dofs > 8 * coarse.dofs
    assert fine.iterations <= coarse.iterations + 3 < 25


@pytest.mark.parametrize("direct_below", [0, pytest.param(10**9, marks=pytest.mark.slow)])
def test_cases_in_a_block_come_out_as_they_do_alone(monkeypatch, direct_below):
    """Six cases make a full block and a padded one. Each presses on another side of the pin, and one has no load."""
    monkeypatch.setattr(linear, "_DIRECT_BELOW", direct_below)
    supports = [{"on": "skin", "type": "pin"}, {"on": "root", "type": "ball", "directions": [], "rotations": "z"}]
    keys = {"regions": ENDS | {"skin": {"cylinder": {"diameter": 20}}}, "supports": supports, "mesh": {"size": 8}}
    loads = [
        {"on": "tip", "force": f"{k * 10**k} N", "direction": [np.cos(k), np.sin(k), 0], "case": f"c{k}"}
        for k in range(6)
    ]
    together = femkit.run(shaft_study(**keys, loads=loads)).fields["stress"].point_data
    assert not together["c0/stress_mpa"].any()
    for load in loads[1::2]:
        name = f"{load['case']}/stress_mpa"
        alone = femkit.run(shaft_study(**keys, loads=[load])).fields["stress"].point_data[name]
        assert np.abs(together[name] - alone).max() < 1e-4 * np.abs(alone).max()


def test_a_sliver_does_not_slow_the_iteration():
    mesh = mesh_of(bar(20, 20), size=6)
    inner = np.setdiff1d(mesh.corner_nodes, mesh.facets)
    points, parents = mesh.points.copy(), midside_parents(mesh.elements, len(mesh.points))
    for node in inner[::8]:  # each goes nearly into the side opposite it, in the element where that is nearest
        sides = np.array([points[np.setdiff1d(each, node)] for each in mesh.elements[:, :4] if node in each])
        normals = unit(np.cross(sides[:, 1] - sides[:, 0], sides[:, 2] - sides[:, 0]))
        heights = ((sides[:, 0] - points[node]) * normals).sum(axis=1)
        points[node] += 0.999 * (heights[:, None] * normals)[np.abs(heights).argmin()]
    mesh = replace(mesh, points=points[parents].mean(axis=1))
    held = Constraints.holding(len(points), [(np.flatnonzero(mesh.points[:, 2] < 1e-9), np.eye(3))])
    stiffness, coarse = Continuum(mesh, [Material(**STEEL).properties()]).stiffness(), corners(mesh)

    def iterations(coarse):
        solver = linear.LinearSolver(stiffness, held, coarse, None)
        solver._prepare("two-level")
        return solver._iterate([np.ones(mesh.dofs)], [held], 500)[0].iterations

    assert iterations(coarse) < iterations(replace(coarse, slivers=np.zeros(0, int))) / 2


def test_a_stalled_iteration_falls_back_to_factorisation(monkeypatch):
    record, _ = solved(monkeypatch, 0, material=STEEL | {"poissons_ratio": 0.49999})
    assert record.solver == "direct"
    assert record.residual < 1e-6


def test_a_wrong_solution_is_refused(monkeypatch):
    monkeypatch.setattr(factor.Factor, "solve", lambda self, loads: loads)
    with pytest.raises(femkit.AnalysisError, match="residual"):
        femkit.run(shaft_study())


def test_modes_by_iteration_when_the_factors_do_not_fit(monkeypatch):
    ring = {"profile": [[20, 0], [50, 0], [50, 15], [20, 15]]}
    expected = modes_of(ring, count=7, model="solid", refine=False)

    def too_large(*_, **__):
        raise factor.TooLarge

    monkeypatch.setattr(solid, "lowest", too_large)
    found = modes_of(ring, count=7, model="solid", refine=False)
    assert frequencies(found) == pytest.approx(frequencies(expected), rel=1e-5)
    assert found.modal.rigid_modes == 6
    assert warned(found, "could not be checked by inertia")


def test_a_mesh_that_cannot_fit_is_refused_with_a_size_that_does(monkeypatch):
    monkeypatch.setenv("FEMKIT_MEMORY_GIB", "0.6")
    with pytest.raises(
        femkit.InputError, match=r"mesh.size: 0.05 mm means about [\d,]+ unknowns and .* GiB"
    ) as refusal:
        femkit.run(shaft_study(mesh={"size": 0.05}))
    size = float(str(refusal.value).split("A size of ")[1].split()[0])
    assert femkit.run(shaft_study(mesh={"size": size})).static.meshes[0].dofs > 20_000
    with pytest.raises(femkit.InputError, match="would fit"):
        modes_of(SHAFT, IRON, {"size": 0.05}, count=3, model="solid")
