"""Brittle materials, beside Coulomb and Mohr's rule by hand: σ1 / Sut − σ3 / Suc = 1 / n."""

import numpy as np
import pytest
from parts import SHOULDER, STEEL, bar, shaft_study, warned

import femkit

IRON = {"name": "EN-GJL-250"}
RATIO = 250 / 840


def envelope(**changes):
    return femkit.run(shaft_study(material=IRON, **changes)).static.envelope


@pytest.mark.parametrize(("direction", "strength"), [("z", 250), ("-z", 840)])
def test_a_bar_bears_more_in_compression(direction, strength):
    sliding = [{"on": "root", "type": "ball", "rotations": ["x", "y", "z"]}]
    found = envelope(geometry=bar(), supports=sliding, loads=[{"on": "tip", "force": "10 kN", "direction": direction}])
    assert found.safety_factor == pytest.approx(strength / 100, rel=0.01)


@pytest.mark.slow
def test_a_fillet_in_torsion_is_refined_and_has_its_bar_on_that_measure():
    """Its factor of 1.379 is that of verify's filleted-shaft."""
    peak = envelope(geometry=SHOULDER, static={}).peak
    shear = 1.379 * 100e3 * 16 / (np.pi * 20**3)
    assert peak.status == "converged"
    assert peak.coulomb_mohr_mpa == pytest.approx(shear * (1 + RATIO), abs=peak.error_mpa + 0.003 * shear)


def test_the_pulled_side_of_a_clamp_governs_though_the_other_has_more_stress():
    loads = [{"on": "tip", "torque": "0.2 N*m", "axis": "x"}, {"on": "tip", "force": "40 N", "direction": "-z"}]
    found = femkit.run(shaft_study(material=IRON, geometry=bar(), loads=loads)).static.cases["default"]
    assert found.section.structural_mpa == pytest.approx(1.2 - 0.4, rel=0.1)
    assert found.safety_factor == pytest.approx(250 / 0.8, rel=0.1)


def test_a_sharp_corner_in_iron_gets_no_credit_for_ductility():
    sharp = {"profile": [[0, 0], [15, 0], [15, 30], [10, 30], [10, 100], [0, 100]]}
    static = {"min_safety_factor": 1, "ductile": True, "refine": False}
    assert femkit.run(shaft_study(geometry=sharp, static=static)).passed
    assert not femkit.run(shaft_study(geometry=sharp, material=IRON, static=static)).passed


def test_a_hot_skin_is_in_compression_and_so_is_safer_than_by_von_mises():
    """The face of a thick disc in a short stop has equal compression both ways, and nothing across it."""
    stop = {"rubbed": "top", "torque": "300 N*m", "wheel_speed": "100 rad/s", "duration": "0.5 s", "tolerance": "5 %"}
    ring = {"geometry": {"profile": [[40, 0], [80, 0], [80, 20], [40, 20]]}, "regions": {"top": {"plane": {"z": 20}}}}
    found = femkit.run(femkit.Study(**ring, material=IRON, thermal=stop)).thermal.distortion
    face = found.rubbed_face
    assert RATIO * 0.95 < face.coulomb_mohr_mpa / face.von_mises_mpa < RATIO * 1.2
    assert found.safety_factor == pytest.approx(250 / found.peak.coulomb_mohr_mpa, rel=0.06)


def test_a_grade_is_named_for_its_strength_and_plain_grey_iron_has_none():
    for grade in (150, 200, 250, 300, 350):
        assert femkit.Material(name=f"GJL-{grade}").properties().strength == grade
    result = femkit.run(shaft_study(material={"name": "grey iron"}))
    assert result.static.envelope.safety_factor is None and warned(result, "EN-GJL-250")


def test_strengths_that_are_swapped_are_refused():
    with pytest.raises(femkit.InputError, match="Swap them"):
        femkit.Material(**STEEL, tensile_strength="800 MPa", compressive_strength="250 MPa")
