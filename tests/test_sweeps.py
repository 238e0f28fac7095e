import csv
import json
import os
import signal
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import pytest
from parts import SHAFT_STUDY, command, has_ended, wait_for
from test_squeal import FLUTTER

import femkit

# Each run leaves a line that says what it was given, and may be told to wait or to die.
SCRIPT = """
import os, time, gmsh, psutil

def build(radius=10.0):
    with open({log!r}, "a") as log:
        print(radius, os.environ["FEMKIT_THREADS"], os.getcwd(), file=log)
    while radius == 12 and os.path.exists({log!r} + ".wait"):
        time.sleep(0.05)
    if radius == 13:
        next(each for each in psutil.Process().parents() if "variant" in each.cmdline()[-1]).kill()
    gmsh.model.occ.addCylinder(0, 0, 0, 0, 0, 100, radius)
"""
RADIUS = "geometry.parameters.radius"


@pytest.fixture
def study():
    Path("rod.py").write_text(SCRIPT.format(log=str(Path("runs").resolve())))
    Path("runs").touch()
    Path("rod.toml").write_text(
        SHAFT_STUDY.replace("profile = [[0, 0], [10, 0], [10, 100], [0, 100]]", 'file = "rod.py"'), "utf-8"
    )
    return "rod.toml"


def runs():
    return [line.split(maxsplit=2) for line in Path("runs").read_text().splitlines()]


def table(folder):
    with Path(folder, "sweep.csv").open(encoding="utf-8-sig") as stream:
        return list(csv.DictReader(stream))


def works_in(worker, folder):
    for child in worker.children(recursive=True):
        with suppress(psutil.NoSuchProcess):  # its other runs come and go
            if child.cwd() == folder:
                return True
    return False


@pytest.mark.slow
def test_a_grid_goes_on_past_a_failure_and_a_crash(study, monkeypatch):
    monkeypatch.setenv("FEMKIT_THREADS", "4")
    rows = femkit.sweep(study, {RADIUS: [10, -1, 13, 20]}, "out", workers=2)
    assert [row["status"] for row in rows] == ["done", "failed", "failed", "done"]
    assert rows[3]["static.mass_kg"] == pytest.approx(4 * rows[0]["static.mass_kg"], rel=1e-3)
    assert rows[3]["static.envelope.safety_factor"] == pytest.approx(
        8 * rows[0]["static.envelope.safety_factor"], rel=0.02
    )
    assert {threads for _, threads, _ in runs()} == {"2"}
    assert "rod.py" in table("out")[1]["error"]
    assert Path("out/mass_safety.png").exists()


@pytest.mark.slow
def test_an_interrupted_sweep_resumes_and_an_edited_file_does_not(study):
    Path("runs.wait").touch()
    arguments = ["sweep", study, "--vary", f"{RADIUS}=10,12", "--out", "out", "--workers", "1", "--no-pictures"]
    first = psutil.Popen([sys.executable, "-m", "femkit", *arguments], stderr=subprocess.DEVNULL)
    wait_for(lambda: len(runs()) == 2)
    children = first.children(recursive=True)
    first.send_signal(signal.SIGINT)
    first.wait(20)
    wait_for(lambda: all(map(has_ended, children)), seconds=3)
    Path("runs.wait").unlink()
    assert command(*arguments).returncode == 0
    assert [radius for radius, _, _ in runs()] == ["10.0", "12.0", "12.0"]
    Path("rod.py").write_text(Path("rod.py").read_text() + "# edited\n")
    command(*arguments)
    assert len(runs()) == 5


def test_a_seeded_sample_gives_the_chance_of_squeal():
    study, vary = femkit.Study(squeal=FLUTTER), {"squeal.friction": [0.282, 0.482]}  # it squeals above 0.382
    rows = femkit.sweep(study, vary, "out", samples=12, seed=3, workers=1)
    assert [row["squeal.stable"] for row in rows] == [row["squeal.friction"] < 0.382 for row in rows]
    assert 0 < sum(row["squeal.stable"] for row in rows) < 12
    assert femkit.sweep(study, vary, "out", samples=5, seed=3) == json.loads(json.dumps(rows[:5]))
    assert Path("out/squeal_chance.png").exists()


@pytest.mark.parametrize(
    ("vary", "message"),
    [("vehicle.wieght=1 kN,2 kN", 'Did you mean "weight"'), ("vehicle.weight=2,5 kN,3 kN", "ambiguous")],
)
def test_bad_sweeps_are_refused_at_once(vary, message):
    done = command("sweep", "fsae-car", "--vary", vary)
    assert (done.returncode, message in done.stderr) == (2, True)


@pytest.mark.slow
def test_on_a_dask_cluster_that_loses_a_worker(study):
    def start(*arguments):
        process = psutil.Popen(
            [sys.executable, "-m", *arguments],
            stderr=subprocess.DEVNULL,
            env=os.environ | {"TMPDIR": str(Path("tmp").resolve())},
        )
        stack.callback(lambda: process.poll() is None and process.kill())
        return process

    Path("tmp").mkdir()
    Path("runs.wait").touch()
    with ExitStack() as stack:
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        start("distributed.cli.dask_scheduler", *local, "--port", "0", "--scheduler-file", "scheduler.json")
        wait_for(lambda: Path("scheduler.json").exists() and Path("scheduler.json").read_text().endswith("}"))
        address = json.loads(Path("scheduler.json").read_text())["address"]
        workers = [
            start("distributed.cli.dask_worker", address, *local, "--nthreads", "1", "--no-nanny") for _ in range(2)
        ]
        sweep = start(
            "femkit",
            "sweep",
            study,
            "--vary",
            f"{RADIUS}=12,10,11,14",
            "--out",
            "out",
            "--scheduler",
            address,
            "--no-pictures",
        )
        wait_for(lambda: any(radius == "12.0" for radius, _, _ in runs()))
        Path("rod.py").unlink()  # the workers must not need our disk
        folder = next(folder for radius, _, folder in runs() if radius == "12.0")
        next(worker for worker in workers if works_in(worker, folder)).kill()
        Path("runs.wait").unlink()
        assert sweep.wait(180) == 0
    assert [row["status"] for row in table("out")] == ["done"] * 4
    assert [radius for radius, _, _ in runs()].count("12.0") == 2
