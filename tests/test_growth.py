"""Work that must not grow with the size of a study: load cases that add up, rows of bolts, parts, and address space."""

import json
import logging
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from parts import ROOT, SHAFT_STUDY, process, shaft_study

import femkit
from femkit.solvers.linear import LinearSolver
from femkit.solvers.superposition import superposition_of

PARTS = ROOT / "benchmarks" / "parts"
LOADS = [
    {"on": "tip", "force": "2 kN", "direction": "x"},
    {"on": "tip", "force": "50 N", "direction": "z"},
    {"on": "tip", "torque": "100 N*m", "axis": "z"},
]
CASES = {"x": [0], "z": [1], "xz": [0, 1], "xt": [0, 2], "zt": [1, 2], "all": [0, 1, 2]}


@pytest.mark.parametrize("support", [{"on": "root"}, {"on": "root", "type": "ball", "rotations": ["x", "y", "z"]}])
def test_cases_of_three_loads_take_three_solves_and_read_as_they_do_alone(support, monkeypatch):
    """The pull alone is a thousandth of the bending, and must not drown in the error of that."""
    keys = {"supports": [support], "static": {"max_meshes": 1}, "probes": {"p": [7, 0, 50]}, "mesh": {"size": 12}}
    loads = [load | {"case": [name for name, own in CASES.items() if index in own]} for index, load in enumerate(LOADS)]
    counts, solve = [], LinearSolver.solve
    monkeypatch.setattr(LinearSolver, "solve", lambda self, *given: counts.append(len(given[0])) or solve(self, *given))
    together = femkit.run(shaft_study(loads=loads, **keys)).static.cases
    assert counts == [3]
    for name in ("z", "all"):
        alone = femkit.run(shaft_study(loads=[LOADS[index] for index in CASES[name]], **keys)).static.cases["default"]
        assert together[name].probes["p"].stress_mpa == pytest.approx(
            alone.probes["p"].stress_mpa, abs=1e-3 * alone.probes["p"].von_mises_mpa
        )
        assert together[name].strain_energy_j == pytest.approx(alone.strain_energy_j, rel=1e-4)


def test_loads_that_nearly_add_up_are_solved_apart():
    one, other, third = np.random.default_rng(0).normal(size=(3, 50))
    assert superposition_of([one, other, one + other + 1e-7 * third]) is None
    loads = [one, 1e9 * other, 0 * one, one - other]
    sums = superposition_of(loads)
    assert len(sums.mixes) == 2
    assert np.array(sums.added_up(sums.independent(loads))) == pytest.approx(np.array(loads), abs=1e-12, rel=1e-9)


@pytest.mark.proof
def test_the_far_walls_of_holes_do_not_make_a_long_joint_count_as_curved():
    """Its reach spans the holes. A patch then counted as unresolved, and the whole joint was refined for it."""
    study = femkit.load_study(PARTS / "bolt-row.toml", {"geometry.parameters.n": 13, "loads.0.force": "13 kN"})
    static = femkit.run(study.changed(static={"refine": False})).static
    (contact,) = static.cases["default"].contacts
    assert contact.max_pressure_error_mpa < contact.max_pressure_mpa / 2
    assert static.envelope.section_safety_factor_low is not None


def test_parts_side_by_side_give_what_they_give_in_turn(monkeypatch, caplog):
    parts = [shaft_study(title=title, mesh={"size": size}) for title, size in (("coarse", 20), ("fine", 15))]
    in_turn = {part.title: femkit.run(part).static.envelope.peak.von_mises_mpa for part in parts}
    monkeypatch.setenv("FEMKIT_THREADS", "2")
    monkeypatch.setenv("FEMKIT_MEMORY_GIB", "32")
    with caplog.at_level(logging.INFO, "femkit"):
        together = femkit.run(femkit.Study(include=parts)).parts
    assert {name: each.static.envelope.peak.von_mises_mpa for name, each in together.items()} == pytest.approx(in_turn)
    assert "fine: Meshing at 15 mm" in caplog.messages


@pytest.mark.slow
def test_the_error_of_a_part_that_runs_beside_another_names_it(monkeypatch):
    monkeypatch.setenv("FEMKIT_THREADS", "2")
    monkeypatch.setenv("FEMKIT_MEMORY_GIB", "32")
    parts = [shaft_study(title="sound"), shaft_study(title="faulty", supports=[{"on": "rot"}])]
    with pytest.raises(femkit.InputError, match='faulty: supports.0: there is no region "rot"'):
        femkit.run(femkit.Study(include=parts))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("gib", [2, 0.55, 0.3])
def test_under_a_cap_on_address_space_a_run_ends_with_a_result_or_a_plain_message(gib):
    Path("shaft.toml").write_text(SHAFT_STUDY, "utf-8")
    import resource

    cap = (int(gib * 2**30),) * 2
    arguments = "run", "shaft.toml", "--no-pictures", "--json"
    ran = process(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap), timeout=120)
    if gib == 2:
        assert json.loads(ran.stdout)["static"]["envelope"]["peak"]["von_mises_mpa"] == pytest.approx(
            110.3, rel=0.05
        )  # 16 √3 T / π d³
    else:
        assert ran.returncode in (2, 3)
        assert "GiB" in ran.stderr.partition("Error: ")[2]


@pytest.mark.proof
def test_the_kernels_that_a_second_process_compiles_are_those_that_the_run_needs(tmp_path):
    """After an install, the run itself must find them all on disk."""
    script = """
import femkit
from femkit.fem import cubic_kernels
femkit.run(femkit.load_study("plain-shaft").changed(static={"max_meshes": 1}, loads=LOADS))
for kernel in (cubic_kernels.measure, cubic_kernels.diagonal, cubic_kernels.add_forces):
    print(len(kernel.stats.cache_hits), len(kernel.stats.cache_misses))
""".replace("LOADS", repr([{"on": "tip", "force": "1 kN", "direction": axis, "case": axis} for axis in "xz"]))
    fresh = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "FEMKIT_THREADS": "2"}
    done = subprocess.run([sys.executable, "-c", script], env=fresh, capture_output=True, text=True)
    assert done.stdout.split() == ["1", "0", "1", "0", "4", "0"], done.stderr
