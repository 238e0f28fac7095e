"""What a lap of 100,000 samples adds to the stub axle's static run: python benchmarks/lap.py

The lap is drawn from a seed, with noise on every channel. It stands still on the part; growth.py times one that turns
with the wheel. Times are of the whole process without pictures. Runs with and without a lap take turns, five times,
since a shared machine's speed drifts by as much as the lap adds.
"""

import tempfile
from pathlib import Path

import numpy as np
from run import HERE, run_femkit

SAMPLES, RATE = 100_000, 200
LAP = """
[fatigue.lap]
file = "lap.csv"
scales = [
    { case = "cornering", by = "lateral", level = 1.4 },
    { case = "braking", by = "braking", level = 1.4 },
    { case = "bump", by = "vertical", level = 2 },
]
"""


def write_lap(path):
    times, noise = np.arange(SAMPLES) / RATE, np.random.default_rng(0).normal(0, 0.05, (3, SAMPLES))
    speeds = 18 + 9 * np.sin(times * 0.9) + 3 * np.sin(times * 0.37)
    lateral = 1.3 * np.sin(times * 0.45 + 0.8) * (speeds < 18)
    columns = times, speeds, lateral + noise[0], np.gradient(speeds, times) / 9.81 + noise[1], 1 + 6 * noise[2]
    heads = "Time [s],Speed [m/s],Lateral acc [g],Longitudinal acc [g],Vertical acc [g]"
    np.savetxt(path, np.column_stack(columns), "%.4f", ",", header=heads, comments="")


def stub_axle():
    study = (HERE.parent / "studies" / "stub-axle.toml").read_text("utf-8")
    return study.replace("../geometry", (HERE.parent / "geometry").as_posix())


def with_a_lap(keys=""):
    return f'{stub_axle()}[fatigue]\nbodies = "axle"\n{keys}{LAP}'


def main(folder):
    write_lap(folder / "lap.csv")
    static, still = stub_axle(), with_a_lap()
    pairs = np.array([[run_femkit(folder, study, 1)[0].seconds for study in (static, still)] for _ in range(5)])
    (alone, both), shares = pairs.mean(axis=0), pairs[:, 1] / pairs[:, 0] - 1
    print(f"The static run: {alone:.1f} s. Each pair: {np.round(pairs, 1).tolist()}")
    print(f"A lap: {both - alone:.1f} s more, or {both / alone - 1:.0%}", end=", ")
    print(f"with a standard error of {shares.std(ddof=1) / len(shares) ** 0.5:.0%}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
