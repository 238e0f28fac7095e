"""Small parts and studies that many tests use."""

import signal
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout, suppress
from io import StringIO
from pathlib import Path

import psutil
import pytest

import femkit
from femkit import cli
from femkit.base.errors import log
from femkit.cad.part import Part
from femkit.model.whole import Model
from femkit.report import gallery

ROOT = Path(__file__).parents[1]
DISC_SCRIPT = ROOT / "geometry" / "brake_disc.py"
STEEL = {"youngs_modulus": "200 GPa", "poissons_ratio": 0.3, "density": "8000 kg/m^3", "yield_strength": "500 MPa"}
IRON = {"youngs_modulus": "209 GPa", "poissons_ratio": 0.29, "density": "7370 kg/m^3"}
SHAFT = {"profile": [[0, 0], [10, 0], [10, 100], [0, 100]]}
HAT = {"profile": [[30, 34], [64, 34], [64, 0], [120, 0], [120, 12], [70, 12], [70, 40], [30, 40]]}
SPECIMENS = ROOT / "studies" / "verification" / "specimens.py"
SHOULDER = {"file": SPECIMENS, "parameters": {"shape": "shoulder", "sizes": [15, 10, 2, 30, 100]}}
ENDS = {"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 100}}}
TWIST = {"on": "tip", "torque": "100 N*m", "axis": "z"}

SHAFT_STUDY = """title = "Eixo de aço"

[geometry]
profile = [[0, 0], [10, 0], [10, 100], [0, 100]]

[material]
name = "SAE 1045 cold rolled"

[regions]
root = { plane = { z = 0 } }
tip = { plane = { z = 100 } }

[[supports]]
on = "root"

[[loads]]
on = "tip"
torque = "100 N*m"
axis = "z"

[static]
refine = false
"""


def slow_or_proof(names, proofs):
    """As parameters of a test. Those among the proofs are too long for CI."""
    return [pytest.param(name, marks=pytest.mark.proof if name in proofs else pytest.mark.slow) for name in names]


def geo(text, name="part.geo"):
    path = Path(name).resolve()
    path.write_text('SetFactory("OpenCASCADE");\n' + text + "\n")
    return {"file": path}


def bar(width=10, depth=10):
    return geo(f"Box(1) = {{{-width / 2}, {-depth / 2}, 0, {width}, {depth}, 100}};")


def shaft_study(**changes):
    keys = {
        "geometry": SHAFT,
        "material": STEEL,
        "regions": ENDS,
        "supports": [{"on": "root"}],
        "loads": [TWIST],
        "static": {"refine": False},
    }
    return femkit.Study(**keys | changes)


def case_of(**changes):
    """The default load case of a shaft study with these changes."""
    return femkit.run(shaft_study(**changes)).static.cases["default"]


def modes_of(geometry, material=IRON, mesh=None, regions=None, supports=(), **modal):
    study = femkit.Study(
        geometry=geometry, material=material, mesh=mesh, regions=regions or {}, supports=supports, modal=modal
    )
    return femkit.run(study)


def frequencies(result):
    return [mode.frequency_hz for mode in result.modal.modes]


def mesh_of(geometry, **options):
    with Part(Model(geometry=geometry, mesh=options)) as part:
        return part.mesh()


def leaves(value, place=""):
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {key: leaf for name, item in items for key, leaf in leaves(item, f"{place}.{name}").items()}
    return {place: value}


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def command(*arguments):
    """The femkit command in this process, which spares its imports. It returns what `subprocess.run` would."""
    out, err, handlers, level = StringIO(), StringIO(), list(log.handlers), log.level
    on_terminate = signal.getsignal(signal.SIGTERM)
    try:
        with redirect_stdout(out), redirect_stderr(err):
            status = cli.main(list(map(str, arguments)))
    finally:
        while gallery._waiting:  # a run that draws nothing leaves its painters, which would end with its process
            gallery._waiting.pop().close()
        log.handlers[:] = handlers
        log.setLevel(level)
        signal.signal(signal.SIGTERM, on_terminate)
    return subprocess.CompletedProcess(arguments, status, out.getvalue(), err.getvalue())


def process(*arguments, **options):
    """The femkit command in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "femkit", *map(str, arguments)], capture_output=True, text=True, **options
    )


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(process):
    """An orphan stays a zombie until the system collects it, which may be at any moment, or never."""
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True
