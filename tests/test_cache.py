"""What is kept between runs: it spares the work, and never gives an answer that a fresh run would not."""

import logging
import random
import re
from pathlib import Path

import every_key
import pytest
from key_trial import idle_keys_of_a_part
from parts import ENDS, SHAFT, SHAFT_STUDY, SHOULDER, STEEL, command, geo, leaves, shaft_study, warned

import femkit

pytestmark = pytest.mark.usefixtures("kept")

COARSE = {"mesh": {"size": 20}}
BENT = {"on": "tip", "force": "500 N", "direction": "x", "case": "bent"}
PULLED = {"on": "tip", "force": "9 kN", "direction": "z", "case": "pulled"}
LIFE = {"blocks": [{"between": ["bent", "pulled"], "cycles": 1e5}]}


@pytest.fixture
def work(caplog):
    """Runs a study, and gives its result with the first word of each step that it logged."""

    def run(study, **options):
        caplog.clear()
        with caplog.at_level(logging.INFO, "femkit"):
            result = femkit.run(study, **options)
        assert "cannot be kept" not in caplog.text
        return result, [message.split()[0] for message in caplog.messages]

    return run


def two_cases(**changes):
    return shaft_study(
        **COARSE
        | {"loads": [BENT, PULLED], "material": STEEL | {"tensile_strength": "600 MPa", "family": "steel"}}
        | changes
    )


def differences(again, fresh):
    """Iterations end at a residual of a millionth, which decides small numbers, and the place of a peak on a ring."""
    one, other = (leaves(each.as_dict()) for each in (again, fresh))
    places = [key for key in one.keys() | other.keys() if not re.search("iterations|residual|at_mm", key)]
    return [key for key in places if not agree(one.get(key), other.get(key))]


def agree(one, other):
    """A number in a sentence is held to the same tolerance, as rounding may tip its last digit."""
    if isinstance(one, str) and isinstance(other, str):
        ours, theirs = (re.split(r"(\d+\.\d+)", each) for each in (one, other))
        return ours[::2] == theirs[::2] and all(map(agree, map(float, ours[1::2]), map(float, theirs[1::2])))
    return one == (pytest.approx(other, rel=2e-3, abs=1e-3) if isinstance(other, float) else other)


def test_an_unchanged_study_is_not_worked_out_again(work):
    study = two_cases(stiffness={"motions": [{"on": "tip"}]}, fatigue=LIFE, modal={"count": 2, "refine": False})
    (first, steps), (second, later_steps) = work(study), work(study)
    assert {"Meshing", "Solving", "Stiffness", "Fatigue"} <= set(steps)
    assert sorted(later_steps) == ["[fatigue]", "[modal]", "[static]", "[stiffness]"]
    assert second == first
    point = [5, 0, 50]
    assert second.field("von_mises_mpa", "bent").at(point) == first.field("von_mises_mpa", "bent").at(point)
    second.save("out", pictures=False)
    assert femkit.load_result("out") == first


def test_another_limit_is_judged_on_the_kept_states(work):
    study = two_cases(static={"min_safety_factor": 2, "tolerance": "10 %"}, modal={"count": 2, "refine": False})
    assert work(study)[0].passed
    harder, steps = work(study.changed({"static.min_safety_factor": 9, "modal.avoid": [["1 Hz", "5 kHz"]]}))
    assert [each.status for each in harder.requirements] == ["not_met", "not_met"]
    assert not {"Meshing", "Solving", "Buckling"} & set(steps)
    assert "[modal]" in steps


def test_another_limit_on_the_temperature_keeps_the_heat(work):
    study = femkit.Study(**every_key.HEATED, thermal=every_key.BY_TORQUE | {"stress": False})
    work(study)
    limited, steps = work(study.changed({"thermal.max_temperature": "30 °C"}))
    assert steps == ["[thermal]"]
    assert limited.thermal.margin_c == pytest.approx(30 - limited.thermal.peak_surface_c)
    assert not limited.passed


@pytest.mark.slow
def test_another_load_takes_the_kept_meshes_and_lies_within_the_bars_of_a_fresh_run(work):
    study = shaft_study(geometry=SHOULDER, loads=[BENT, PULLED | {"case": "bent"}], static={"tolerance": "5 %"})
    work(study)
    changed = study.changed({"loads.0.force": "540 N"})
    (again, steps), fresh = work(changed), femkit.run(changed, cache=False).static.envelope.peak
    assert "Meshing" not in steps
    assert again.static.converged
    assert again.static.envelope.peak.von_mises_mpa == pytest.approx(fresh.von_mises_mpa, abs=fresh.error_mpa)
    _, steps = work(study.changed({"loads.0.direction": "y"}))  # its peak lies where those meshes are coarse
    assert "Meshing" in steps


def test_only_the_case_whose_load_has_changed_is_solved(work, monkeypatch):
    from femkit.statics.solving import cases

    work(two_cases())
    solved, solve = [], cases.solve_constrained
    monkeypatch.setattr(cases, "solve_constrained", lambda *given: solved.extend(given[3]) or solve(*given))
    work(two_cases(loads=[BENT, PULLED | {"force": "8 kN"}]))
    assert solved == ["pulled"]


def test_a_run_that_fails_keeps_its_finished_analyses_and_goes_on_from_them(work):
    study = two_cases(fatigue=LIFE)
    with pytest.raises(femkit.InputError, match="no body"):
        work(study.changed({"fatigue.bodies": "hub"}))
    resumed, steps = work(study)
    assert steps[0] == "[static]"
    assert not {"Meshing", "Solving"} & set(steps)
    assert differences(resumed, femkit.run(study, cache=False)) == []


def test_a_study_of_finished_parts_solves_none_again(work, monkeypatch):
    monkeypatch.setenv("FEMKIT_THREADS", "2")
    monkeypatch.setenv("FEMKIT_MEMORY_GIB", "32")
    parts = [two_cases(title="bar"), shaft_study(title="shaft", **COARSE)]
    alone = [work(part)[0] for part in parts]
    together, steps = work(femkit.Study(include=parts))
    assert steps == ["Part", "[static]"] * 2
    assert list(together.parts.values()) == alone


def test_each_analysis_keeps_the_warnings_of_the_part(work):
    """They are given when it is opened, which the first analysis does."""
    blocks = geo("Box(1) = {-5,-5,0, 10,10,50}; Box(2) = {-5,-5,50, 10,10,50};")
    study = shaft_study(geometry=blocks, modal={"count": 1, "refine": False}, **COARSE)
    work(study)
    modes, steps = work(study.changed(static=None, loads=None))
    assert steps == ["[modal]"]
    assert warned(modes, "Bodies that touch are bonded")


CHANGES = {
    "geometry.profile": [[5, 0], [10, 0], [10, 100], [5, 100]],
    "mesh.size": 15,
    "material.youngs_modulus": "70 GPa",
    "material.yield_strength": "90 MPa",
    "material.density": "2700 kg/m^3",
    "regions.tip": {"cylinder": {"diameter": 20}},
    "supports.0": {"on": "root", "type": "ball", "rotations": ["x", "y", "z"]},
    "loads.0.force": "700 N",
    "loads.1.case": ["pulled", "bent"],
    "probes": {"p": [7, 0, 50]},
    "static.min_safety_factor": 9,
    "static.buckling": True,
    "stiffness.motions.0.max_translation": 0.01,
    "fatigue.blocks.0.cycles": 1e9,
    "modal.avoid": [["1 kHz", "2 kHz"]],
    "title": "Another",
}


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.proof) for seed in range(1, 5))])
def test_no_series_of_changes_gives_a_stale_answer(seed):
    study = two_cases(stiffness={"motions": [{"on": "tip"}]}, fatigue=LIFE, modal={"count": 2, "refine": False})
    femkit.run(study)
    for key in random.Random(seed).sample(sorted(CHANGES), 3 if seed == 0 else len(CHANGES)):
        study = study.changed({key: CHANGES[key]})
        assert differences(femkit.run(study), femkit.run(study, cache=False)) == [], key


@pytest.mark.proof
@pytest.mark.parametrize("name", [name for name in every_key.PART_STUDIES if name != "service"])
def test_no_key_of_any_table_gives_a_stale_answer(name, monkeypatch):
    """A key that changes the result of a fresh run must change it with the cache too, or be said to be idle."""
    assert idle_keys_of_a_part(name, monkeypatch) == []


def test_files_go_by_their_content(work):
    for place, length in (("a", 30), ("b", 40), ("c", 30)):
        Path(place).mkdir()
        Path(place, "box.py").write_text("import gmsh, sizes\ngmsh.model.occ.addBox(0, 0, 0, 10, 10, sizes.length)")
        Path(place, "sizes.py").write_text(f"length = {length}")
    keys = {"material": STEEL, "modal": {"count": 1, "refine": False}} | COARSE
    a, b, c = (femkit.Study(title=place, geometry={"file": f"{place}/box.py"}, **keys) for place in "abc")
    both = work(femkit.Study(include=[a, b]))[0]
    assert [round(each.mass_kg / 8e-6) for each in both.parts.values()] == [3000, 4000]
    assert list(both.input_sha256) == ["box.py", "sizes.py", "box.py (2)", "sizes.py (2)"]
    assert work(c)[1] == ["[modal]"]


def test_without_the_cache_nothing_is_read_or_written(kept):
    Path("shaft.toml").write_text(SHAFT_STUDY, "utf-8")
    arguments = "run", "shaft.toml", "--no-pictures", "--set", "mesh.size=20"
    assert "Solving" in command(*arguments, "--no-cache").stderr
    assert not kept.exists()
    command(*arguments)
    assert "Solving" not in command(*arguments).stderr
    assert "Solving" in command(*arguments, "--no-cache").stderr


@pytest.mark.slow
def test_verification_solves_its_problems_afresh(kept):
    assert command("verify", "le10").returncode == 0
    assert not kept.exists()


def test_damaged_entries_are_thrown_away(work, kept):
    first = work(two_cases())[0]
    entries = sorted(kept.iterdir())
    sound = [entry.read_bytes() for entry in entries]
    for index, entry in enumerate(entries):
        flipped = bytearray(sound[index])
        flipped[len(flipped) // 2] ^= 1
        entry.write_bytes([flipped, sound[index][:-99], b"", sound[index - 1]][index % 4])
    assert differences(work(two_cases())[0], first) == []
    assert work(two_cases())[1] == ["[static]"]


def test_a_cache_that_cannot_be_written_to_costs_only_time(kept):
    kept.write_text("a file")
    assert femkit.run(shaft_study(**COARSE)).static.envelope.peak.von_mises_mpa > 0


def test_a_lack_of_memory_is_said_and_its_result_is_not_kept(work, monkeypatch):
    study = femkit.Study(
        geometry=SHAFT, material=STEEL, regions=ENDS, supports=[{"on": "root"}], loads=[BENT], static={"max_meshes": 1}
    )
    monkeypatch.setenv("FEMKIT_MEMORY_GIB", "0.318")
    short = work(study)[0]
    assert warned(short, "in quadratic elements, and not in cubic ones")
    monkeypatch.delenv("FEMKIT_MEMORY_GIB")
    ample = work(study)[0]
    assert not warned(ample, "of memory")
    assert ample.static.envelope.peak.error_mpa < short.static.envelope.peak.error_mpa


def test_a_time_limit_ends_refinement_and_the_next_run_goes_on(work):
    study = two_cases(static={"min_safety_factor": 2, "tolerance": "10 %"}, time_limit="0 s")
    hurried = work(study)[0]
    assert len(hurried.static.meshes) == 1
    assert warned(hurried, "The time limit ended refinement")
    assert hurried.passed  # by a reserve far beyond its bars
    close = study.changed({"static.min_safety_factor": 0.95 * hurried.static.envelope.safety_factor_low})
    assert work(close)[0].verdict == "not_proven"
    patient, steps = work(close.changed({"time_limit": "1 h"}))
    assert patient.verdict == "met"
    assert steps.count("Solving") == len(patient.static.meshes) - 1
