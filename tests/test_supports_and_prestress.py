"""Elastic and displaced supports, and modes about a load case."""

import numpy as np
import pytest
from joints import plates
from parts import ENDS, STEEL, bar, case_of, frequencies, modes_of, shaft_study, warned

import femkit

AREA = 100 * np.pi
NO_POISSON = STEEL | {"poissons_ratio": 0}
REFINED = {"max_meshes": 2}


@pytest.mark.parametrize("static", [{"refine": False}, REFINED], ids=["quadratic", "cubic"])
def test_a_bed_and_a_bar_are_springs_in_series(static):
    case = case_of(
        material=NO_POISSON,
        supports=[{"on": "root", "type": "elastic", "stiffness": "2e5 N/mm"}],
        loads=[{"on": "tip", "force": "10 kN", "direction": "z"}],
        static=static,
    )
    assert case.max_displacement_mm == pytest.approx(1e4 / 2e5 + 1e4 * 100 / (2e5 * AREA), rel=1e-3)
    assert case.supports[0].force_n == pytest.approx((0, 0, -1e4), abs=1)
    assert case.strain_energy_j == pytest.approx(1e8 * 100 / (2 * 2e5 * AREA) / 1e3, rel=2e-3)


def test_a_stiff_block_bounces_on_its_bed():
    block = {"profile": [[0, 0], [30, 0], [30, 10], [0, 10]]}
    supports = [{"on": "root", "type": "elastic", "stiffness": "1000 N/mm"}]
    modes = modes_of(block, STEEL, regions={"root": ENDS["root"]}, supports=supports, count=6).modal.modes
    bounce = np.sqrt(1000 / (8e-9 * np.pi * 9000)) / (2 * np.pi)
    assert modes[3].frequency_hz == pytest.approx(bounce, rel=5e-4)


@pytest.mark.parametrize("kind", ["fixed", "frictionless", "ball"])
@pytest.mark.parametrize("static", [{"refine": False}, REFINED], ids=["quadratic", "cubic"])
def test_a_given_displacement_stretches_a_bar(kind, static):
    supports = [{"on": "root"}, {"on": "tip", "type": kind, "displacement": [0, 0, 0.01]}]
    case = case_of(material=NO_POISSON, supports=supports, loads=[], static=static)
    assert case.peak.von_mises_mpa == pytest.approx(20, rel=0.005)
    assert case.supports[1].force_n[2] == pytest.approx(20 * AREA, rel=1e-3)


def test_supports_that_all_move_alike_strain_nothing():
    supports = [{"on": name, "displacement": [0.1, 0, 0.2]} for name in ENDS]
    case = case_of(supports=supports, loads=[])
    assert case.peak.von_mises_mpa < 0.01
    assert case.max_displacement_mm == pytest.approx(np.hypot(0.1, 0.2), rel=1e-4)


def test_two_supports_cannot_move_one_edge_in_two_ways():
    with pytest.raises(femkit.InputError, match="at different displacements"):
        case_of(
            regions=ENDS | {"side": {"cylinder": {"diameter": 20}}},
            supports=[{"on": "side"}, {"on": "tip", "displacement": [0, 0, 1]}],
        )


def strut(share):
    """A bar of 4 × 6 between a pin and a pin that slides, under this share of Euler's load."""
    euler = np.pi**2 * 2e5 * 6 * 4**3 / 12 / 100**2
    return shaft_study(
        geometry=bar(4, 6),
        supports=[{"on": "root", "type": "pin", "axis": "y"}, {"on": "tip", "type": "ball", "directions": ["x", "y"]}],
        loads=[{"on": "tip", "force": f"{share * euler} N", "direction": "-z"}],
        static=None,
        modal={"count": 1, "prestress": "default"},
    )


def test_a_pinned_beam_slows_as_it_is_pushed():
    """f = f0 √(1 − P / Pcr). Shear lowers this stubby bar's Pcr by 0.4 %."""
    free, pushed, pulled = (femkit.run(strut(share)).modal.modes[0].frequency_hz for share in (0, 0.5, -1))
    assert (pushed / free, pulled / free) == pytest.approx((0.5**0.5, 2**0.5), rel=0.004)
    with pytest.raises(femkit.InputError, match='buckles under case "default"'):
        femkit.run(strut(1.1))


def test_a_spinning_cantilever_stiffens():
    """Published: at 4 times √(EI / ρAL⁴) it flaps at 5.5850 of those units."""
    unit = np.sqrt(2e5 * 2**2 / 12 / (8e-9 * 100**4))
    study = shaft_study(
        geometry=bar(2, 5),
        material=NO_POISSON,
        loads=[{"spin": f"{4 * unit} rad/s", "axis": "x"}],
        static=None,
        modal={"count": 1, "prestress": "default"},
    )
    result = femkit.run(study)
    assert 2 * np.pi * frequencies(result)[0] / unit == pytest.approx(5.5850, rel=0.002)
    assert warned(result, "Coriolis")


def test_bolted_plates_ring_below_bonded_ones():
    study = plates(static=None, modal={"count": 3, "refine": False})
    bonded, bolted = femkit.run(study), femkit.run(study.changed({"modal.prestress": "default"}))
    assert warned(bonded, "in which the bodies are bonded")
    assert all(0.4 * high < low < 0.99 * high for low, high in zip(frequencies(bolted), frequencies(bonded)))
    assert not bolted.modal.converged  # one mesh cannot tell where the contact ends


def test_an_unknown_case_is_refused():
    with pytest.raises(femkit.InputError, match='no load case "defualt". Did you mean "default"'):
        femkit.run(strut(0.5).changed({"modal.prestress": "defualt"}))
