"""What differs on Windows, in containers and on shared machines. These run on any system, with mocks."""

import getpass
import multiprocessing
import os
import signal
import stat
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from unittest.mock import Mock

import psutil
import pytest
from parts import mesh_of, shaft_study

import femkit
from femkit.base import compiled, staging
from femkit.base.child import Child
from femkit.cad.part import Part
from femkit.formats import csv_table
from femkit.model.whole import Model
from femkit.study.reading import keys as reading
from femkit.study.searching import variant, workers
from femkit.study.storing import folder

pytestmark = pytest.mark.own_meshes


@pytest.fixture(scope="module")
def result():
    return femkit.run("drum-long-shoe")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'"\\server\share\new.step"', r"\\server\share\new.step"),
        (r'"\\\\server\\share\\new.step"', r"\\server\share\new.step"),
        (r"'\\server\share\new.step'", r"\\server\share\new.step"),
        (r'"\\temp\\new.step"', r"\temp\new.step"),
        (r'"C:\temp\new.step"', r"C:\temp\new.step"),
    ],
)
def test_paths_with_backslashes(typed, meant, monkeypatch):
    monkeypatch.setattr(PureWindowsPath, "expanduser", lambda path: path, raising=False)
    monkeypatch.setattr(reading, "Path", PureWindowsPath)
    assert reading.anchored(reading.parse(f"file = {typed}"), PureWindowsPath("."))["file"] == meant


def test_a_file_that_excel_holds_open_does_not_cost_the_run(result, monkeypatch):
    result.save("out", pictures=False)
    held, move = Path("out/report.html"), folder._move

    def unless_held(source, target):
        if source == held:
            raise PermissionError(13, "It is being used by another process", str(source))
        move(source, target)

    monkeypatch.setattr(folder, "_move", unless_held)
    with pytest.raises(femkit.AnalysisError, match=f"{held.name} is open in another program.*result-new1"):
        replace(result, title="Second").save("out", pictures=False)
    assert (femkit.load_result("out"), femkit.load_result("out/result-new1").title) == (result, "Second")


def test_a_sweeps_table_that_excel_holds_open(monkeypatch):
    write = csv_table.write_csv

    def unless_held(path, rows):
        if path.name == "sweep.csv":
            raise PermissionError(13, "It is being used by another process")
        write(path, rows)

    monkeypatch.setattr(csv_table, "write_csv", unless_held)
    femkit.sweep("disc-pads", {"disc_brake.friction": [0.3]}, "out", pictures=False)
    assert "done" in Path("out/sweep-new1.csv").read_text("utf-8-sig")


def test_results_are_staged_in_a_folder_with_ordinary_rights(result, monkeypatch):
    """On Windows a file keeps the rights of the folder that it was made in."""
    Path("plain").mkdir()
    with folder.replacing(Path("out")) as stage:
        assert stat.S_IMODE(stage.stat().st_mode) == stat.S_IMODE(Path("plain").stat().st_mode)
    for name in ("mkdtemp", "mkstemp", "TemporaryFile"):
        monkeypatch.setattr(tempfile, name, Mock(side_effect=AssertionError))
    result.save("out", pictures=False)
    monkeypatch.setattr(Path, "mkdir", mkdir := Mock(side_effect=PermissionError(13, "Access is denied")))
    with pytest.raises(femkit.InputError, match="Access is denied"):
        staging.require_writable(Path("out"))
    assert mkdir.call_count == 1


def test_ctrl_c_breaks_into_the_wait_for_a_child():
    """`interrupt_main` sets Python's flag and breaks no system call, as Ctrl-C does on Windows."""
    import _thread

    child = Child("time")
    threading.Timer(0.5, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        child.call("sleep", 600, seconds=60)
    assert child._process.poll() is None  # so it was not the time limit that ended the wait
    child.close()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it cannot send Ctrl-C to one process")
def test_ctrl_c_ends_the_command_within_a_long_native_call():
    code = (
        "import hashlib; from femkit import __main__, cli\n"
        "cli.main = lambda _: print(flush=True) or hashlib.pbkdf2_hmac('sha512', b'', b'', 2**31 - 1)\n"
        "__main__.main()"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as run:
        try:
            run.stdout.readline()
            time.sleep(0.3)
            run.send_signal(signal.SIGINT)
            assert run.wait(60) == 130
        finally:
            run.kill()


def test_gmsh_leaves_a_scripts_folder_and_prints_any_letter(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    Path("mine").mkdir()
    Path("mine/part.py").write_text("import gmsh\nprint('d ≥ 5')\ngmsh.model.occ.addBox(0, 0, 0, 9, 9, 9)", "utf-8")
    with Part(Model(geometry={"file": "mine/part.py"})) as part:
        assert Path(psutil.Process(part.solid._child._process.pid).cwd()).name != "mine"
    assert mesh_of({"file": "mine/part.py"}).volumes.sum() == pytest.approx(729)


@pytest.mark.parametrize("error", [KeyError, OSError])
def test_a_user_with_no_name(error, monkeypatch):
    monkeypatch.setattr(getpass, "getuser", Mock(side_effect=error))
    monkeypatch.setattr(tempfile, "tempdir", str(Path.cwd()))
    monkeypatch.setattr(compiled.numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(compiled.numba, "njit", Mock(side_effect=[RuntimeError("no place to cache"), "compiled"]))
    assert compiled.kernel(abs) == "compiled"
    assert len(list(Path().glob("femkit-kernels-*"))) == 1


def test_a_worker_of_another_version_is_refused():
    job = replace(variant.pack(femkit.load_study("disc-pads").as_typed()), version="0.0.1")
    assert "Install femkit 0.0.1" in variant.run_on_worker(job, 1)["error"]
    with pytest.raises(femkit.AnalysisError, match="the worker b has femkit 0.0.1"):
        workers._require_our_version(Mock(run=Mock(return_value={"b": "0.0.1"})))


def test_a_dead_child_does_not_end_a_script_that_has_used_gmsh_itself():
    code = """
import gmsh
from femkit.base.child import Child, Crashed
gmsh.initialize()
gmsh.finalize()
child = Child("os")
for function in ("abort", "getpid"):
    try:
        child.call(function)
    except Crashed:
        print("told")
child.close()
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()) == (0, ["told", "told"])


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere each part gets a new process")
def test_a_process_that_was_never_used_is_lent_again():
    first = Child.lent("os.path")
    first.give_back()
    with closing(Child.lent("os.path")) as second:
        assert second is first and second.call("abspath", ".") == str(Path.cwd())


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere each part gets a new process")
def test_a_process_that_is_lent_again_remembers_nothing_and_follows_its_user(monkeypatch):
    first = Child.lent("os")
    copy = first.call("getpid")
    first.call("putenv", "LEFT_BEHIND", "1")
    first.give_back()
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    monkeypatch.setenv("FEMKIT_THREADS", "7")
    with closing(Child.lent("os")) as second:
        assert second is first
        assert second.call("getpid") != copy
        assert second.call("system", 'test -z "$LEFT_BEHIND"') == 0
        assert (second.call("getcwd"), second.call("getenv", "FEMKIT_THREADS")) == (str(Path.cwd()), "7")
        with pytest.raises(femkit.AnalysisError, match="status -6"):
            second.call("abort")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it cannot fork")
def test_a_forked_child_runs_after_its_parent_has(monkeypatch):
    """As `multiprocessing` forks on Linux. The mesh is large enough to be shared out among threads."""
    monkeypatch.setenv("FEMKIT_THREADS", "2")
    study = shaft_study(mesh={"size": 3}, static={"refine": False})
    peak, context = peak_of(study), multiprocessing.get_context("fork")
    with context.Pool(1) as pool:
        assert pool.apply_async(peak_of, [study]).get(60) == pytest.approx(peak)


def peak_of(study):
    return femkit.run(study).static.envelope.peak.von_mises_mpa
