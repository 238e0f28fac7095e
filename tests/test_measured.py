"""All responses here are synthetic, made from known poles."""

import json
import math
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import pyuff
from parts import HAT, IRON, ROOT, command, warned

import femkit
from femkit.formats.responses import read_responses
from femkit.measured import noise
from femkit.measured.analysis import synthesised
from femkit.study.inspecting import measurements

POLES = [(1000.3, 0.01), (2200.7, 0.004), (3100.2, 0.02)]
LOG = ROOT / "studies/data/synthetic-noise-log.csv"


def response(step=2.0, poles=POLES, top=4000):
    f = np.arange(0, top, step)
    return f, sum(-(f**2) / (fn**2 - f**2 + 2j * zeta * fn * f) for fn, zeta in poles) + 0.01


def write_csv(
    f, h, head="Frequency [Hz],Real,Imag", row=lambda f, h: f"{f},{h.real:.6e},{h.imag:.6e}", encoding="utf-8"
):
    Path("frf.csv").write_text("\n".join([head, *map(row, f, h)]), encoding)
    return Path("frf.csv")


def write_uff(binary, function=4):
    f, h = response()
    keys = {
        "type": 58,
        "binary": binary,
        "func_type": function,
        "rsp_node": 1,
        "rsp_dir": 3,
        "ref_node": 1,
        "ref_dir": 3,
        "data": h,
        "x": f,
        "abscissa_spacing": 1,
        "abscissa_spec_data_type": 18,
        "ordinate_spec_data_type": 12,
        "orddenom_spec_data_type": 13,
    }
    Path("frf.uff").unlink(missing_ok=True)
    pyuff.UFF("frf.uff").write_sets([keys], "add")  # its "overwrite" spoils binary files
    return Path("frf.uff")


def peaks_of(path):
    return measurements.frf(path, None).keys["responses"][0]["peaks"]


@pytest.mark.parametrize(
    "write",
    [
        lambda: write_uff(0),
        lambda: write_uff(1),
        lambda: write_csv(*response()),
        lambda: write_csv(
            *response(),
            "Analyser X;\nAverages;5\nRange;0;4000\n\nFrequência;Módulo;Fase\nkHz;dB;°",
            lambda f, h: f"{f / 1000:.4f};{20 * np.log10(abs(h)):.5f};{np.angle(h, deg=True):.4f}".replace(".", ","),
            "cp1252",
        ),
        lambda: write_csv(
            *response(),
            "# exported\nfreq\tmagnitude\tphase (rad)",
            lambda f, h: f"{f}\t{abs(h)}\t{-np.angle(h)}",
            "utf-16",
        ),
    ],
    ids=["uff 58", "uff 58b", "real and imaginary", "decibels and decimal commas", "tabs"],
)
def test_peaks_and_damping_from_every_format(write):
    found = peaks_of(write())
    assert np.array([(peak["frequency_hz"], peak["damping_ratio"]) for peak in found]) == pytest.approx(
        np.array(POLES), rel=3e-3
    )
    assert [peak["half_power_damping_ratio"] for peak in found] == pytest.approx([zeta for _, zeta in POLES], rel=0.05)
    assert not any(peak["coarse"] for peak in found)


def test_coarse_resolution_is_warned_of_and_the_fit_survives_it():
    reading = measurements.frf(write_csv(*response(8, [(2003, 0.001)])), None)
    (peak,) = reading.keys["responses"][0]["peaks"]
    assert peak["half_power_damping_ratio"] > 0.0015
    assert peak["damping_ratio"] == pytest.approx(0.001, rel=0.01)
    assert "too coarse" in reading.keys["warnings"][0]


def test_noise_makes_no_peaks():
    f, h = response()
    h = h + np.random.default_rng(0).normal(0, 0.15, (len(f), 2)) @ [1, 1j]
    assert [peak["frequency_hz"] for peak in peaks_of(write_csv(f, h))] == pytest.approx(
        [fn for fn, _ in POLES], rel=1e-3
    )


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda: write_uff(0, function=1), "a time history, not a frequency response"),
        (lambda: write_csv(*response(), "", lambda f, h: f"{f},1,2,3"), "4 columns have no names"),
        (lambda: write_csv(*response(), "f,a,b"), "not real and imaginary"),
        (lambda: write_csv(*response(), "time,re,im"), "no column is a frequency"),
        (lambda: write_csv(*response(), "f,magnitude,phase"), "negative values"),
        (lambda: write_csv(*response(), row=lambda f, h: f"{f},{'ovl' if f == 20 else 1.5},2"), 'line 12: "ovl"'),
        (
            lambda: write_csv(*response(), row=lambda f, h: f"{f},{h.real},{h.imag}".replace(".", ",")),
            "separate by semicolons",
        ),
        (
            lambda: write_csv(*response(), "f;re;im", lambda f, h: f"{f / 1000 + 1:.3f};1;2".replace(".", ",")),
            "decimal or a thousands mark",
        ),
    ],
)
def test_bad_responses(write, message):
    with pytest.raises(femkit.InputError, match=f"frf.*{message}"):
        read_responses(write())


@pytest.mark.parametrize(
    ("head", "row", "taken"),
    [
        ("", lambda f, h: f"{f}\t{h.real}\t{h.imag}", "Real, Imaginary"),
        ("% exported", lambda f, h: f"{f} {abs(h)} {np.angle(h, deg=True)}", "Magnitude, Phase"),
        ("", lambda f, h: f"{f},{20 * np.log10(abs(h))},{np.angle(h)}", "Magnitude in dB, Phase"),
        ("kHz,g/N,g/N", lambda f, h: f"{f / 1000},{h.real},{h.imag}", "Real [g/N]"),
        (
            "(rad/s);(dB);(deg)",
            lambda f, h: f"{2 * np.pi * f};{20 * np.log10(abs(h))};{np.angle(h, True)}",
            "Phase [deg]",
        ),
    ],
)
def test_responses_whose_columns_have_no_names(head, row, taken):
    keys = measurements.frf(write_csv(*response(), head, row), None).keys
    found = [(peak["frequency_hz"], peak["damping_ratio"]) for peak in keys["responses"][0]["peaks"]]
    assert np.array(found) == pytest.approx(np.array(POLES), rel=3e-3)
    assert taken in keys["warnings"][0]


@pytest.mark.parametrize(("unit", "factor"), [("rad/s", 1 / (2 * np.pi)), ("kHz", 1000), ("cpm", 1 / 60), ("Hz", 1)])
def test_a_universal_files_unit_of_frequency_and_its_padded_lines(unit, factor):
    lines = write_uff(0).read_text().split("\n")
    lines[9] = f"{lines[9][:47]}{unit}"
    Path("frf.uff").write_text("\n".join(line.ljust(120) for line in lines))
    assert peaks_of(Path("frf.uff"))[0]["frequency_hz"] == pytest.approx(factor * POLES[0][0], rel=1e-4)


@pytest.mark.parametrize(("order", "abscissa"), [("<", "f4"), (">", "f4"), ("<", "f8")])
def test_uneven_lines_in_double_precision(order, abscissa):
    """The format has the abscissa in single precision, and pyuff writes it in double. A second response follows."""
    frequencies, values = response(step=0.5)
    lines = np.unique(np.geomspace(20, len(values) - 1, 900).astype(int))
    points = np.zeros(len(lines), [("x", order + abscissa), ("y", order + "c16")])
    points["x"], points["y"] = frequencies[lines], values[lines]
    head = write_uff(0).read_text().split("\n")[:13]
    head[1] = f"    58b{1 + (order == '>'):6}{2:6}{11:12}{points.nbytes:12}{0:6}{0:6}{0:12}{0:12}"
    head[8] = f"{6:10}{len(lines):10}{0:10}" + "  0.00000e+00" * 3
    Path("frf.uff").write_bytes(2 * ("\n".join([*head, ""]).encode() + points.tobytes() + b"    -1\n"))
    found = measurements.frf(Path("frf.uff"), None)
    for each in found.keys["responses"]:
        assert [peak["frequency_hz"] for peak in each["peaks"]] == pytest.approx([f for f, *_ in POLES], rel=1e-3)
        assert each["spacing_hz"] == [0.5, np.diff(points["x"]).max()]
    assert len(found.keys["responses"]) == 2 and "spaced unevenly by 0.5 to" in found.summary


@pytest.mark.parametrize(
    ("head", "factor", "is_warned"),
    [
        ("X Unit: kHz\nY Unit: g/N\n,Real,Imag", 1e-3, False),
        ("X-Axis Units,Hz\nLines,2000\n\n,Real,Imaginary", 1, False),
        ("Abscissa unit = [rad/s]\nX,Re,Im", 2 * np.pi, False),
        (",Real,Imag", 1, True),
        ("X-Axis Units,Hz\n,Magnitude", 1, False),
    ],
)
def test_a_first_column_with_no_name_is_the_frequency(head, factor, is_warned):
    rows = [f"{factor * f:.5f},{h.real:.6e},{h.imag:.6e}" for f, h in zip(*response())]
    if "Magnitude" in head:
        rows = [f"{f:.5f},{abs(h):.6e}" for f, h in zip(*response())]
    Path("frf.csv").write_text("\n".join([head, *rows]))
    found = measurements.frf(Path("frf.csv"), None).keys
    assert found["responses"][0]["peaks"][0]["frequency_hz"] == pytest.approx(POLES[0][0], rel=1e-3)
    assert any("taken as the frequency in Hz" in each for each in found["warnings"]) == is_warned


@pytest.mark.parametrize(("head", "message"), [("X Unit: s\n,Real,Imag", "is in s"), (",Real,Imag", "count the rows")])
def test_a_first_column_of_times_or_of_counts_is_no_frequency(head, message):
    Path("frf.csv").write_text("\n".join([head, *(f"{k},{k % 7}.5,0.25" for k in range(99))]))
    with pytest.raises(femkit.InputError, match=message):
        measurements.frf(Path("frf.csv"), None)


def test_a_clear_peak_that_is_left_out_is_listed():
    f, h = response()
    h[500] *= 0.3
    keys = measurements.frf(write_csv(f, h * np.where(np.abs(f - 1000) < 30, np.exp(1j * f), 1)), None).keys
    assert [
        (round(each["frequency_hz"], -2), "one pole" in each["reason"]) for each in keys["responses"][0]["left_out"]
    ] == [(1000, True)]
    assert "were left out at" in keys["warnings"][0]


def test_windows_that_inflate_the_damping_are_warned_of():
    def warnings_of(poles, step=2):
        return " ".join(measurements.frf(write_csv(*response(step, poles)), None).keys["warnings"])

    assert not warnings_of(POLES)
    assert "Hann" in warnings_of([(1000, 0.004)])
    assert "exponential window" in warnings_of([(fn, 0.0005 + 15 / fn) for fn, _ in POLES])


def compared(**measured):
    return femkit.run(femkit.Study(geometry=HAT, material=IRON, modal={"up_to": "7.2 kHz"}, measured=measured))


@pytest.mark.usefixtures("kept")
@pytest.mark.slow
def test_a_softer_disc_is_found_from_its_response():
    modal = compared(frequencies=["1700 Hz"]).modal
    f = np.arange(1.0, 7000)
    result = compared(file=write_csv(f, synthesised(modal, f / 0.99, 0.002)), family="out_of_plane")
    assert result.measured.youngs_modulus_mpa == pytest.approx(209e3 * 0.99**2, rel=1e-3)
    assert [modal.modes[pair.mode].nodal_diameters for pair in result.measured.pairs][:4] == [2, 0, 3, 1]
    assert warned(result, "flatters a dense spectrum")
    result.save("out")
    assert Path("out/measured.png").exists()


def test_a_synthesised_peak_has_the_height_of_its_modal_mass():
    modal = compared(frequencies=["1700 Hz"]).modal
    assert abs(synthesised(modal, np.array([modal.modes[0].frequency_hz]), 0.001)[0]) == pytest.approx(
        500 / modal.modes[0].modal_mass_kg, rel=1e-3
    )


def test_pairing_is_one_to_one_and_labels_overrule_nearness():
    assert [pair.mode for pair in compared(frequencies=["1690 Hz", "1720 Hz"]).measured.pairs] == [0, None]
    result = compared(frequencies=["4450 Hz"], nodal_diameters=[4])
    assert (result.measured.pairs[0].computed_hz, warned(result, "flatters")) == (pytest.approx(4844, rel=1e-3), False)


def test_pendulum_subtracts_the_offset():
    """A uniform rod of 300 mm, hung from its end."""
    period = 2 * math.pi * math.sqrt(2 * 0.3 / (3 * 9.80665))
    swing = femkit.run(femkit.Study(pendulum={"mass": "2 kg", "distance": 150, "period": f"{period} s"})).pendulum
    assert (swing.inertia_kgm2, swing.pivot_inertia_kgm2) == pytest.approx((2 * 0.09 / 12, 2 * 0.09 / 3))


def test_compressibility_averages_loading_and_unloading():
    keys = {"forces": ["1 kN", "2 kN", "3 kN"], "loading": [0.01, 0.035, 0.06], "unloading": [0.02, 0.04, 0.06]}
    assert femkit.run(femkit.Study(compressibility=keys)).compressibility.stiffness_n_per_m == pytest.approx(4.5e7)


EVENTS = [
    ["Stop", "p line (psi)", "Speed (mph)", "Disc temp (°F)", "Freq (kHz)", "SPL (dB)"],
    [1, 100, 20, 250, 8.0, 70],
    [1, 100, 20, 250, 4.0, 65],
    [2, 100, 20, 500, None, None],
    [3, 300, 40, 250, 1.0, 90],
    [4, 300, 40, 500, 9.0, 59],
]


@pytest.mark.parametrize("name", ["log.csv", "log.xlsx"])
def test_noise_shares_count_stops_not_events(name):
    Path("log.csv").write_text(
        "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in EVENTS), "utf-8"
    )
    book = openpyxl.Workbook()
    for row in [["Run 7"], *EVENTS]:
        book.active.append(row)
    book.save("log.xlsx")
    found = noise.analyse(Path(name), {"pressure": "p line"})
    assert (found.stops, found.noisy) == (4, 1)
    assert [(c.low, c.percent_of_all, c.percent_of_class) for c in found.by["pressure, bar"]] == [
        (5, 25, 50),
        (20, 0, 0),
    ]
    assert [c.low for c in found.by["speed, km/h"] + found.by["temperature, °C"]] == [30, 60, 100, 250]
    assert found.level_dba == pytest.approx([70 - 1.1, 65 + 1.0], abs=0.06)  # IEC 61672's table
    assert noise.analyse(Path(name), {}, stops=100).by["speed, km/h"][0] == noise.Class(30, 40, 2, 1, 1.0, None)


def heard(*rows, head="Stop,Frequency [Hz],Level [dB(A)]", **criterion):
    Path("log.csv").write_text("\n".join([head, *rows]), "utf-8")
    return noise.analyse(Path("log.csv"), {}, noise.criterion(**criterion))


def test_stops_whose_numbers_start_again():
    rows = [f"{stop},{8000 * (stop == section)},75" for section in (1, 2, 3) for stop in (1, 2, 3, 4)]
    by_level = ["3,8000,90", "1,8000,85", "3,9000,80", "2,8000,75", "4,0,0", "2,0,0"]
    sections = ["A,1,8000,75", "B,1,0,0", ",1,0,0", "B,2,0,0"]
    found = [heard(*rows), heard(*by_level), heard(*sections, head="Section,Stop,Freq,Level")]
    assert [(each.stops, each.noisy) for each in found] == [(12, 3), (4, 3), (3, 1)]


@pytest.mark.parametrize(
    ("head", "level"),
    [
        *((head, 75) for head in ("LAmax [dB]", "LAFmax", "LAeq", "LpA", "SPL (dBA)", "dB(A)", "A-weighted level")),
        *((head, 75 - 2.5) for head in ("Level A [dB]", "Lmax", "Peak [dB]", "Mic A level")),
        ("LCpeak", 75 - 2.5 + 4.4),  # IEC 61672's table at 10 kHz
    ],
)
def test_levels_are_weighted_once(head, level):
    assert heard("1,10000,75", "2,0,0", head=f"Stop,Freq,{head}").level_dba == pytest.approx([level], abs=0.06)


def test_the_units_of_a_logs_conditions():
    head = "Stop,Disc temp F [°C],Speed [rpm],Pressure,Freq,Level"
    found = heard("1,220,420,1.2 MPa,8 kHz,75 dB(A)", "2,220,420,700 kPa,900 Hz,80 dB(A)", head=head)
    lows = {name: [each.low for each in classes] for name, classes in found.by.items()}
    assert lows == {"pressure, bar": [5, 10], "speed, rpm": [400], "temperature, °C": [200]}
    assert (found.frequency_hz, found.level_dba, found.columns["speed"]) == ((8000,), (75,), "Speed [rpm]")


def test_the_band_the_threshold_and_the_presets():
    rows = ["1,1500,70", "2,3000,70", "3,17000,80", "4,5000,65"]
    options = [{}, {"preset": "J2521"}, {"preset": "j2521-no-corner"}, {"band": "1 kHz,4000", "threshold": 69}]
    assert [heard(*rows, **each).frequency_hz for each in options] == [
        (3000, 17000, 5000),
        (1500, 3000),
        (3000,),
        (1500, 3000),
    ]
    with pytest.raises(femkit.InputError, match="--band"):
        noise.criterion(band="2,16")


def test_hidden_sheets_and_formulas_without_values():
    book = openpyxl.Workbook()
    old = book.create_sheet("old")
    old.sheet_state = "hidden"
    for sheet, rows in ((book.active, EVENTS), (old, EVENTS[:1] + [[k, 1, 1, 1, 0, 0] for k in range(50)])):
        for row in rows:
            sheet.append(row)
    book.save("log.xlsx")
    assert noise.analyse(Path("log.xlsx"), {}).stops == 4
    book.active["F3"] = "=60+5"
    book.save("log.xlsx")
    with pytest.raises(femkit.InputError, match="line 3: the formula under .* has no stored value"):
        noise.analyse(Path("log.xlsx"), {})


def test_the_commands():
    assert len(json.loads(command("frf", write_uff(1), "--json").stdout)["responses"][0]["peaks"]) == 3
    assert command("frf", write_uff(0, function=1)).returncode == 2
    done = command("noise", LOG, "--out", "noise")
    assert "of 400 stops" in done.stdout
    assert Path("noise/noise.png").exists()
    assert LOG.read_text("utf-8").startswith("# Synthetic")
