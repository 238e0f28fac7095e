from pathlib import Path

import numpy as np
import pytest
from parts import SHAFT_STUDY, command, slow_or_proof

import femkit
from femkit.report.margins import verdict
from femkit.study.reading import bundled


@pytest.fixture
def corner():
    Path("parts").mkdir()
    shaft = SHAFT_STUDY.replace('"100 N*m"', '"@vehicle.front_torque_nm"') + "min_safety_factor = 1.2\n"
    Path("parts/shaft.toml").write_text('include = ["fsae-car"]\n' + shaft, "utf-8")
    Path("corner.toml").write_text('include = ["parts/shaft.toml", "disc-pads"]\nvehicle.weight = "1250 N"\n')
    return "corner.toml"


def test_the_including_study_sets_the_vehicle_for_its_parts(corner):
    result = femkit.run(corner)
    assert (result.vehicle.front_torque_nm, list(result.parts)) == (pytest.approx(270.35 / 2, abs=0.01), ["shaft"])
    assert result.parts["shaft"].static.cases["default"].reaction_moment_nm[2] == pytest.approx(-270.35 / 2, abs=0.01)
    assert set(result.input_sha256) == {"corner.toml", "shaft.toml", "fsae-car.toml", "disc-pads.toml"}
    saved = result.save("out", pictures=False)
    loaded = femkit.load_result("out")
    assert (loaded, set(loaded.parts["shaft"].fields)) == (saved, {"setup", "stress"})


def test_a_parts_failed_requirement_gives_status_one(corner):
    done = command("run", corner, "--no-pictures", "--set", "vehicle.weight=5 kN")
    assert (done.returncode, "NOT MET: shaft" in done.stdout) == (1, True)
    assert (
        command(
            "run",
            corner,
            "--no-pictures",
            "--set",
            "vehicle.weight=5 kN",
            "--set",
            "parts.shaft.static.min_safety_factor=0.5",
        ).returncode
        == 0
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('include = "a"', "include each other"),
        ('include = "nothing"', 'no file or bundled study "nothing"'),
        ('include = ["disc-pads", "fsae-sizing"]', r"its \[disc_brake\] differs"),
    ],
)
def test_bad_includes(text, message):
    Path("a.toml").write_text(text)
    with pytest.raises(femkit.InputError, match=message):
        femkit.load_study("a.toml")


@pytest.mark.parametrize("name", bundled.titles())
def test_every_bundled_study_can_be_copied_with_all_its_files(name):
    study = femkit.load_study(bundled.copy(name, Path("mine"))[0])
    assert all(path.is_file() and path.parent == Path("mine").resolve() for path in study.files())


@pytest.mark.parametrize("name", slow_or_proof(["squeal-trends", "disc-hot", "brake-corner"], proofs=["brake-corner"]))
def test_the_large_bundled_studies(name):
    result = femkit.run(name).save("out")
    assert result.passed
    assert not any("could not be drawn" in warning or "not converge" in warning for warning in result.all_warnings())
    if name == "brake-corner":  # CalculiX gives 304 MPa for the shoulder alone
        assert result.parts["stub-axle"].static.envelope.peak.von_mises_mpa == pytest.approx(304, rel=0.02)
        assert result.parts["disc-squeal"].squeal.disc.nodal_diameters == 5
    elif name == "disc-hot":
        assert result.thermal.distortion.weakest.strength_is_known
    else:
        assert result.squeal.stable


@pytest.mark.proof
def test_the_demo(kept):
    result = femkit.run("fsae-corner").save("out")
    assert verdict(result._report())[0] == "good"
    assert Path("out", "opening.png").exists()
    assert all(Path("out", name, "portrait.png").exists() for name in result.parts)
    caliper, rotor, hub, upright = result.parts.values()
    assert not any(part.study.get("loads") for part in result.parts.values())
    for name in ("rest", "service_braking", "service_cornering"):
        road = np.array(result.suspension.cases[name].force_n)
        for part, sign in ((upright, -1), (hub, 1)):
            held = np.array(part.placement.rotation) @ part.static.cases[name].reaction_force_n
            assert held == pytest.approx(sign * road, abs=0.5)
    assert all(spot.cause != "sharp_corner" for case in upright.static.cases.values() for spot in case.hot_spots)
    assert caliper.stiffness.caliper.pedal_travel_mm > result.disc_brake.pedal_travel_mm
    assert rotor.mass_kg == pytest.approx(femkit.load_study("fsae-corner").vehicle.rotor_mass.to("kg"), rel=0.01)
    assert all(case.max_temperature_c > 300 for case in rotor.static.cases.values())


@pytest.mark.slow
def test_each_part_of_the_demo_fits_its_corner():
    """The whole run is a proof."""
    analyses = "static", "stiffness", "fatigue", "thermal", "modal", "squeal"
    demo = femkit.load_study("fsae-corner")
    bare = {f"parts.{name}.{key}": None for name, part in demo.parts.items() for key in part.given(*analyses)}
    bare |= {f"parts.{name}.placement.interference": 0 for name in ("live-hub", "machined-upright")}
    result = femkit.run(demo.changed(bare | {"compliance": None})).save("out")
    assert [part.placement.part for part in result.parts.values()] == ["caliper", "rotor", "hub", "upright"]
    assert Path("out", "opening.png").exists() and "Not checked" in Path("out", "report.html").read_text("utf-8")


@pytest.mark.proof
@pytest.mark.parametrize("name", ["rotor-squeal", "squeal-cure"])
def test_the_bundled_brakes_squeal_on_their_first_meshes(name):
    quicker = {"squeal.scatter.samples": 10} if name == "squeal-cure" else {"mesh.size": 20}
    result = femkit.run(femkit.load_study(name, quicker | {"squeal.refine": False})).save("out")
    assert result.squeal.verdict == "unstable"
    assert not any("could not be drawn" in warning for warning in result.warnings)
    if name == "squeal-cure":
        assert (result.squeal.cures[0].change, result.squeal.cures[0].chance.percent) == ("chamfer", 0)
