"""The verification problems that are no single study."""

import dataclasses
import math
from pathlib import Path

import numpy as np

import femkit
from femkit.squeal import roots
from femkit.statics.series import trend

HERE = Path(__file__).parent


def celik():
    return dataclasses.asdict(trend([cells**-0.5 for cells in (4500, 8000, 18000)], [5.863, 5.972, 6.063]))


def _annulus(thickness, up_to, **settings):
    """λ² = ω a² √(ρh/D) of the modes with each number of nodal diameters, rising."""
    profile = [[100, 0], [200, 0], [200, thickness], [100, thickness]]
    factor = 2 * math.pi * 200**2 * math.sqrt(7.8e-9 * 12 * 0.91 / 200e3) / thickness
    study = femkit.load_study(
        HERE / "annulus.toml", {"geometry.profile": profile, "modal.up_to": f"{up_to / factor} Hz"} | settings
    )
    modes = [mode for index, mode in enumerate(femkit.run(study).modal.modes) if mode.twin is None or mode.twin > index]
    by_diameters = [[factor * mode.frequency_hz for mode in modes if mode.nodal_diameters == n] for n in range(6)]
    return {"first": [found[0] for found in by_diameters], "second": [found[1] for found in by_diameters if found[1:]]}


def clamped_annulus():
    return _annulus(1, 102, supports=[{"on": "bore"}])


def free_annulus():
    return _annulus(0.2, 34)


def mindlin_annulus():
    return _annulus(20, 32)


def fv41():
    """The axisymmetric modes other than torsion, whose frequencies are k c / 2L."""
    torsion = math.sqrt(200e9 / 2.6 / 8000) / 20
    found = [mode.frequency_hz for mode in femkit.run(HERE / "fv41.toml").modal.modes if mode.nodal_diameters == 0]
    twists = [min(found, key=lambda frequency, k=k: abs(frequency - k * torsion)) for k in (1, 2)]
    return {"torsion": twists, "others": [frequency for frequency in found if frequency not in twists]}


def hoffmann():
    def oscillator(friction):
        return roots.System(np.ones(2), np.zeros((2, 2)), np.array([[2, 1 - 4 * friction / 3], [1, 2]]))

    growing = max(roots.solve(oscillator(1)).values, key=lambda root: root.real)
    return {"critical": roots.critical_friction(oscillator), "growth": growing.real, "omega": growing.imag}
