import math

import numpy as np
import pytest
from parts import DISC_SCRIPT, HAT, SHAFT, STEEL, bar, frequencies, geo, modes_of, warned

import femkit
from femkit.modal.labels import labels_of, north_fit

ANNULUS = {"profile": [[82.5, 0], [151.5, 0], [151.5, 31.5], [82.5, 31.5]]}
ANNULUS_STEEL = {"youngs_modulus": "218 GPa", "poissons_ratio": 0.305, "density": "7905.9 kg/m^3"}
# Three-dimensional elasticity, computed independently by Ritz's method.
ANNULUS_HZ = [1332.5, 1332.5, 2863.7, 2863.7, 3069.1, 3480.1, 3480.1, 4761.3, 4761.3]
ANNULUS_LABELS = (
    [(2, 0, "out_of_plane")] * 2
    + [(2, 0, "in_plane")] * 2
    + [(0, 1, "out_of_plane")]
    + [(3, 0, "out_of_plane")] * 2
    + [(1, 1, "out_of_plane")] * 2
)
BORE = {"regions": {"bore": {"cylinder": {"diameter": 200}}}, "supports": [{"on": "bore"}]}


def thin_ring(thickness):
    return {"profile": [[100, 0], [200, 0], [200, thickness], [100, thickness]]}


@pytest.mark.parametrize("model", ["harmonic", "solid"])
def test_thick_annulus(model):
    modal = modes_of(ANNULUS, ANNULUS_STEEL, up_to="5 kHz", model=model).modal
    assert [labels_of(mode) for mode in modal.modes] == ANNULUS_LABELS
    assert (modal.rigid_modes, modal.converged) == (6, True)
    for mode, exact in zip(modal.modes, ANNULUS_HZ, strict=True):
        assert abs(mode.frequency_hz - exact) <= mode.error_hz + 0.05  # the reference's last digit
    assert [mode.twin for mode in modal.modes] == [1, 0, 3, 2, None, 6, 5, 8, 7]
    assert modal.modes[0].modal_mass_kg == pytest.approx(3.409, rel=0.01)
    assert modal.modes[0].modal_inertia_kgm2 == pytest.approx(modal.modes[0].modal_mass_kg * 0.1515**2 / 4, rel=1e-4)


@pytest.mark.parametrize("model", ["harmonic", "solid"])
def test_a_disc_askew_has_the_same_modes(model):
    askew = geo(
        "Cylinder(1) = {0,0,0, 0,0,31.5, 151.5}; Cylinder(2) = {0,0,0, 0,0,31.5, 82.5};"
        "BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
        "Rotate{{1, 2, 0}, {40, 0, 300}, 1}{Volume{3};}"
    )
    modal = modes_of(askew, ANNULUS_STEEL, up_to="5 kHz", model=model, tolerance="3 %").modal
    assert [labels_of(mode) for mode in modal.modes] == ANNULUS_LABELS
    assert [mode.frequency_hz for mode in modal.modes] == pytest.approx(ANNULUS_HZ, rel=0.015)
    assert np.abs(modal.disc.axis) == pytest.approx(
        [2 * math.sin(1) / 5**0.5, math.sin(1) / 5**0.5, math.cos(1)], abs=1e-3
    )


@pytest.mark.parametrize("thickness", [pytest.param(1, marks=pytest.mark.slow), 0.2])
def test_plate_elements_do_not_lock(thickness):
    """Leissa's thin annulus with a clamped bore; frequency is proportional to thickness."""
    material = STEEL | {"density": "7800 kg/m^3"}
    result = modes_of(thin_ring(thickness), material, {"size": 25}, count=7, model="plate", **BORE)
    assert np.array(frequencies(result)) / thickness == pytest.approx(
        [79.41, 81.03, 81.03, 89.65, 89.65, 113.17, 113.17], rel=0.003
    )
    assert [mode.nodal_diameters for mode in result.modal.modes] == [0, 1, 1, 2, 2, 3, 3]
    assert result.modal.rigid_modes == 0


def test_a_foil_whose_modes_drown_in_rounding_is_refused():
    with pytest.raises(femkit.AnalysisError, match="plate model failed"):
        modes_of(thin_ring(0.002), STEEL, {"size": 25}, count=3, model="plate")


@pytest.mark.slow
def test_plate_frequencies_converge_at_high_order():
    exact = 4.1710 * 20 / (2 * math.pi * 200**2 * math.sqrt(8e-9 * 12 * 0.91 / 200e3))  # Mindlin's annulus, computed
    errors = [
        abs(
            frequencies(modes_of(thin_ring(20), STEEL, {"size": size}, count=2, model="plate", refine=False))[0] / exact
            - 1
        )
        for size in (30, 15)
    ]
    assert errors[1] < errors[0] / 4 < 1e-3


@pytest.mark.slow
def test_all_models_give_one_equivalent_mass():
    disc = {"file": DISC_SCRIPT, "parameters": {"kind": "flat", "bolts": 0, "bore": 120}}
    found = [
        modes_of(disc, count=2, model=model, radius=100, tolerance="2 %").modal.modes[0]
        for model in ("harmonic", "plate", "solid")
    ]
    for key in ("frequency_hz", "modal_mass_kg", "modal_inertia_kgm2", "north_mass_kg"):
        assert [getattr(mode, key) for mode in found] == pytest.approx([getattr(found[0], key)] * 3, rel=0.015)
    assert found[0].north_mass_kg == pytest.approx(
        2 * found[0].modal_mass_kg, rel=0.03
    )  # it does not average round the circle


def test_norths_fit_recovers_its_own_curve():
    radii = np.linspace(60, 120, 25)
    assert north_fit(radii, ((radii - 48) / 72) ** 1.7) == pytest.approx((48, 1.7), rel=1e-3)


def test_hat_disc_and_what_a_plate_misses_of_it():
    result = modes_of(HAT, up_to="7.2 kHz", compare="plate")
    modal = result.modal
    assert (modal.model, modal.mass_kg) == ("harmonic", pytest.approx(3.828, rel=1e-3))
    # Computed independently with 0.6 mm harmonic elements.
    assert frequencies(result)[::5] == pytest.approx([1696.6, 3810.6, 4844.0, 6941.2], rel=0.002)
    assert (modal.modes[14].nodal_diameters, modal.modes[14].modal_mass_kg) == (5, pytest.approx(0.4658, rel=0.01))
    assert modal.modes[9].flag == "hat"
    assert modal.modes[14].compared_hz == pytest.approx(6941, rel=0.015)
    assert modal.modes[0].compared_hz < 0.8 * 1696.6
    assert warned(result, "lays the hat flat")


def test_a_count_never_cuts_a_doublet():
    assert len(modes_of(HAT, count=4).modal.modes) == 5


def test_a_solid_shaft_has_its_bar_frequencies_and_no_disc_labels():
    modal = modes_of(SHAFT, STEEL, up_to="16 kHz").modal
    assert (modal.model, modal.rigid_modes, modal.disc) == ("harmonic", 6, None)
    assert modal.modes[-1].frequency_hz == pytest.approx(
        math.sqrt(200e3 / 2.6 / 8e-9) / 200, rel=1e-5
    )  # torsion, c / 2L
    assert {labels_of(mode) for mode in modal.modes} == {(None, None, None)}


@pytest.mark.parametrize("geometry", ["Box(1) = {0,0,0, 100,100,10};", "Box(1) = {0,0,0, 100,30,20};"])
def test_a_part_that_is_no_disc_gets_no_labels(geometry):
    modal = modes_of(geo(geometry), count=3, model="solid", refine=False).modal
    assert (modal.disc, {mode.nodal_diameters for mode in modal.modes}) == (None, {None})


def test_a_beam_on_joints_is_simply_supported():
    supports = [{"on": "root", "type": "pin", "axis": "x"}, {"on": "tip", "type": "link", "axis": "y"}]
    result = modes_of(
        bar(20, 2),
        STEEL,
        regions={"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 100}}},
        supports=supports,
        count=1,
    )
    assert (result.modal.model, result.modal.rigid_modes) == ("solid", 0)
    assert frequencies(result)[0] == pytest.approx(
        math.pi / 2 / 100**2 * math.sqrt(200e3 / 8e-9 / 3), rel=0.005
    )  # Euler


SMALL = {
    "diameter": 160,
    "hat_diameter": 90,
    "bore": 30,
    "bolt_circle": 52,
    "bolt_hole": 10,
    "hat_height": 16,
    "fillet": 0,
}


@pytest.mark.slow
@pytest.mark.parametrize("supports", [(), [{"on": "bolt_holes"}]], ids=["free", "bolted"])
def test_a_sector_agrees_with_the_whole_and_tells_diameters_from_aliases(supports):
    disc = {"file": DISC_SCRIPT, "parameters": SMALL | {"kind": "vented", "vanes": 12, "bolts": 4, "vane_width": 8}}
    cyclic, whole = (
        modes_of(disc, mesh={"size": 9}, supports=supports, count=12, model=model, refine=False).modal
        for model in ("auto", "solid")
    )
    assert (cyclic.model, cyclic.rigid_modes) == ("cyclic", whole.rigid_modes)
    assert cyclic.mass_kg == pytest.approx(whole.mass_kg, rel=1e-3)
    for ours, theirs in zip(cyclic.modes[:12], whole.modes[:12], strict=True):
        assert ours.frequency_hz == pytest.approx(theirs.frequency_hz, rel=0.02)
    ours, theirs = (
        [mode for mode in modal.modes if labels_of(mode) == (3, 0, "out_of_plane")] for modal in (cyclic, whole)
    )
    assert len(ours) == len(theirs) == 2  # with four sectors, three diameters share a phase with one
    # Bolted, this mode nearly meets one with a single diameter; how much they mix depends on the mesh.
    assert ours[0].modal_mass_kg * ours[0].purity == pytest.approx(theirs[0].modal_mass_kg * theirs[0].purity, rel=0.01)


def test_a_supported_harmonic_model_agrees_with_the_solid():
    keys = {"regions": {"crown": {"plane": {"z": 31.5}}}, "supports": [{"on": "crown", "directions": "z"}], "count": 5}
    harmonic, solid = (modes_of(ANNULUS, model=model, **keys) for model in ("auto", "solid"))
    assert (harmonic.modal.model, harmonic.modal.rigid_modes, solid.modal.rigid_modes) == ("harmonic", 3, 3)
    assert frequencies(harmonic) == pytest.approx(frequencies(solid), rel=0.01)


def test_auto_falls_back_and_an_unfit_model_is_refused():
    keys = {
        "regions": {"crown": {"plane": {"z": 31.5}}},
        "supports": [{"on": "crown", "directions": "x"}],
        "count": 2,
        "refine": False,
    }
    modal = modes_of(ANNULUS, **keys).modal
    assert modal.model == "solid"
    assert "harmonic model does not fit" in modal.reason
    with pytest.raises(femkit.InputError, match="modal.model: the harmonic model does not fit, as the part has holes"):
        modes_of({"file": DISC_SCRIPT}, count=2, model="harmonic")
    with pytest.raises(femkit.InputError, match="one layer"):
        modes_of({"file": DISC_SCRIPT, "parameters": SMALL | {"kind": "vented", "vanes": 5}}, count=2, model="plate")
