"""The margins, the verdict that they give, and the order of the warnings."""

from pathlib import Path

import numpy as np
import pytest
from joints import plates
from parts import TWIST, shaft_study

import femkit
from femkit.base.errors import Cost
from femkit.report.contents import Report
from femkit.report.margins import margin_table, verdict
from femkit.report.warnings import merged

CORNERED = {"profile": [[0, 0], [15, 0], [15, 30], [10, 30], [10, 100], [0, 100]]}
ROUGH = {"refine": False}


def lasting(cycles):
    material = {"name": "SAE 1045 cold rolled", "sn_curve": {"coefficient": "400 MPa", "exponent": -0.1}}
    return shaft_study(
        material=material, fatigue={"blocks": [{"between": "default", "cycles": cycles}], "min_repeats": 1}
    )


@pytest.mark.parametrize(
    ("study", "passed"),
    [
        (lambda: shaft_study(static=ROUGH | {"min_safety_factor": 4}), True),
        (lambda: shaft_study(static=ROUGH | {"min_safety_factor": 4.54}), False),
        (lambda: shaft_study(geometry=CORNERED, static=ROUGH | {"min_safety_factor": 1}), False),
        (lambda: shaft_study(geometry=CORNERED, static=ROUGH | {"min_safety_factor": 1, "ductile": True}), True),
        (lambda: plates({"force": "2 kN", "direction": "x"}, static=ROUGH | {"min_safety_factor": 1.6}), False),
        (lambda: lasting(1e2), True),
        (lambda: lasting(1e12), False),
        (lambda: femkit.load_study("disc-single-stop", {"thermal.max_temperature": "100 °C"}), False),
        (lambda: femkit.load_study("disc-pads"), True),
        (lambda: femkit.load_study("parking-brake", {"parking_brake.slope": 60, "parking_brake.grade": None}), False),
    ],
)
def test_a_requirement_is_met_just_if_none_of_its_margins_is_spent(study, passed):
    result = femkit.run(study())
    assert result.passed == passed
    for need in result.requirements:
        own = [margin for margin in result.margins if margin.key == need.key]
        assert own
        assert need.met != any(margin.is_spent for margin in own)


def test_a_part_that_yields_gets_no_green_banner_for_being_stiff_enough():
    loads = [TWIST | {"torque": "600 N*m"}]
    result = femkit.run(shaft_study(loads=loads, stiffness={"motions": [{"on": "tip", "max_rotation": 9}]}))
    assert result.passed
    assert verdict(result._report())[0] == "bad"
    assert "may fail" in result.summary()
    assert margin_table(result._report().all_margins()).rows[0][-1] == "fails, not required, governs"
    assert (result.warning_costs[0], "yields" in result.warnings[0]) == ("failure", True)
    assert femkit.load_result(result.save("out", pictures=False) and "out").margins == result.margins
    page = Path("out/report.html").read_text("utf-8")
    assert page.index("yields") < page.index("One mesh cannot show")


def test_repeated_warnings_are_merged_and_lose_no_number():
    def report(warnings, **parts):
        return Report("", [], warnings, (), (), {}, {}, {}, parts)

    typical = {"It is typical. Set it.": Cost.UNSAFE, "A note.": Cost.NOTE}
    yields = {f"Case {case}: It yields: {mpa} MPa. Thicken it.": Cost.FAILURE for case, mpa in (("a", 600), ("b", 7.5))}
    assert merged(report({}, hub=report(typical), disc=report(typical | yields))) == {
        Cost.FAILURE: ["disc, case a: It yields: 600 MPa. disc, case b: It yields: 7.5 MPa. Thicken it."],
        Cost.UNSAFE: ["hub; disc: It is typical. Set it."],
        Cost.NOTE: ["hub; disc: A note."],
    }


@pytest.mark.parametrize(("low", "high", "step"), [(0, 85.23, 10), (231.7, 300.4, 5), (0, 0.0437, 0.005)])
def test_a_colour_changes_at_round_values(low, high, step):
    from femkit.report.colours import banded

    colours = banded(low, high)(np.linspace(0, 1, 1024))
    changes = low + (high - low) * (np.flatnonzero(np.ptp([colours[1:], colours[:-1]], axis=0).any(axis=1)) + 1) / 1024
    assert len(changes) >= 6
    assert changes / step == pytest.approx(np.round(changes / step), abs=0.02)
