"""Twenty-node elements: their operator, the stress and the modes that they give, and what is refined for."""

import sys

import numpy as np
import pytest
from parts import DISC_SCRIPT, HAT, ROOT, STEEL, TWIST, case_of, frequencies, geo, mesh_of, modes_of, shaft_study

import femkit
from femkit.cad.part import Part
from femkit.fem.assembly import Continuum
from femkit.fem.cubic import CubicModel
from femkit.mesh.shapes import TETRAHEDRA, evaluate
from femkit.modal import cubic
from femkit.model.materials import Material
from femkit.statics import mesh_series
from femkit.statics.solving.cases import solve_at_best
from femkit.statics.solving.sums import most_scatter, scatter_of_sums

ONE_MESH = {"max_meshes": 1}


def verification(name, monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "studies/verification"), *sys.path])
    return __import__(name)


def test_each_shape_function_is_one_at_its_own_node_alone():
    values, local_gradients = evaluate(TETRAHEDRA[20], TETRAHEDRA[20].doflocs)
    assert values == pytest.approx(np.eye(20), abs=1e-12)
    cube = TETRAHEDRA[20].doflocs.prod(axis=1)
    x, y, z = TETRAHEDRA[20].doflocs.T
    assert np.einsum("qnk,n->qk", local_gradients, cube) == pytest.approx(
        np.column_stack([y * z, x * z, x * y]), abs=1e-12
    )


@pytest.mark.parametrize("width", [1, 4])
def test_the_operator_equals_the_assembled_matrix(width):
    """test_forms.py holds the assembly equal to the form. The mesh has two materials, and curved elements."""
    mesh = mesh_of(geo("Cylinder(1) = {0,0,0, 0,0,6, 5}; Box(2) = {-7,-7,-5, 14,14,5};"), size=7)
    materials = [Material(**STEEL | {"poissons_ratio": ratio}).properties() for ratio in (0.1, 0.45)]
    model = CubicModel(Continuum(mesh, materials))
    matrix, motions = model.continuum.stiffness(), np.random.default_rng(0).standard_normal((model.mesh.dofs, width))
    assert np.abs(model.forces_of(motions) - matrix @ motions).max() < 1e-5 * np.abs(matrix @ motions).max()
    assert np.einsum("nii->ni", model.diagonal).ravel() == pytest.approx(matrix.diagonal(), rel=1e-5)
    assert model.restriction @ model.mesh.points == pytest.approx(mesh.points, abs=1e-12)


def test_a_cubic_displacement_is_found_on_any_mesh():
    """A block that spins in a smooth box. In closed form, each strain is ρω² (L² − 3 s²) / 6M along its own side."""
    faces = {f"{axis}{end}": {"plane": {axis: 40 * end}} for axis in "xyz" for end in (0, 1)}
    keys = {
        "geometry": geo("Box(1) = {0,0,0, 40,40,40};"),
        "mesh": {"size": 20},
        "regions": faces,
        "supports": [{"on": name, "type": "frictionless"} for name in faces],
        "loads": [{"spin": "1e4 rad/s", "axis": "z"}],
        "probes": {"p": [33, 6, 11]},
    }
    along_x, along_y = (8e-9 * 1e8 * (40**2 - 3 * s**2) / 6 for s in (33, 6))
    exact = along_x + along_y * 0.3 / 0.7
    ten, twenty = (case_of(**keys, static=each).probes["p"].stress_mpa["xx"] for each in ({"refine": False}, ONE_MESH))
    assert abs(twenty / exact - 1) < 0.001 < 0.005 < abs(ten / exact - 1)


def test_free_expansion_leaves_no_stress_in_cubic_elements():
    case = case_of(
        material=STEEL | {"expansion": "1e-5 1/K"},
        supports=[{"on": "root", "type": "pin", "axis": "x"}, {"on": "tip", "type": "link", "axis": "y"}],
        loads=[{"temperature_rise": "100 K"}],
        static=ONE_MESH,
    )
    assert case.peak.von_mises_mpa < 1e-3 * 200  # held, it would have E α ΔT


@pytest.mark.parametrize("ratio", [0.3, 0.499])
def test_a_thin_plate_lies_inside_its_bar(ratio):
    """Its elements are flat, which is hardest for the iteration. Kirchhoff's clamped disc, at its middle."""
    case = case_of(
        geometry={"profile": [[0, 0], [50, 0], [50, 1], [0, 1]]},
        material=STEEL | {"poissons_ratio": ratio},
        mesh={"size": 12},
        regions={"rim": {"cylinder": {"diameter": 100}}, "top": {"plane": {"z": 1}}},
        supports=[{"on": "rim"}],
        loads=[{"on": "top", "pressure": "0.01 MPa"}],
        probes={"middle": [0, 0, 0]},
        static=ONE_MESH,
    )
    middle = case.probes["middle"]
    assert abs(middle.von_mises_mpa - 3 * (1 + ratio) * 0.01 * 50**2 / 8) < middle.error_mpa


def test_a_fillet_converges_on_few_unknowns(monkeypatch):
    problems = verification("error_bars", monkeypatch)
    row = problems.solve(next(each for each in problems.SMOOTH if each.name == "Fillet r/d 0.1, torsion"), 0.02)
    assert (row.inside, row.found.status) == (
        True,
        "converged",
    )  # the answer is from quartic elements in two dimensions
    assert row.dofs < 80_000


@pytest.fixture
def two_notches(monkeypatch):
    """A groove under torsion, and under a lighter tension, which is harder to converge. No mesh counts as cheap."""
    monkeypatch.setattr(mesh_series, "CHEAP", 0)
    shape = {"shape": "groove", "sizes": [11, 8, 2, 35, 100]}
    return {
        "geometry": {"file": ROOT / "studies/verification/specimens.py", "parameters": shape},
        "loads": [TWIST | {"case": "twist"}, {"on": "tip", "force": "15 kN", "direction": "z", "case": "pull"}],
    }


@pytest.mark.slow
@pytest.mark.usefixtures("kept")
def test_a_case_that_cannot_govern_keeps_a_rough_bar_that_shows_so(two_notches):
    rough, fine = (femkit.run(shaft_study(**two_notches, static={"all_cases": each})) for each in (False, True))
    twist, pull = rough.static.cases.values()
    assert (rough.static.converged, twist.peak.status, pull.peak.status) == (True, "converged", "not_converged")
    assert (twist.can_govern, pull.can_govern) == (True, False)
    assert abs(pull.peak.von_mises_mpa - 304.37 / 2) < pull.peak.error_mpa  # from quartic elements in two dimensions
    assert pull.safety_factor_low > rough.static.envelope.safety_factor
    assert "rough, cannot govern" in rough.summary()
    assert fine.static.cases["pull"].peak.status == "converged"
    assert fine.static.meshes[-1].dofs > rough.static.meshes[-1].dofs


@pytest.mark.usefixtures("kept")
def test_a_case_that_might_govern_or_has_a_hand_check_is_converged(two_notches):
    check = {"section": "round", "size": 16, "torque": "1 N*m", "case": "pull"}
    by_hand = femkit.run(shaft_study(**two_notches, static={"hand_checks": [check]}))
    two_notches["loads"][1]["force"] = "30.8 kN"  # within a per cent of the twist
    for result in (by_hand, femkit.run(shaft_study(**two_notches, static={}))):
        assert result.static.cases["pull"].peak.status == "converged"


@pytest.mark.proof
def test_solid_modes_lie_inside_their_bars(monkeypatch):
    assert verification("mode_bars", monkeypatch).prove(["sleeve-clamped", "cup-clamped"]).max() < 1


def test_no_mode_is_lost_that_only_cubic_elements_bring_into_range(monkeypatch):
    """On this mesh, ten-node elements put the hat's first mode with a nodal circle far above 2,850 Hz."""
    monkeypatch.setattr(cubic, "_SPARES", (1.001, 1.5))
    keys = {"mesh": {"size": 20}, "up_to": "2850 Hz", "model": "solid"}
    assert len(modes_of(HAT, **keys, refine=False).modal.modes) == 2
    found = modes_of(HAT, **keys, tolerance="10 %").modal.modes
    assert len(found) == 3
    assert abs(found[2].frequency_hz - 2729) < found[2].error_hz  # from harmonic elements of 0.6 mm


@pytest.mark.parametrize("model", ["cyclic", "solid"])
@pytest.mark.parametrize("supports", [(), [{"on": "bore"}]], ids=["free", "clamped"])
def test_a_range_with_no_elastic_mode(model, supports):
    disc = {"file": DISC_SCRIPT, "parameters": {"kind": "flat", "bolts": 4}}
    found = modes_of(disc, mesh={"size": 30}, supports=supports, up_to="50 Hz", model=model).modal
    assert (found.modes, found.rigid_modes) == ((), 0 if supports else 6)


@pytest.mark.proof
def test_a_stalled_iteration_gives_way_to_a_factorisation(monkeypatch):
    ring, keys = {"profile": [[20, 0], [50, 0], [50, 6], [30, 6], [30, 15], [20, 15]]}, {"count": 4, "model": "solid"}
    expected = modes_of(ring, **keys, tolerance="0.5 %").modal
    monkeypatch.setattr(cubic, "_SETTLED", 0)
    monkeypatch.setattr(cubic, "_MOST_STEPS", 4)
    factorised = []
    monkeypatch.setattr(cubic, "_families", lambda found, real=cubic._families: factorised.append(1) or real(found))
    found = modes_of(ring, **keys, tolerance="0.5 %").modal
    assert len(factorised) > 1
    for ours, theirs in zip(found.modes, expected.modes, strict=True):
        assert abs(ours.frequency_hz - theirs.frequency_hz) < theirs.error_hz


@pytest.mark.slow
@pytest.mark.parametrize("supports", [(), [{"on": "bolt_holes"}]], ids=["free", "bolted"])
def test_a_sector_in_cubic_elements_agrees_with_the_whole(supports):
    sizes = {"kind": "flat", "diameter": 120, "thickness": 8, "bore": 30, "bolts": 4, "bolt_circle": 56, "bolt_hole": 8}
    disc = {"file": DISC_SCRIPT, "parameters": sizes}
    sector, whole = (
        modes_of(disc, supports=supports, count=9, model=each, tolerance="3 %") for each in ("cyclic", "solid")
    )
    bars = [ours.error_hz + theirs.error_hz for ours, theirs in zip(sector.modal.modes[:9], whole.modal.modes)]
    assert (np.abs(np.subtract(frequencies(sector)[:9], frequencies(whole)[:9])) < bars).all()
    assert sector.modal.rigid_modes == whole.modal.rigid_modes
    ours, theirs = (next(mode for mode in each.modal.modes if mode.nodal_diameters == 3) for each in (sector, whole))
    assert ours.modal_mass_kg * ours.purity == pytest.approx(theirs.modal_mass_kg * theirs.purity, rel=0.03)


@pytest.mark.proof
def test_peaks_at_a_point_lie_inside_their_bars_with_no_bias(monkeypatch):
    errors, bars = verification("solid_peaks", monkeypatch).prove()
    assert (np.abs(errors) < bars).all()
    assert abs(errors.mean()) < 0.002


@pytest.mark.proof
def test_the_sections_bars_hold_on_joints_that_they_were_not_tuned_on(monkeypatch):
    misses, places = verification("section_bars", monkeypatch).prove()
    assert np.mean(np.abs(misses) < 1) >= 0.95
    assert places[:, -1].min() > 0.8  # of the refined runs


@pytest.mark.proof
def test_the_bars_hold_on_shapes_that_they_were_not_tuned_on(monkeypatch):
    share, median_bar, mean_error = verification("drawn_shapes", monkeypatch).prove(range(1000, 1013))  # each kind once
    assert share >= 0.95
    assert median_bar < 0.015
    assert abs(mean_error) < 0.003
    discs = verification("mode_bars", monkeypatch)
    assert np.mean(discs.prove(list(discs.DISCS)[8::4]) < 1) >= 0.95


@pytest.mark.proof
def test_a_fatigue_amplitude_lies_inside_its_bar_where_large_cases_cancel(monkeypatch):
    assert max(verification("fatigue_bars", monkeypatch).prove()) < 1


@pytest.mark.parametrize("cubic", [False, True])
def test_the_scatter_of_a_sum_of_cases_is_that_of_their_loads_together(cubic):
    bend = {"on": "tip", "force": "100 N", "direction": "x"}
    loads = [
        bend | {"force": "2 kN", "direction": "y", "case": ["steady", "both"]},
        bend | {"case": ["both", "difference"]},
    ]
    study = shaft_study(loads=loads, mesh={"size": 20})
    with Part(study) as part:
        solution = solve_at_best(part, part.mesh(), ["steady", "both", "difference"], None, cubic=cubic)
    steady, both, difference = solution.cases.values()
    weights, true = np.array([[-1.0, 1]]), difference.best.stress.scatter
    assert np.abs(scatter_of_sums([steady, both], weights)[0] - true).max() < 0.01 * true.max()
    assert most_scatter([steady, both], weights).mean() > 3 * true.mean()
