"""The finite-element brake's error bars and verdict, its scatter and its cures."""

import tomllib

import numpy as np
import pytest
from brakes import BACKED, SLIDING, parts_of, roots_of, rotor_study
from joints import NAMES
from parts import ROOT, command, geo, warned

import femkit

LIGHT = {"material": {"name": "grey iron"}}
PAIR = {"up_to": "3 kHz", "require_stable": True}  # its three nodal diameters merge at a friction of about 0.25


@pytest.mark.slow
def test_unstable_modes_come_with_their_onset_make_up_and_shape():
    result, parts = femkit.run(rotor_study(LIGHT, **PAIR)), parts_of(LIGHT, **PAIR)
    ((count, root),) = ((k, root) for k, root in enumerate(result.squeal.modes, 1) if root.unstable)
    onset = result.squeal.critical_friction
    assert root.critical_friction == pytest.approx(onset, abs=1e-3)
    before, after = (roots_of(parts, **PAIR, friction=onset + step).real.max() for step in (-0.002, 0.002))
    assert before < 0.1 < after
    assert "3 ND" in root.made_of[0].of
    assert np.abs(result.fields["squeal"].point_data[f"root_{count}"]).max() == pytest.approx(1)
    assert (result.squeal.verdict, result.passed) == ("unstable", False)


@pytest.mark.parametrize("size", [pytest.param(20, marks=pytest.mark.slow), 12])
def test_a_brake_at_its_critical_friction_cannot_be_told_on_any_mesh(size):
    """It reads unstable on one of these meshes, and stable on the other."""
    result = femkit.run(rotor_study(LIGHT | {"mesh": {"size": size}}, **PAIR, friction=0.24, tolerance="10 %"))
    squeal = result.squeal
    assert (squeal.stable, squeal.verdict, result.passed) == (size == 12, "cannot_tell", False)
    assert any(abs(root.growth_rate_per_s) <= root.growth_error_per_s > 1 for root in squeal.modes)
    assert "cannot tell" in result.requirements[0].text
    assert "Cannot tell" in result.summary()


@pytest.mark.slow
def test_refinement_meets_the_tolerance_and_a_brake_well_below_its_onset_passes():
    result = femkit.run(rotor_study(LIGHT, **PAIR, friction=0.15, refine=True, friction_tolerance="8 %"))
    squeal = result.squeal
    assert (squeal.verdict, squeal.converged, result.passed) == ("stable", True, True)
    assert 0 < squeal.critical_friction_error < 0.08 * squeal.critical_friction
    assert (
        squeal.dofs
        > femkit.run(rotor_study(LIGHT, **PAIR, friction=0.15, refine=True, friction_tolerance="25 %")).squeal.dofs
    )


@pytest.mark.proof
def test_the_independent_models_roots_lie_inside_the_bars():
    """Its values are those that studies/verification/squeal_reference.py prints."""
    folder = ROOT / "studies/verification"
    frequencies, growth = tomllib.loads((folder / "problems.toml").read_text("utf-8"))["small-brake"]["checks"][:2]
    modes = femkit.run(femkit.load_study(folder / "small-brake.toml", {"squeal.refine": False})).squeal.modes
    for root, reference in zip(modes, frequencies["reference"], strict=True):
        assert abs(root.frequency_hz - reference) < root.frequency_error_hz < 0.04 * reference
    (growing,) = (root for root in modes if root.unstable)
    assert abs(growing.growth_rate_per_s - growth["reference"]) < growing.growth_error_per_s


def test_the_scatter_is_unstable_above_the_critical_friction():
    scatter = {"friction": [0.1, 0.5], "lining_stiffness": [1, 1], "samples": 100}
    squeal = femkit.run(rotor_study(LIGHT, **PAIR, scatter=scatter)).squeal
    (band,), share = squeal.scatter.bands, 100 * (0.5 - squeal.critical_friction) / 0.4
    assert band.chance.low_percent < share < band.chance.high_percent
    assert band.chance.percent == pytest.approx(share, abs=2)
    assert band.frequency_hz == pytest.approx(
        next(root.frequency_hz for root in squeal.modes if root.unstable), rel=0.01
    )


@pytest.fixture(scope="module")
def cured():
    pads = BACKED | {"arc": 40, "lining": BACKED["lining"] | {"youngs_modulus": "3 GPa"}, "damping_ratio": 0.005}
    keys = SLIDING | {"pads": pads, "up_to": "3 kHz", "damping_ratio": 0.001}
    study = rotor_study(LIGHT, **keys, scatter={"samples": 12}, cures={"slot": 60, "split": ["0 %", "15 %"]})
    return study, femkit.run(study)


@pytest.mark.slow
def test_cures_are_ranked_and_one_that_changes_nothing_cures_nothing(cured):
    cures = {(cure.change, cure.value): cure for cure in cured[1].squeal.cures}
    percents = [cure.chance.percent for cure in cures.values()]
    assert percents == sorted(percents)
    assert cures["split", 0].growth_rate_per_s == pytest.approx(cures["none", None].growth_rate_per_s)
    assert cures["split", 0.15].growth_rate_per_s != pytest.approx(cures["none", None].growth_rate_per_s, rel=0.05)
    assert {change for change, _ in cures} == {"none", "chamfer", "shim_loss_factor", "split", "thickness"}
    assert warned(cured[1], "squeal.cures.slot: 60 could not be tried")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "values"),
    [
        ("chamfer", {"squeal.pads.chamfer": 6}),
        ("thickness", {"geometry.profile": [[35, 0], [100, 0], [100, 11], [35, 11]]}),
    ],
)
def test_a_cure_is_rated_as_a_study_of_the_changed_brake_is(cured, change, values):
    study, result = cured
    (cure,) = (each for each in result.squeal.cures if each.change == change)
    events = femkit.run(study.changed(values | {"squeal.cures": None})).squeal.scatter.events
    fastest = {each.sample: each.growth_rate_per_s for each in sorted(events, key=lambda each: each.growth_rate_per_s)}
    assert cure.growth_rate_per_s == pytest.approx(sum(fastest.values()) / 12, rel=0.05, abs=3)


@pytest.mark.slow
def test_the_scatter_is_stored_and_lies_over_a_noise_log(cured):
    saved = cured[1].save("out", pictures=False)
    assert femkit.load_result("out").squeal == saved.squeal
    done = command("noise", ROOT / "studies/data/synthetic-noise-log.csv", "--predicted", "out")
    assert "% of the scatter" in done.stdout


def test_a_free_discs_rigid_motions_do_not_count_as_growth():
    keys = PAIR | {"friction": 0.02, "damping_ratio": 0.01, "tolerance": "10 %"}
    result = femkit.run(rotor_study({"supports": [], "regions": {}}, **keys))
    squeal = result.squeal
    assert squeal.modes[0].frequency_hz < 1
    (drawn,) = result._report().layers()
    assert float(drawn.name.split()[0]) > 10  # Hz: the least damped root is a vibration
    assert squeal.verdict == "stable"


def test_a_brake_that_squeals_within_its_scatter_is_not_stable():
    keys = PAIR | {"friction": 0.1, "tolerance": "10 %"}
    narrow, wide = (
        femkit.run(rotor_study(LIGHT, **keys, scatter={"friction": [0.05, top], "samples": 20})) for top in (0.12, 0.5)
    )
    assert (narrow.squeal.verdict, wide.squeal.verdict) == ("stable", "stable")
    assert (narrow.verdict, wide.verdict) == ("met", "not_met")


RINGS = (
    "Cylinder(11) = {0,0,0, 0,0,10, 100}; Cylinder(12) = {0,0,0, 0,0,10, 50}; Cylinder(13) = {0,0,0, 0,0,10, 35};"
    "BooleanDifference(2) = {Volume{11}; Delete;}{Volume{12};};"
    "BooleanDifference(1) = {Volume{12}; Delete;}{Volume{13}; Delete;};"
)


@pytest.mark.slow
def test_a_shrunk_ring_squeals_as_one_piece_does_and_its_bonded_stand_in_proves_nothing():
    contacts = [{"between": ["lower", "upper"], "friction": 0.2, "interference": 0.03}]
    disc, keys = LIGHT | {"geometry": geo(RINGS + NAMES), "contacts": contacts}, PAIR | {"tolerance": "10 %"}
    bonded, jointed = (femkit.run(rotor_study(disc, **keys, friction=0.1, joints=each)) for each in (False, True))
    assert (bonded.verdict, jointed.verdict) == ("not_proven", "met")
    assert "squeal.joints" in bonded.requirements[0].text
    ratios = [one.frequency_hz / other.frequency_hz for one, other in zip(jointed.squeal.modes, bonded.squeal.modes)]
    assert 0.95 < min(ratios) <= max(ratios) < 1.005
