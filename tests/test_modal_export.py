"""The modes as UFF, .mat and .npz."""

from pathlib import Path

import numpy as np
import pytest
import pyuff
import scipy.io
from parts import ENDS, HAT, IRON, SHAFT_STUDY, STEEL, bar, command
from scipy.sparse.linalg import spsolve
from scipy.spatial import KDTree

import femkit

CORNERS = {"tip": [5, 8, 100], "other": [-5, -8, 100], "root": [5, 8, 0]}


def response(model, hertz):
    states = np.linalg.solve(2j * np.pi * hertz * np.eye(len(model["A"])) - model["A"], model["B"])
    return model["C"] @ states + model["D"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "supports", [[], [{"on": "root"}], [{"on": "root", "directions": "z"}]], ids=["free", "clamped", "sliding"]
)
def test_the_state_space_model_equals_a_direct_harmonic_solve(supports):
    """(K − ω² M) u = f on the same mesh, by SciPy. The dent under a point force depends on the mesh."""
    modal = {"count": 40, "model": "solid", "refine": False}
    study = femkit.Study(
        geometry=bar(10, 16),
        material=STEEL,
        regions=ENDS,
        supports=supports,
        probes=CORNERS,
        modal=modal,
        mesh={"size": 8},
    )
    femkit.export(study, "model.npz")
    model = np.load("model.npz")
    with femkit.open_part(study) as part:
        mesh = part.mesh()
    basis, stiffness, mass = mesh.basis(), mesh.stiffness("N/m"), mesh.mass("kg")
    at = basis.nodal_dofs[
        :, KDTree(basis.mesh.p[:, : basis.mesh.nvertices].T).query(list(CORNERS.values()))[1]
    ].T.ravel()
    held = [basis.get_dofs("root").all("u^3" if "directions" in each else None) for each in supports]
    free = np.setdiff1d(np.arange(basis.N), np.concatenate([[], *held]))
    loads = np.zeros((basis.N, 9))
    loads[at, range(9)] = 1

    def direct(hertz):
        moved = np.zeros_like(loads)
        moved[free] = spsolve((stiffness - (2 * np.pi * hertz) ** 2 * mass)[free][:, free].tocsc(), loads[free])
        return moved[at]

    first, between_points = model["frequency_hz"][0], np.kron(1 - np.eye(3), np.ones((3, 3))) > 0
    dent = direct(0.3 * first) - response(model, 0.3 * first)
    for hertz in (0.6 * first, 0.97 * first, 1.2 * first):
        exact, ours = direct(hertz), response(model, hertz)
        assert np.abs(ours - exact)[between_points].max() < 2e-3 * np.abs(exact).max()
        assert np.abs(ours + dent - exact).max() < 1e-4 * np.abs(exact).max()


def test_the_residual_flexibility_makes_up_the_static_give():
    """One mode bends the bar along x. Along y and z, all of its give is left out: L³ / 3 E I, and L / E A."""
    keys = {"geometry": bar(3, 6), "material": STEEL, "regions": ENDS, "supports": [{"on": "root"}]}
    probes = {"tip": [0, 0, 100], "near": [0, 0, 90]}
    femkit.export(femkit.Study(**keys, probes=probes, modal={"count": 1}, mesh={"size": 4}), "model.npz")
    give = response(np.load("model.npz"), 0).real * 1e3
    exact = [1e6 / (3 * 200e3 * 13.5), 1e6 / (3 * 200e3 * 54), 90 / (200e3 * 18)]
    assert [give[0, 0], give[1, 1], give[2, 5]] == pytest.approx(exact, rel=0.015)


@pytest.fixture(scope="module")
def disc():
    return femkit.Study(
        title="Disco ø 240", geometry=HAT, material=IRON, probes={"rim ø": [120, 0, 6]}, modal={"up_to": "4 kHz"}
    )


@pytest.mark.usefixtures("kept")
def test_mat_and_npz_hold_the_same_model_and_its_modal_masses(disc):
    for name in ("a.mat", "a.npz"):
        femkit.export(disc.changed(probes=None), name)  # its own files may be replaced
        femkit.export(disc, name, damping_ratio=0.001)
    arrays, matlab, modes = np.load("a.npz"), scipy.io.loadmat("a.mat", squeeze_me=True), femkit.run(disc).modal.modes
    for key in arrays:
        np.testing.assert_array_equal(np.squeeze(arrays[key]), np.asarray(matlab[key], arrays[key].dtype), key)
    assert arrays["label"].tolist() == [mode.name for mode in modes]
    assert arrays["frequency_hz"] == pytest.approx([mode.frequency_hz for mode in modes])
    # At a resonance, a doublet answers as one oscillator of its equivalent mass: 1 / (2 ζ m ω²).
    first = modes[0]
    peak = 1 / (2 * 0.001 * first.modal_mass_kg * (2 * np.pi * first.frequency_hz) ** 2)
    assert -response(arrays, first.frequency_hz)[2, 2].imag == pytest.approx(peak, rel=1e-3)
    assert (arrays["modal_inertia_kgm2"][0], len(arrays["rigid_shape"])) == (pytest.approx(first.modal_inertia_kgm2), 6)


@pytest.mark.parametrize("model", ["harmonic", pytest.param("plate", marks=pytest.mark.slow)])
def test_pyuff_reads_mass_normalised_modes_back(disc, model):
    study = disc.changed({"modal.model": model})
    for _ in range(2):
        femkit.export(study, "modes.uff")
    _, unit, nodes, elements, *modes = pyuff.UFF("modes.uff").read_sets()
    result = femkit.run(study)
    assert [mode["freq"] for mode in modes] == pytest.approx(
        [mode.frequency_hz for mode in result.modal.modes], rel=1e-5
    )
    points = np.column_stack([nodes[axis] for axis in "xyz"])
    assert (unit["length"], elements["type"], points[0].tolist()) == (1, 2412, pytest.approx([0.12, 0, 0.006]))
    at_rim = np.flatnonzero(np.hypot(*points.T[:2]) > 0.1199)
    squared = modes[0]["r3"][at_rim] ** 2 + modes[1]["r3"][at_rim] ** 2  # cos² + sin² of a doublet
    assert squared * result.modal.modes[0].modal_mass_kg == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("name", ["test.uff", "test.mat", "test.npz"])
def test_a_users_own_file_is_never_replaced(disc, name):
    Path(name).write_text("    -1\n    58\n")
    with pytest.raises(femkit.InputError, match="not femkit's"):
        femkit.export(disc, name)
    assert Path(name).read_text() == "    -1\n    58\n"


def test_what_is_missing_is_named_and_nothing_is_left_behind(disc):
    Path("shaft.toml").write_text(SHAFT_STUDY, "utf-8")
    done = command("export", "shaft.toml", "out/a.uff")
    assert (done.returncode, "Add [modal]" in done.stderr) == (2, True)
    with pytest.raises(femkit.InputError, match=r"probes.far: \(0, 0, 0\) is outside"):
        femkit.export(disc.changed(probes={"far": [0, 0, 0]}), "out/a.mat")
    assert not list(Path("out").iterdir())
    done = command("export", "shaft.toml", "out/a.mat", "--set", "modal.count=2")
    assert (done.returncode, "no [probes]" in done.stderr) == (0, True)


def test_a_deck_has_the_loads_that_refer_to_results():
    Path("shaft.toml").write_text(SHAFT_STUDY, "utf-8")
    study = femkit.load_study("shaft.toml", {"loads.0.torque": "@vehicle.front_torque_nm"}).changed(include="fsae-car")
    femkit.export(study, "deck.inp")
    text = Path("deck.inp").read_text()
    nodes = np.loadtxt(text.partition("*NODE, NSET=NALL")[2].partition("*")[0].splitlines(), delimiter=",")
    node, axis, force = np.loadtxt(text.partition("OP=NEW")[2].partition("*")[0].splitlines(), delimiter=",").T
    torque = np.cross(nodes[node.astype(int) - 1, 1:], np.eye(3)[axis.astype(int) - 1] * force[:, None]).sum(axis=0)
    assert torque[2] == pytest.approx(270.35e3, rel=1e-4)
