import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from parts import ROOT, STEEL, bar, case_of, geo, shaft_study, slow_or_proof, warned

import femkit
from femkit.accuracy.series import trend
from femkit.mesh.core import Mesh
from femkit.statics.peaks.error_estimate import PointValue, keeps_growing
from femkit.statics.refinement import assessment
from femkit.study.running import verify

BEND = [{"on": "tip", "force": "100 N", "direction": "y"}]


def test_trend_recovers_order_and_limit_on_uneven_ratios():
    sizes = np.array([4, 3, 1.5])
    found = trend(sizes, 100 - 2 * sizes**1.7)
    assert (found.name, found.order, found.limit) == ("converging", pytest.approx(1.7), pytest.approx(100))


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ([100, 104, 102], "oscillating"),
        ([100, 126, 159], "diverging"),
        ([100, 110, 120], "diverging"),
        ([100, 100, 100], "steady"),
    ],
)
def test_a_series_with_no_limit_gets_no_order(values, name):
    found = trend([4, 2, 1], values)
    assert (found.name, found.order, found.limit) == (name, None, None)


def test_growth_as_a_power_of_the_size_is_singular():
    def history(values, scatters):
        return [
            PointValue(np.zeros(3), 0, np.array([v]), v, size=h, scatter=s)
            for v, s, h in zip(values, scatters, (4, 2, 1))
        ]

    assert keeps_growing(history([100, 126, 159], [10, 12, 16]))
    assert not keeps_growing(history([100, 126, 133], [10, 3, 1]))


def test_a_sharp_corner_has_no_safety_factor_and_is_not_chased():
    shoulder = {"profile": [[0, 0], [15, 0], [15, 40], [10, 40], [10, 100], [0, 100]]}
    result = femkit.run(shaft_study(geometry=shoulder, static={"min_safety_factor": 1}, probes={"corner": [10, 0, 40]}))
    case = result.static.cases["default"]
    assert (case.peak.status, case.peak.cause, case.safety_factor) == ("singular", "sharp_corner", None)
    assert case.peak.at_mm[2] == pytest.approx(40)
    assert case.peak_away.von_mises_mpa == pytest.approx(110.27, rel=0.04)  # √3 T r / J
    assert case.probes["corner"].status == "singular"
    assert result.static.meshes[-1].dofs < 80_000
    assert warned(result, "no safety factor")
    assert not result.passed


def test_a_clamped_edge_is_listed_but_is_not_the_peak():
    result = femkit.run(shaft_study(geometry=bar(), loads=BEND, static={}))
    case = result.static.cases["default"]
    assert (case.hot_spots[0].status, case.hot_spots[0].cause) == ("singular", "support_edge")
    assert case.peak.status == "converged"
    assert case.peak.von_mises_mpa == pytest.approx(60, rel=0.06)  # M c / I at the root
    assert warned(result, "artefact of an idealised support")


def test_a_bond_between_unlike_materials_is_an_artefact():
    case = case_of(
        geometry=geo(
            'Cylinder(1) = {0,0,0, 0,0,50, 10}; Cylinder(2) = {0,0,50, 0,0,50, 10}; Physical Volume("soft") = {1};'
        ),
        materials={"soft": STEEL | {"youngs_modulus": "10 GPa", "poissons_ratio": 0.45}},
        static={"tolerance": "5 %"},
        supports=[{"on": "root", "type": "pin", "axis": "x"}, {"on": "tip", "type": "link", "axis": "y"}],
        loads=[{"on": "tip", "pressure": "-10 MPa"}],
    )
    assert (case.hot_spots[0].cause, case.hot_spots[0].at_mm[2]) == ("bond_edge", pytest.approx(50))
    assert case.peak.status == "converged"


@pytest.mark.slow
def test_a_fillet_beside_a_support_is_the_peak():
    shape = {"shape": "shoulder", "sizes": [13, 10, 2, 2, 100]}
    case = case_of(
        geometry={"file": ROOT / "studies/verification/specimens.py", "parameters": shape},
        loads=BEND,
        static={"tolerance": "5 %"},
    )
    assert (case.peak.status, case.peak.beside) == ("converged", None)
    assert 2 < case.peak.at_mm[2] < 4.2


def test_a_small_radius_that_reads_low_on_a_coarse_mesh_is_not_overlooked():
    """The neck carries 127 MPa. The 0.12 mm fillet on the thick part carries about 200, and first reads less."""
    Path("necked.py").write_text(
        "from femkit.cad.kit import revolve\n"
        "revolve([(0, 0), (18, 0), (18, 20), (14.5, 20, 0.12), (14.5, 40), (10, 70, 40), (10, 100), (0, 100)])"
    )
    keys = {"geometry": {"file": "necked.py"}, "loads": [{"on": "tip", "torque": "100 N*m", "axis": "x"}]}
    coarse = femkit.run(shaft_study(**keys, static={"refine": False, "min_safety_factor": 3}))
    assert coarse.static.envelope.safety_factor > 3
    assert (coarse.passed, warned(coarse, "does not resolve the small radius")) == (False, True)
    assert case_of(**keys, static={"tolerance": "10 %", "max_meshes": 2}).peak.at_mm[2] == pytest.approx(20, abs=0.2)


def test_a_uniform_series_reports_its_order_and_limit():
    static = femkit.run(
        shaft_study(geometry=bar(20, 20), probes={"flat": [10, 0, 50]}, static={"sizes": [10, 5, 2.5]})
    ).static
    series = static.cases["default"].series["flat"]
    assert (static.refinement, len(static.meshes), series.trend) == ("uniform", 3, "converging")
    assert series.limit_mpa == pytest.approx(3**0.5 * 1e5 / (0.208165 * 8000), rel=0.01)  # Saint-Venant


def test_a_watched_series_refines_its_region_alone():
    lug = geo(
        "Box(1) = {-20,-4,0, 40,8,100}; Cylinder(2) = {0,-4,50, 0,8,0, 5}; BooleanDifference{Volume{1}; "
        "Delete;}{Volume{2}; Delete;}"
    )
    study = shaft_study(
        geometry=lug,
        loads=[{"on": "tip", "pressure": "-75 MPa"}],
        static={"refine": "watched", "watch": "hole", "tolerance": "4 %"},
        regions={"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 100}}, "hole": {"cylinder": {"diameter": 10}}},
    )
    static = femkit.run(study).static
    # Heywood's net-section factor 2 + (1 − d/w)³; thickness adds a few per cent.
    assert static.cases["default"].watched["hole"].von_mises_mpa == pytest.approx(242, rel=0.05)
    assert len(static.meshes) >= 3
    assert static.meshes[2].dofs < 1.4**6 * static.meshes[0].dofs / 2


def test_a_budget_that_ends_first_is_said_so():
    result = femkit.run(shaft_study(geometry=bar(), loads=BEND, static={"tolerance": "0.01 %", "max_dofs": 30_000}))
    assert (result.static.converged, result.static.envelope.peak.status) == (False, "not_converged")
    assert result.static.meshes[-1].dofs < 45_000
    assert warned(result, "did not converge")


@pytest.mark.proof
def test_the_error_bars_hold_the_true_values(monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "studies/verification"), *sys.path])
    import error_bars

    share, median_bar, wrongly_judged = error_bars.prove(0.02)
    assert len(error_bars.SMOOTH) >= 20
    assert share >= 0.95
    assert median_bar < 3 * 0.02
    assert not wrongly_judged


PROBLEMS = tomllib.loads((ROOT / "studies/verification/problems.toml").read_text("utf-8"))
LONGEST = ["le11", "plate-buckling", "sideways-buckling", "hertz", "partial-slip", "showcase"]


@pytest.mark.parametrize("name", slow_or_proof(PROBLEMS, proofs=LONGEST))
def test_each_problem_of_femkit_verify(name):
    assert verify.verify([name])


@pytest.mark.parametrize(("value", "outcome"), [(99, True), (95, None), (93, False), (105, False), (None, False)])
def test_a_known_miss_fails_once_it_grows(value, outcome):
    check = {"what": "x", "key": "x", "reference": 100, "percent": 3, "known_misses": {"1": -6}}
    assert verify._check(check, {"x": value}) == [outcome]


@pytest.mark.slow
def test_the_size_between_nodes_is_never_under_theirs_however_steeply_it_changes(monkeypatch):
    found, samples_of = [], assessment.samples_of

    def with_steep_sizes(field, zones):
        with monkeypatch.context() as patch:
            patch.setattr(Mesh, "sizes", property(lambda mesh: np.resize([0.5, 20, 0.5], len(mesh.points))))
            found.append(samples_of(field, zones).size.min())
        return samples_of(field, zones)

    monkeypatch.setattr(assessment, "samples_of", with_steep_sizes)
    femkit.run(shaft_study(loads=BEND, static={"max_meshes": 2, "tolerance": "20 %"}))
    assert min(found) == pytest.approx(0.5)
