import codecs
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from parts import SHAFT_STUDY, command, has_ended, process, shaft_study, wait_for, warned

import femkit
from femkit.study.storing import folder


@pytest.fixture
def study():
    Path("shaft.toml").write_text(SHAFT_STUDY, "utf-8")
    return "shaft.toml"


@pytest.fixture(scope="module")
def result():
    return femkit.run(shaft_study(title="First"))


def contents(path):
    return {file.relative_to(path): file.read_bytes() for file in Path(path).rglob("*") if file.is_file()}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_file_as_windows_saves_it(study, encoding, newline):
    Path("peça nº 1.toml").write_bytes(SHAFT_STUDY.replace("\n", newline).encode(encoding))
    assert femkit.load_study("peça nº 1.toml").as_typed() == femkit.load_study(study).as_typed()


def test_windows_paths_and_any_letter_case():
    Path("a.toml").write_bytes(
        codecs.BOM_UTF8 + rb'geometry.file = "cad\new\top.step"' + b'\nmodal = { count = 3, model = "Solid" }'
    )
    loaded = femkit.load_study("a.toml")
    assert (loaded.geometry.file, loaded.modal.model) == (Path("cad/new/top.step").resolve(), "solid")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("refine", "refin", 'shaft.toml: static: unknown key "refin". Did you mean "refine"'),
        ("[static]", "[statics]", 'Did you mean "static"'),
        ('"100 N*m"', "100 N*m", "line 18(.|\n)*in quotes"),
        ('"100 N*m"', "“100 N*m”", "curly quotes"),
        ('"100 N*m"', '"100 N"', 'shaft.toml: loads.0.torque: "100 N" is not a torque. Write it like'),
        ("refine = false", "tolerance = 0,02", "decimal point"),
        ("refine = false", "tolerance = 2", "static.tolerance: 2 is out of range"),
        ("[static]", "[mesh]\nsize = -1\n[static]", "mesh.size: -1 is out of range"),
        ("[static]", "[mesh]\nsize = nan\n[static]", "mesh.size: nan is not a finite"),
        ("[[loads]]", "[loads]", r"Write \[\[loads\]\]"),
        ('on = "root"', 'on = "root"\ntype = "glued"', "supports.0.type: 'glued' will not do. It should be 'fixed'"),
        ("[static]\nrefine = false", "", "nothing to run"),
    ],
)
def test_mistakes_are_explained(old, new, message):
    Path("shaft.toml").write_text(SHAFT_STUDY.replace(old, new), "utf-8")
    with pytest.raises(femkit.InputError, match=message):
        femkit.load_study("shaft.toml")


def test_a_required_key_does_not_borrow_the_default_of_another():
    """A load's `case` is of the same type, and has a default."""
    with pytest.raises(femkit.InputError, match="between: is missing"):
        femkit.Block(cycles=10)


@pytest.mark.slow
def test_run_prints_a_summary_and_draws_without_a_display(study):
    done = process("run", study, env={key: value for key, value in os.environ.items() if key != "DISPLAY"})
    assert done.returncode == 0
    assert done.stdout.startswith("Eixo de aço")
    assert "Safety factor 4." in done.stdout
    assert "Solving" in done.stderr
    assert {"result.json", "stress.vtu", "stress.png", "setup.png", "convergence.png", "convergence.csv"} <= {
        path.name for path in Path("results/shaft").iterdir()
    }


@pytest.mark.parametrize(
    ("setting", "status"),
    [
        ("static.min_safety_factor=2", 0),
        ("static.min_safety_factor=9", 1),
        ("loads.0.torque=5 kg", 2),
        ("loads.3.torque=1 Nm", 2),
        ("oops", 2),
    ],
)
def test_exit_status(study, setting, status):
    done = command("run", study, "--no-pictures", "--json", "--set", setting)
    assert done.returncode == status
    assert "Traceback" not in done.stderr
    assert status == 2 or json.loads(done.stdout)["requirements"][0]["met"] == (status == 0)


def test_a_failed_analysis_gives_status_three_and_debug_a_traceback(study):
    arguments = ["run", study, "--set", "modal={count = 5000, model = 'solid'}"]
    assert (command(*arguments).returncode, "Traceback" in command(*arguments, "--debug").stderr) == (3, True)


def test_list_and_new():
    assert "stub-axle" in command("list").stdout
    assert command("new", "upright", "mine").returncode == 0
    assert femkit.load_study("mine/upright.toml").geometry.file == Path("mine/upright.py").resolve()
    Path("mine/upright.py").write_text("edited")
    assert command("new", "upright", "mine").returncode == 2
    assert Path("mine/upright.py").read_text() == "edited"


def test_a_result_loads_again_whole(study):
    saved = femkit.run(study).save("out", pictures=False)
    loaded = femkit.load_result("out")
    assert loaded == saved
    assert (
        loaded.fields["stress"].point_data["default/von_mises_mpa"]
        == saved.fields["stress"].point_data["default/von_mises_mpa"]
    ).all()
    assert len(loaded.input_sha256["shaft.toml"]) == 64
    assert {"femkit", "gmsh", "python"} <= set(loaded.versions)


def test_only_femkits_own_files_are_replaced(result):
    Path("out").mkdir()
    for name in ("notes.txt", "stress.vtu", "result.json"):
        Path("out", name).write_text("mine")
    result.save("out", pictures=False)
    femkit.Result(title="Second", versions=result.versions).save("out", pictures=False)
    left = {str(name): data for name, data in contents("out").items() if name.suffix not in (".html", "")}
    assert b"Second" in left.pop("result.json")
    assert left == dict.fromkeys(["notes.txt", "stress-yours1.vtu", "result-yours1.json"], b"mine")


@pytest.mark.parametrize("moves", range(10))
def test_a_failure_at_any_step_leaves_the_earlier_result(result, monkeypatch, moves):
    result.save("out", pictures=False)
    before, move, count = contents("out"), folder._move, iter(range(99))

    def failing(source, target):
        if next(count) == moves:
            raise OSError(28, "No space left on device")
        move(source, target)

    monkeypatch.setattr(folder, "_move", failing)
    with pytest.raises(femkit.AnalysisError, match="No space left"):
        femkit.Result(**vars(result) | {"title": "Second"}).save("out", pictures=False)
    assert contents("out") == before


def test_a_process_killed_while_swapping_leaves_the_earlier_result(result):
    result.save("out", pictures=False)
    code = """
import os, femkit
from femkit.study.storing import folder
move = folder._move
folder._move = lambda a, b: os._exit(9) if b.as_posix() == "out/result.json" else move(a, b)
femkit.Result(title="Second").save("out", pictures=False)
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 9
    assert femkit.load_result("out") == result


@pytest.mark.slow
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_leaves_the_earlier_result_and_no_process(study, result, how):
    result.save("out", pictures=False)
    before = contents("out")
    run = psutil.Popen(
        [sys.executable, "-m", "femkit", "run", study, "--out", "out", "--set", "mesh.size=0.7"],
        stderr=subprocess.PIPE,
        text=True,
    )
    assert "Meshing" in run.stderr.readline()
    time.sleep(0.3)
    children = run.children()  # Gmsh, and those that wait to draw
    assert children
    run.send_signal(how)
    assert run.wait(10) != 0
    assert "Traceback" not in run.stderr.read()
    wait_for(lambda: all(map(has_ended, children)), seconds=10)
    assert contents("out") == before


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it has no pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_a_pipe_does_not(study):
    arguments = ["-m", "femkit", "run", str(study), "--no-pictures", "--set", "loads.0.case=[b]x"]
    on_terminal = f"import pty, sys; pty.spawn([sys.executable, *{arguments!r}])"
    shown, piped = (
        subprocess.run(
            [sys.executable, *each], capture_output=True, stdin=subprocess.DEVNULL, env=os.environ | {"TERM": "xterm"}
        )
        for each in (["-c", on_terminal], arguments)
    )
    bars = [line for line in re.split("[\r\n]", shown.stdout.decode()) if "━" in line]
    assert any(re.search(r"\[b\]x: [\d.]+ ± [\d.]+ MPa", line) for line in bars)
    assert b"Saved in" in piped.stderr
    assert b"\x1b" not in piped.stderr + piped.stdout


def test_the_numbers_are_saved_when_rendering_crashes(result, monkeypatch):
    Path("pyvista.py").write_text("import os; os.abort()")
    monkeypatch.setenv("PYTHONPATH", str(Path.cwd()))
    saved = result.save("out")
    assert warned(saved, "could not be drawn")
    assert femkit.load_result("out").static == result.static
    assert Path("out/convergence.png").exists()


def test_text_stays_text_in_csv():
    femkit.run(shaft_study(probes={"=1+1": [0, 0, 50]})).save("out", pictures=False)
    assert ",'=1+1," in Path("out/convergence.csv").read_text("utf-8-sig")


@pytest.mark.slow
def test_kernels_are_cached_when_the_install_cannot_be_written():
    # A file where the cache folder should be stops root too, as permissions would not.
    Path("loop.py").write_text("from femkit.base.compiled import kernel\n\n@kernel\ndef twice(x):\n    return 2 * x\n")
    for name in ("__pycache__", "home"):
        Path(name).touch()
    Path("tmp").mkdir()
    places = {"HOME": "home", "XDG_CACHE_HOME": "home/cache", "TMPDIR": "tmp"}
    environment = os.environ | {key: str(Path(place).resolve()) for key, place in places.items()}
    code = "import loop; loop.twice(1); print(len(loop.twice.stats.cache_hits))"
    assert [subprocess.check_output([sys.executable, "-c", code], env=environment).strip() for _ in range(2)] == [
        b"0",
        b"1",
    ]
