"""One synthetic stop, from 108 km/h in 4 s, in the layouts that loggers export."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import femkit
from femkit.base.errors import collect_warnings
from femkit.formats.logger import Logger

TIMES = np.arange(61) / 10
KPH = np.interp(TIMES, [1, 5], [108, 0])
MOTEC = """"Format","MoTeC CSV File",,,"Workbook",""
"Log Time","12:34:56",,,"Start Time","0.000","s"
"Sample Rate","10.000","Hz",,"End Time","6.000","s"
"Duration","6.000","s",,"Start Distance","0","m"
"Beacon Markers","2.5","5.0"

"""
AIM = """"Format","AIM CSV File"
"Time","10:30:00"
"Sample Rate","10"
"Segment Times","0:02.500","0:02.500"

"Time","GPS_Speed","Distance on GPS Speed"
"Time","GPS_Speed","Distance on GPS Speed"
"sec","mph","ft"
"","1","2"
"""
RACECHRONO = """This file is created using RaceChrono v9.1.3 ( http://racechrono.com/ ).
Format,3
Created,22/02/2026,10:00

timestamp,lap_number,elapsed_time,speed,lateral_acc,speed,rpm
unix time,,s,m/s,G,m/s,rpm
,,,100: gps,calc,calc,200: obd"""
TRACKADDICT = """# RaceRender Data: TrackAddict 4.8.2 on Android 14 (Mode: 0)
# End Point: 53.021976, 18.549740  @ -1.00 deg
# User Settings: SL1;U1;AS1;LT0/1
"Time","UTC Time","Predicted Lap Time","Speed (Km/h)","Engine Speed (RPM) *OBD","Vehicle Speed (km/h) *OBD\""""


def read_log(time=None, speed=None, brake=None):
    log = Logger(Path("lap.csv"), time, "thermal.trace")
    speeds, brake = log.speeds(speed, None), brake and log.switch("brake", brake)
    return SimpleNamespace(times=log.times, speeds=speeds, brake=brake, columns=log.columns)


def read(head, row, foot="", **named):
    Path("lap.csv").write_text("\n".join([head, *map(row, TIMES, KPH), foot]), "utf-8")
    with collect_warnings() as warnings:
        return read_log(**named), " ".join(warnings)


def clock(seconds):
    return f"{seconds // 3600 % 24:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:06.3f}"


@pytest.mark.parametrize(
    ("head", "row", "speed"),
    [
        (
            MOTEC + '"Time","Bat Volts","Wheel Speed FL","Ground Speed","Lambda"\n"s","V","km/h","km/h","La"\n\n',
            lambda t, v: f'"{t:.3f}","12.6","0.0","{v:.1f}","1.00"',
            "Ground Speed [km/h]",
        ),
        (MOTEC + '"Corr Speed","G Force Long"\n"km/h","G"\n', lambda t, v: f'"{v:.1f}","0.1"', "Corr Speed [km/h]"),
        (
            '"Interval"|"ms"|0|0|1,"Utc"|"ms"|0|0|1,"Gear"|""|0|6|1,"Speed"|"MPH"|0.0|150.0|10,"ElapsedTime"|"Min"|0|0|10',
            lambda t, v: f"{5000 + 1000 * t:.0f},0,,{v / 1.609344:.4f},0.0",
            "Speed [MPH]",
        ),
        (
            '"Interval|""ms""|0|0|1";"Gear||0|6|1";"Speed|""kph""|0|150|10"',
            lambda t, v: f"{1000 * t:.0f};2;{v:.1f}".replace(".", ","),
            "Speed [kph]",
        ),
        ("UTC time,Speed [km/h]", lambda t, v: f"{clock(86397 + t).replace(':', '')},{v:.1f}", "Speed [km/h]"),
        (AIM, lambda t, v: f'"{t:.3f}","{v / 1.609344:.4f}","3"', "GPS_Speed [mph]"),
        (RACECHRONO, lambda t, v: f"{1.7e9 + t:.3f},,{t:.3f},{v / 3.6:.4f},0.1,0,", "speed [m/s] {100: gps}"),
        (
            TRACKADDICT,
            lambda t, v: f"{t:.3f},{1.7e9 + t:.3f},0,{v:.1f},900,0" + "\n# Lap 1: 00:00:02.000" * int(t == 2),
            "Speed (Km/h)",
        ),
        ("Time,Battery,Road speed,Gear\ns,V,km/h,", lambda t, v: f"{t},12.6,{v:.1f},3", "Road speed [km/h]"),
        ("Time,Speed\ns,km/h", lambda t, v: f"{t},{v:.1f}" + "\n# Lap 0" * int(t == 0), "Speed [km/h]"),
        ("t,V [V],v car [km/h]", lambda t, v: f"{t},12.6,{v:.1f}", "v car [km/h]"),
        ("Time;Speed", lambda t, v: f"{1000 * t:.0f} ms;{v:.1f} km/h".replace(".", ","), "Speed"),
        ("Time,speed_kmh,note", lambda t, v: f"{clock(86397 + t)},{v:.1f},dry", "speed_kmh"),
        ("UTC Time,KPH", lambda t, v: f"2026-02-22T{clock(36057 + t)}Z,{v:.1f}", "KPH"),
        ("Time,Speed [km/h]", lambda t, v: f"{(t + 58) // 60:.0f}:{(t + 58) % 60:04.1f},{v:.1f}", "Speed [km/h]"),
        ("Lap time,Speed [km/h]", lambda t, v: f"{round(10 * t) % 25 / 10},{v:.1f}", "Speed [km/h]"),
        ("time,Speed [km/h]", lambda t, v: f"{t},{np.interp(np.floor(t), TIMES, KPH):.1f}", "Speed [km/h]"),
    ],
    ids=[
        *(
            "MoTeC",
            "MoTeC without time",
            *("RaceCapture", "RaceCapture saved again", "HHMMSS"),
            "AiM",
            "RaceChrono",
            "TrackAddict",
            "a volt",
            "a comment",
            "a V",
            "units in cells",
        ),
        *("midnight", "dates", "stopwatch", "laps", "held"),
    ],
)
def test_exports_as_they_come(head, row, speed):
    log, _ = read(head, row, "# Session End")
    assert log.times == pytest.approx(TIMES, abs=1e-6)
    assert log.speeds * 0.0036 == pytest.approx(KPH, abs=1e-3)
    assert log.columns["speed"] == speed


def test_a_repeated_name_is_warned_of_and_another_can_be_chosen():
    def row(t, v):
        return f"{1.7e9 + t:.3f},1,{t:.3f},{v / 3.6:.4f},0.1,{v / 7.2:.4f},900"

    assert "the first was used" in read(RACECHRONO, row)[1]
    assert read(RACECHRONO, row, speed="speed m/s calc")[0].speeds[0] == pytest.approx(15e3)


def test_a_steady_speed_in_a_short_table_is_not_taken_as_held():
    Path("lap.csv").write_text("t,v [m/s]\n0,30\n5,30\n8,0\n9,0\n15,30\n20,30\n23,0")
    log = read_log()
    assert log.speeds.tolist() == [30e3, 30e3, 0, 0, 30e3, 30e3, 0]


@pytest.mark.parametrize(
    ("head", "row", "message"),
    [
        ("Time,Battery,Gear\ns,V,", lambda t, v: f"{t},12.6,3", "no column is the speed"),
        ("Time,Speed FL [km/h],Speed FR [km/h]", lambda t, v: f"{t},{v},{v}", "both fit"),
        ("Time,Speed [km/h]", lambda t, v: "\n".join(f"{1000 * t + k:.0f},{v}" for k in range(0, 100, 20)), r"\[ms\]"),
        ("Time,Speed [km/h]", lambda t, v: f"{t + 1.7e9 * (t > 1)},{v}", "over a week, .* at line 13"),
        ("Time,Speed\ns,km/h", lambda t, v: f"{t or '#REF!'},{v}", 'line 3: "#REF!"'),
        ("Time,Speed", lambda t, v: f"{t},{v} {'km/h' if t < 3 else 'bar'}", "mixes bar"),
    ],
)
def test_traces_that_cannot_be_told(head, row, message):
    with pytest.raises(femkit.InputError, match=message):
        read(head, row)
