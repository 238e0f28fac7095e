import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from femkit import InputError
from femkit.base import units
from femkit.base.text import parse_number
from femkit.modal.settings import Modal
from femkit.model.loads import Load
from femkit.model.materials import Material


def torque(text):
    return Load(on="a", axis="z", torque=text).torque


@pytest.mark.parametrize(
    "text",
    [
        "270.35 N*m",
        "270,35 N.m",
        "270.35Nm",
        "270.35 N·m",
        "270.35 N-m",
        "0,27035 kN m",
        "270 350 N mm",
        "270,350.0 Nmm",
        "270.350,0 N*mm",
        "2.7035e2 N m",
        " 270.35\u00a0N m ",
    ],
)
def test_one_torque_as_people_type_it(text):
    assert torque(text) == pytest.approx(270350)


def test_every_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    spelt = {
        "Nm": "N*m",
        "Nmm": "N*mm",
        "kNm": "kN*m",
        "Ns": "N*s",
        "Nms": "N*m*s",
        "mK": "m*K",
        "kgK": "kg*K",
        "Msi": "Mpsi",
        "rev": "revolution",
        "Hz": "revolution/s",
        "kHz": "revolution/ms",
        "lbm": "lb",
        "Btu": "Btu_it",
        "degC": "K",
        "°C": "K",
        "degF": "degR",
        "°F": "degR",
    }
    for name in units._UNITS:
        expected = registry.Quantity(1, spelt.get(name, name)).to_base_units()
        target = (
            " ".join(f"{base}^{int(power)}" for base, power in expected.unit_items())
            .replace("kilogram", "kg")
            .replace("kelvin", "K")
        )
        assert units.scale(name, target) == pytest.approx(expected.magnitude, rel=1e-9), name


def test_hertz_and_radians_a_second_keep_their_two_pi():
    assert Modal(up_to=f"{2000 * math.pi} rad/s").up_to == pytest.approx(1000)
    assert Load(spin="10 Hz", axis="z").spin == pytest.approx(20 * math.pi)
    assert Load(spin="600 rpm", axis="z").spin == pytest.approx(20 * math.pi)
    with pytest.raises(InputError, match="not a frequency"):
        Modal(up_to="1000 1/s")


@pytest.mark.parametrize(
    ("text", "celsius"), [("25 °C", 25), ("25ºC", 25), ("77 °F", 25), ("298.15 K", 25), ("−40 degF", -40)]
)
def test_temperatures(text, celsius):
    assert units.convert(text, units.TEMPERATURE) == pytest.approx(celsius)


def test_compound_units():
    material = Material(
        density="7.85 g/cm³", youngs_modulus="30000 KSI", specific_heat="0.12 Btu/lb·°F", conductivity="50 W/mK"
    ).properties()
    assert material["density"] == pytest.approx(7.85e-9)
    assert material["youngs_modulus"] == pytest.approx(206842.7)
    assert material["specific_heat"] == pytest.approx(502.416e6)
    assert material["conductivity"] == pytest.approx(50)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500 N*m", "ambiguous"),
        (270, "no unit"),
        ("100 N", "not a torque"),
        ("100 lb*ft", "lbf"),
        ("5 nm", "unknown unit"),
        (math.nan, "not a finite"),
        ("nan N*m", "not a number"),
        ("1e999 N*m", "not a finite"),
        (True, "not a number"),
        ("1 N*m^99999999999", "cannot read"),
        ("1 N*m**9**9**9", "cannot read"),
        ("1 N*m^1.5", "whole numbers"),
        ("1 __import__('os').system('x')", "cannot read"),
        ("2*3 N*m", "cannot read"),
        ("1.2.3 N*m", "not a number"),
    ],
)
def test_refusals_name_the_key_and_the_cause(text, cause):
    with pytest.raises(InputError, match=f"torque: .*{cause}"):
        torque(text)


@given(st.text("0123456789.,eE+- Nmkg*/^()°%", max_size=20))
def test_any_text_is_a_finite_number_or_a_clear_error(text):
    try:
        assert math.isfinite(torque(text))
    except InputError as error:
        assert "torque" in str(error)


@given(st.floats(-1e9, 1e9))
def test_decimal_comma_reads_as_the_point_does(value):
    assert parse_number(f"{value:.4f}".replace(".", ",")) == float(f"{value:.4f}")
