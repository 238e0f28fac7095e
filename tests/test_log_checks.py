"""VBOX files, and logs whose channels contradict each other. The car drives north at a speed that swings as a sine."""

from pathlib import Path

import numpy as np
import pytest

import femkit
from femkit.base.errors import collect_warnings
from femkit.formats.logger import Logger

TIMES = np.arange(901) / 10
SPEED = 20 + 8 * np.sin(TIMES / 2)  # m/s
DISTANCE = 20 * TIMES + 16 * (1 - np.cos(TIMES / 2))
IN_G = 4 * np.cos(TIMES / 2) / 9.80665
LATITUDE = 52 + np.degrees(DISTANCE / 6.371e6)
KNOT = 1852 / 3600


def hhmmss(seconds):
    seconds = np.round(seconds, 2) % 86400
    return seconds // 3600 * 10000 + seconds // 60 % 60 * 100 + seconds % 60


def channels(start=12 * 3600 + 50):
    """By a column's name: its line in the header, and its values."""
    return {
        "sats": ("satellites", 137 + 0 * TIMES),
        "time": ("time", hhmmss(start + TIMES)),
        "lat": ("latitude", 60 * LATITUDE),
        "long": ("longitude", 58.49 + 0 * TIMES),
        "velocity": ("velocity kmh", 3.6 * SPEED),
        "vert-vel": ("vertical velocity m/s", 0 * TIMES),
        "Longacc": ("Long accel g", IN_G),
    }


def vbo(own, units=(), foot=""):
    lines = ["File created on 31/07/2006 at 09:55:20", "", "[header]", *(line for line, _ in own.values()), ""]
    lines += ["[channel units]", *units, "", "[comments]", "Log Rate (Hz) : 10.00", "", "[laptiming]"]
    lines += ["Start +5773.4658 +1832.2827 +5773.4688 +1832.2040 ¬ Start / Finish", "", "[column names]", " ".join(own)]
    rows = zip(*(values for _, values in own.values()))
    lines += ["", "[data]", *(" ".join(f"{value:+015.7f}" for value in row) + " " for row in rows), foot]
    Path("lap.vbo").write_bytes("\r\n".join(lines).encode("cp1252"))
    return Path("lap.vbo")


def csv(**columns):
    """The first underscore of a name parts it from its unit."""
    heads = ["{} [{}]".format(*name.replace("kmh", "km/h").split("_", 1)) for name in columns]
    np.savetxt("lap.csv", np.column_stack(list(columns.values())), "%.7f", ",", header=",".join(heads), comments="")
    return Path("lap.csv")


def read(path, speed_unit=None):
    with collect_warnings() as warnings:
        log = Logger(path, None, "fatigue.lap")
        return log, log.speeds(None, speed_unit) / 1000, " ".join(warnings)


@pytest.mark.parametrize("start", [0, 9 * 3600 + 3570, 86400 - 31])
@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_vbox_clock_crosses_minutes_hours_and_midnight_in_any_order_of_columns(start, is_reversed):
    own = channels(start)
    log, speeds, warnings = read(vbo(dict(reversed(own.items())) if is_reversed else own))
    assert log.times == pytest.approx(TIMES, abs=1e-6) and speeds == pytest.approx(SPEED) and not warnings
    assert log.acceleration("longitudinal", None, None) / 9806.65 == pytest.approx(IN_G, abs=1e-6)
    assert vars(log.summary) == pytest.approx(
        {"duration_s": 90, "distance_km": DISTANCE[-1] / 1000, "top_speed_kmh": 28 * 3.6}, rel=1e-4
    )


def test_a_vbox_that_pauses_keeps_its_clock():
    own = channels() | {"time": ("time", hhmmss(43200 + TIMES[:21] + 100 * (TIMES[:21] > 1)))}
    log = Logger(vbo({name: (line, values[:21]) for name, (line, values) in own.items()}), None, "thermal.trace")
    assert log.times[-1] == pytest.approx(102)


def test_a_vbo_file_in_knots_and_in_plain_seconds():
    log, speeds, warnings = read(
        vbo(channels() | {"time": ("time", TIMES), "velocity": ("velocity knots", SPEED / KNOT)})
    )
    assert log.times == pytest.approx(TIMES) and speeds == pytest.approx(SPEED) and not warnings


@pytest.mark.parametrize(
    ("video", "units"),
    [
        (False, ["°F", "", "bar"]),
        (False, ["°F", "", "bar", ""]),
        (True, ["s", "°F", "", "bar"]),
        (False, ["°F", "", ""]),
    ],
)
def test_the_listed_units_belong_to_the_last_channels(video, units):
    own = channels()
    if video:
        own |= {"Tsample": ("sampleperiod", 0.1 + 0 * TIMES), "avitime": ("avisynctime", 1000 * TIMES)}
    own |= {name: (name.replace("_", " "), 212 + 0 * TIMES) for name in ("Disc_Temp", "Gear", "Brake")}
    log, _, warnings = read(vbo(own, units))
    assert log.temperatures("Disc Temp") == pytest.approx(100) and not warnings


def test_rows_with_no_satellite_and_a_last_row_that_was_cut_are_left_out():
    own = channels()
    for name in ("sats", "velocity", "lat", "long"):
        own[name][1][300:305] = 0
    _, speeds, warnings = read(vbo(own, foot="009 1202"))
    assert len(speeds) == len(TIMES) - 5 and speeds.min() > 11
    assert "5 rows with no satellite" in warnings and "hold no data" in warnings


def test_a_row_with_a_value_missing_is_refused():
    path = vbo(channels())
    path.write_bytes(path.read_bytes().replace(b"+120100.0000000 ", b""))
    with pytest.raises(femkit.InputError, match="line 124 has 6 values for 7 columns"):
        read(path)


WITNESSES = {
    "distance": {"Distance_m": DISTANCE},
    "a distance that starts again with each lap": {"Distance_km": DISTANCE % 700 / 1000},
    "positions": {"Latitude_deg": LATITUDE, "Longitude_deg": 3 + 0 * TIMES},
    "acceleration": {"InlineAcc_g": 0.1 - IN_G},
}


@pytest.mark.parametrize("witness", WITNESSES)
def test_a_channel_bears_out_the_right_units_and_refutes_wrong_ones(witness):
    assert not read(csv(Time_s=TIMES, Speed_kmh=3.6 * SPEED, **WITNESSES[witness]))[2]
    for wrong in ({"Time_s": TIMES, "Speed_mph": 3.6 * SPEED}, {"Time_s": TIMES * 100 / 60, "Speed_kmh": 3.6 * SPEED}):
        with pytest.raises(femkit.InputError, match=r"give (1\.6|0\.[56])\d* times .* a clock or a unit is wrong"):
            read(csv(**wrong, **WITNESSES[witness]))
    path = csv(Time_s=TIMES, Speed_mph=3.6 * SPEED, **WITNESSES[witness])
    assert read(path, speed_unit="km/h")[1] == pytest.approx(SPEED)


def test_a_wrong_channel_beside_a_right_one_is_only_warned_of():
    path = csv(Time_s=TIMES, Speed_kmh=3.6 * SPEED, Distance_ft=DISTANCE, **WITNESSES["positions"])
    assert '3.28 times the distance under "Distance [ft]"' in read(path)[2]


def test_knots_for_miles_an_hour_are_warned_of():
    assert "0.869 times" in read(csv(Time_s=TIMES, Speed_mph=SPEED / KNOT, Distance_m=DISTANCE))[2]


def test_channels_that_say_nothing_of_the_speed_are_no_evidence():
    noise = np.random.default_rng(0).standard_normal(len(TIMES))
    others = {
        "Distance_m": 30 + 10 * np.sin(TIMES) + TIMES**2 / 100,
        "Odometer_km": 7 + 0 * TIMES,
        "InlineAcc_g": noise,
    }
    assert not read(
        csv(Time_s=TIMES, Speed_kmh=3.6 * SPEED, Latitude_deg=0 * TIMES, Longitude_deg=0 * TIMES, **others)
    )[2]


def test_noise_pitch_and_slip_raise_no_alarm():
    noise = np.random.default_rng(0).standard_normal((3, len(TIMES)))
    others = {"Distance_m": 1.05 * DISTANCE, "InlineAcc_g": 1.08 * IN_G + 0.2 * noise[0]}
    others |= {"Latitude_deg": LATITUDE + 1e-5 * noise[1], "Longitude_deg": 3 + 1e-5 * noise[2]}
    assert not read(csv(Time_s=TIMES, Speed_kmh=3.6 * SPEED + 0.3 * noise[1], **others))[2]


def test_an_acceleration_in_the_wrong_unit_is_refused_only_if_it_is_used():
    log, _, warnings = read(csv(Time_s=TIMES, Speed_kmh=3.6 * SPEED, InlineAcc_g=9.80665 * IN_G))
    with pytest.raises(femkit.InputError, match="0.102 times .* acceleration_unit"):
        log.acceleration("longitudinal", None, None)
    assert log.acceleration("longitudinal", None, "m/s^2") == pytest.approx(9806.65 * IN_G, abs=1e-2) and not warnings


def test_the_summary_says_what_was_read():
    car = {"mass": "300 kg", "wheelbase": 1550, "cg_behind_front": 800, "cg_height": 280, "tyre_friction": 1.4}
    study = femkit.Study(
        vehicle=car | {"tyre_radius": 230},
        geometry={"profile": [[50, 0], [110, 0], [110, 8], [50, 8]]},
        material={"name": "SAE 1045 cold rolled"},
        regions={"top": {"plane": {"z": 8}}},
        thermal={"rubbed": "top", "stress": False, "tolerance": "20 %", "trace": {"file": vbo(channels())}},
    )
    result = femkit.run(study).save("out", pictures=False)
    assert "The log lasts 90.00 s, covers 1.81 km and reaches 101 km/h." in result.summary()
    assert femkit.load_result("out").thermal.trace == result.thermal.trace
