"""Properties that change with temperature, cooling by region, fixed temperatures, probes and the fit to a log."""

import math
from pathlib import Path

import numpy as np
import pytest
from parts import warned
from rotors import CAR, FACE, METAL, STOP, run
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import femkit
from femkit.model.hot import TABLES
from femkit.thermal import cooling

VOLUME = FACE * 0.004  # m³, of the ring of 4 mm
ROD = {
    "geometry": {"profile": [[0, 0], [5, 0], [5, 50], [0, 50]]},
    "regions": {"near": {"plane": {"z": 0}}, "far": {"plane": {"z": 50}}},
}


def hot(**rows):
    """The metal, with each key's value at 520 °C."""
    return METAL | {"hot": [{"temperature": "520 °C"} | rows]}


def ends(near, far, **keys):
    fixed = [{"on": "near", "temperature": f"{near} °C"}, {"on": "far", "temperature": f"{far} °C"}]
    return {"duration": "2000 s", "fixed": fixed} | keys


@pytest.mark.slow
@pytest.mark.parametrize("model", ["section", "solid"])
def test_a_falling_conductivity_bends_the_steady_profile(model):
    """Kirchhoff's closed form: the integral of the conductivity, here x − x²/2000, is linear along the rod."""
    keys = ROD | {"material": hot(conductivity="25 W/(m*K)"), "probes": {"middle": [0, 0, 25]}, "mesh": {"size": 8}}
    heat = femkit.run(femkit.Study(**keys, thermal=ends(20, 520, model=model))).thermal
    exact, probe = 20 + 1000 * (1 - math.sqrt(1 - 0.375)), heat.probes["middle"]
    assert abs(probe.final_c - exact) < min(probe.final_error_c, 0.1)
    assert heat.heat_through_fixed_j == pytest.approx(heat.heat_stored_j, rel=1e-3)


@pytest.mark.parametrize("torque", [350, 700])
def test_the_heat_of_a_stop_goes_into_the_enthalpy(torque):
    """With the formulas of EN 1993-1-2. The harder stop passes the peak of the specific heat at 735 °C."""

    def specific_heat(t):
        if t < 600:
            return 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
        return 666 + 13002 / (738 - t) if t < 735 else 545 + 17820 / (t - 731)

    steel = METAL | {"specific_heat": "439.8 J/(kg*K)", "hot_table": "carbon steel"}
    stop = STOP | {"torque": f"{torque} N*m", "wheel_speed": "380 rad/s", "ambient": "20 °C", "stress": False}
    heat = run(4, stop | {"interval": "8 s"}, material=steel).thermal
    wanted = torque * 380 / (8000 * VOLUME)
    exact = brentq(lambda t: quad(specific_heat, 20, t, points=[600, 735] if t > 735 else None)[0] - wanted, 21, 1200)
    assert heat.final_mean_c == pytest.approx(exact, rel=0.003)
    assert heat.imbalance < 1e-3


@pytest.mark.slow
def test_a_hot_run_follows_an_independent_solution_through_the_thickness():
    """Finite volumes over half of the ring's thickness, integrated by SciPy."""
    cells, flux = 60, 2.5e5 / (2 * FACE)
    width = 0.01 / cells

    def temperature_rise(time, temperature):
        faces = (temperature[1:] + temperature[:-1]) / 2
        flows = np.r_[flux * (1 - time / 2), -(50 - 0.05 * (faces - 20)) * np.diff(temperature) / width, 0]
        return -np.diff(flows) / width / (8000 * (500 + 0.6 * (temperature - 20)))

    found = solve_ivp(temperature_rise, (0, 2), np.full(cells, 20.0), "BDF", rtol=1e-7, t_eval=np.linspace(0, 2, 101)).y
    surface = (1.5 * found[0] - 0.5 * found[1]).max()
    material = METAL | {"hot": [{"temperature": "820 °C", "conductivity": "10 W/(m*K)", "specific_heat": "980 J/kg/K"}]}
    stop = STOP | {"torque": "2500 N*m", "ambient": "20 °C", "stress": False, "tolerance": "0.3 %"}
    heat, cold = (run(20, stop, material=each).thermal for each in (material, METAL))
    assert abs(heat.peak_surface_c - surface) < heat.peak_error_c < abs(cold.peak_surface_c - surface) / 3


@pytest.mark.parametrize("model", ["section", "solid"])
def test_thermal_stress_and_its_factor_take_the_hot_values(model):
    """A ring that is evenly hot, between two walls: σ = E α ΔT along the axis, each at that temperature."""
    material = hot(youngs_modulus="150 GPa", expansion="1.4e-5 1/K", yield_strength="250 MPa")
    material |= {"yield_strength": "500 MPa"}
    stop = STOP | {"torque": "0.01 N*m", "ambient": "20 °C", "initial": "270 °C", "model": model, "tolerance": "5 %"}
    walls = [{"on": ["low", "high"], "directions": "z"}]
    result = run(8, stop, material=material, supports=walls, mesh={"size": 25})
    bent, stress = result.thermal.distortion, 175e3 * 1.2e-5 * 250
    assert bent.rubbed_face.von_mises_mpa == pytest.approx(stress, rel=1e-3)
    assert bent.safety_factor == pytest.approx(375 / stress, rel=1e-3)
    assert (bent.weakest.strength_is_known, warned(result, "too kindly")) == (True, False)


@pytest.mark.slow
def test_a_modulus_that_varies_over_the_rotor_gives_the_stress_of_a_free_plate():
    """Far from its edges a plate heated alike on both faces has σ = E (ε − α T) / (1 − ν), with no resultant."""
    wide = {"geometry": {"profile": [[0, 0], [150, 0], [150, 10], [0, 10]]}}
    wide |= {"regions": {"low": {"plane": {"z": 0}}, "high": {"plane": {"z": 10}}}}
    stop = STOP | {"torque": "6000 N*m", "duration": "1 s", "ambient": "20 °C"}
    depths = {f"z{k}": [20, 0, z] for k, z in enumerate(np.linspace(0, 5, 41))}
    result = run(10, stop, material=hot(youngs_modulus="60 GPa"), probes=depths, **wide)
    heat = result.thermal
    moment = np.abs(np.subtract(heat.history.time_s, heat.distortion.peak.time_s)).argmin()
    temperature_rise = np.array([probe.history_c[moment] for probe in heat.probes.values()]) - 20
    moduli = 200e3 - 280 * temperature_rise
    strain = np.trapezoid(moduli * 1e-5 * temperature_rise) / np.trapezoid(moduli)
    expected = moduli[0] * (1e-5 * temperature_rise[0] - strain) / 0.7
    assert result.field("thermal_von_mises_mpa").at([20, 0, 0]) == pytest.approx(expected, rel=0.01)


def test_a_strength_that_is_known_only_cold_is_warned_of():
    metal, stop = METAL | {"yield_strength": "500 MPa"}, STOP | {"torque": "600 N*m"}
    result = run(4, stop, material=metal)
    assert warned(result, "its strength is known only cold")
    assert not result.thermal.distortion.weakest.strength_is_known
    short = metal | {"hot": [{"temperature": "120 °C", "yield_strength": "490 MPa", "conductivity": "49 W/(m*K)"}]}
    result = run(4, stop, material=short)
    assert warned(result, "known only up to 120 °C")
    assert warned(result, "The hot conductivity ends at 120 °C")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"temperature": "300 °C"}], "has a temperature and no value"),
        ([{"temperature": "300 °C", "yield_strength": "9 MPa"}], "the material has none"),
        ([{"temperature": t, "conductivity": "9 W/(m*K)"} for t in ("300 °C", "573.15 K")], "twice"),
    ],
)
def test_rows_that_make_no_table_are_refused(rows, message):
    with pytest.raises(femkit.InputError, match=message):
        femkit.Material(**METAL, hot=rows)


def test_the_shipped_tables_hold_their_standards_values():
    steel, stainless = (
        femkit.Material(**METAL, hot_table=name).properties() for name in ("carbon steel", "420 stainless")
    )
    assert 53.334 * steel.factor("conductivity", 400) == pytest.approx(54 - 0.0333 * 400, rel=1e-3)
    assert 1.216e-5 * steel.temperature_rise(np.array(500), 20) == pytest.approx(
        1.2e-5 * 500 + 0.4e-8 * 500**2 - 2.416e-4
    )
    assert steel.factor("yield_strength", [200, 500]) == pytest.approx([0.89, 0.53])
    assert 215 * stainless.factor("youngs_modulus", 300) == pytest.approx(200)
    assert 10.5 * stainless.factor("expansion", 400) == pytest.approx(12)


def between_walls(material, **static):
    """A rod that is evenly hot at the end, and held along its length."""
    supports = [{"on": ["near", "far"], "directions": "z"}, {"on": "near", "type": "ball", "rotations": "z"}]
    loads = [{"temperatures": "final", "case": "hot"}]
    keys = {"material": material, "supports": supports, "loads": loads, "mesh": {"size": 8}}
    return femkit.Study(**ROD, **keys, thermal=ends(270, 270), static={"refine": False} | static)


def test_a_static_case_takes_the_hot_field_and_the_hot_material():
    material = hot(youngs_modulus="150 GPa", expansion="1.4e-5 1/K", yield_strength="1000 MPa")
    result = femkit.run(between_walls(material | {"yield_strength": "2000 MPa"}))
    case, stress = result.static.cases["hot"], 175e3 * 1.2e-5 * 250
    assert result.field("von_mises_mpa").at([0, 0, 25]) == pytest.approx(stress, rel=2e-3)
    assert case.safety_factor == pytest.approx(1500 / stress, rel=0.01)


def test_the_lower_bound_on_buckling_takes_the_modulus_of_the_hottest_place():
    """Both rods are solved with the cold modulus, which is that of their cold end."""
    softening, steady = (
        femkit.run(between_walls(material, buckling=True).changed(thermal=ends(20, 520))).static.cases["hot"]
        for material in (hot(youngs_modulus="150 GPa"), METAL)
    )
    assert softening.buckling_factor == pytest.approx(steady.buckling_factor, rel=1e-3)
    assert softening.buckling_factor_low == pytest.approx(0.75 * steady.buckling_factor_low, rel=1e-3)


def test_the_bar_on_a_motion_reaches_to_the_modulus_of_the_hottest_place():
    def twisted(material):
        rod = between_walls(material).changed(thermal=ends(20, 420))
        loads = [*rod.loads, {"on": "far", "torque": "1 N*m", "axis": "z", "case": ["hot", "cold"]}]
        stiffness = {"motions": [{"on": "far", "max_rotation": 90}]}
        return femkit.run(rod.changed(loads=loads, stiffness=stiffness))

    softening, unknown = twisted(hot(youngs_modulus="150 GPa")), twisted(METAL)
    motion, cold = softening.stiffness.motions
    assert cold.angle_error_deg < 0.01 * cold.angle_deg
    all_hot = motion.angle_deg * 200 / 160  # the moduli at 20 and at 420 °C
    assert all_hot < motion.angle_deg + motion.angle_error_deg < 1.1 * all_hot
    assert (softening.passed, unknown.passed) == (True, False)
    assert "known only cold" in unknown.requirements[0].text


def test_no_requirement_is_judged_on_a_cold_strength():
    metal = METAL | {"yield_strength": "2000 MPa"}
    (need,) = femkit.run(between_walls(metal, min_safety_factor=1.5)).requirements
    assert (need.status, "reaches 270 °C, but its strength is known only cold" in need.text) == ("not_proven", True)
    with pytest.raises(femkit.InputError, match="a load of temperatures needs thermal"):
        between_walls(metal).changed(thermal=None)


@pytest.mark.slow
def test_a_static_case_has_the_stress_of_the_thermal_analysis_on_a_section():
    """The ring's inner half is never rubbed, and the hot outer half pulls on it."""
    stop = STOP | {"inner_radius": 60, "interval": "3 s"}
    supports = [{"on": "bore", "type": "ball", "rotations": ["x", "y", "z"]}]
    keys = {
        "supports": supports,
        "loads": [{"temperatures": "final"}],
        "static": {"refine": False},
        "mesh": {"size": 7},
    }
    radii = np.linspace(40, 80, 81)
    result = run(4, stop, probes={f"r{r}": [r, 0, 2] for r in radii}, **keys)
    temperature_rise = np.array([probe.final_c for probe in result.thermal.probes.values()])
    hoop = (
        2 * 200e3 * 1e-5 * np.trapezoid(temperature_rise * radii, radii) / (80**2 - 40**2) - 2 * temperature_rise[0]
    )  # Timoshenko
    assert result.field("von_mises_mpa").at([0, 40, 2]) == pytest.approx(hoop, rel=0.02)


def test_a_load_can_take_the_moment_of_the_highest_thermal_stress():
    loads = [{"temperatures": name, "case": name} for name in ("hottest", "most_stressed")]
    keys = {"supports": [{"on": "bore", "type": "ball", "rotations": ["x", "y", "z"]}], "mesh": {"size": 16}}
    result = run(8, STOP, loads=loads, static={"refine": False}, **keys)
    late, early = (result.field("von_mises_mpa", case).at([60, 0, 0]) for case in ("hottest", "most_stressed"))
    assert early > 2 * late


def left_to_cool(**keys):
    """A thin ring of a good conductor. Returns its mean film over the whole skin, in W/(m² K)."""
    metal = METAL | {"conductivity": "5000 W/(m*K)"}
    heat = run(4, {"duration": "60 s", "ambient": "0 °C", "initial": "100 °C"} | keys, material=metal).thermal
    return -math.log(heat.final_mean_c / 100) * 8000 * 500 * VOLUME / 60


@pytest.mark.parametrize("model", ["section", "solid"])
def test_each_region_has_its_own_cooling(model):
    regions = [{"on": "high", "convection": "300 W/(m^2*K)"}, {"on": "bore", "convection": 0}]
    conductance = left_to_cool(convection="50 W/(m^2*K)", cooling=regions, model=model)
    assert conductance == pytest.approx(300 * FACE + 50 * (FACE + 2 * math.pi * 0.08 * 0.004), rel=2e-3)


def test_a_spinning_disc_cools_as_its_correlation_says():
    """Nu = 0.36 √Re while it is laminar, here with Re = 24,000 and air at 400 K."""
    conductance = left_to_cool(wheel_speed="100 rad/s", cooling=[{"on": "high", "correlation": "spinning_disc"}])
    assert conductance == pytest.approx(0.36 * 0.0338 * math.sqrt(100 / 26.4e-6) * FACE, rel=5e-3)


def test_the_correlations_by_hand():
    turbulent = 0.015 * (5e7) ** 0.8 * 0.0338 / 1000
    assert cooling.of_a_spinning_disc(5e7 * 26.4 / 1000**2, 1000) == pytest.approx(turbulent, rel=2e-3)
    reynolds = 50 * math.sqrt(0.15**2 - 0.09**2) * 0.8 * 0.01 / 26.4e-6
    laminar = 1.86 * (reynolds * 0.69 / 6) ** (1 / 3) * 0.0338 / 0.01
    assert 1000 * cooling.of_vents(50, 90, 150, 10) == pytest.approx(laminar)
    films = [cooling.of_vents(spin, 90, 150, 10) for spin in np.linspace(0, 400, 200)]
    assert 0 < np.diff(films).min() <= np.diff(films)[5:].max() < 0.01 * films[-1]


def logged_lap(temperatures=None, unit="°C"):
    times = np.arange(0, 240.1, 0.5)
    speeds = np.interp(times % 40, [0, 30, 33, 40], [100, 100, 40, 100])
    table = np.column_stack([times, speeds, 0 * times if temperatures is None else temperatures(times)])
    np.savetxt(
        "lap.csv", table, "%.3f", ",", header=f"Time [s],Speed [km/h],Rotor [{unit}]", comments="", encoding="utf-8"
    )
    return {"rubbed": ["low", "high"], "stress": False, "tolerance": "3 %", "trace": {"file": Path("lap.csv")}}


def test_the_cooling_is_fitted_to_a_logged_temperature():
    keys = {"vehicle": CAR, "probes": {"sensor": [60, 0, 3]}}
    true = run(4, logged_lap() | {"convection": "90 W/(m^2*K)", "initial": "150 °C"}, **keys).thermal
    noise = np.random.default_rng(1).normal(0, 2, 481)

    def in_fahrenheit(times):
        return 32 + 1.8 * (np.interp(times, true.history.time_s, true.probes["sensor"].history_c) + noise)

    thermal = logged_lap(in_fahrenheit, "°F") | {"convection": "30 W/(m^2*K)"}
    thermal["trace"] |= {"temperature": "Rotor", "probe": "sensor"}
    heat = run(4, thermal, **keys).thermal
    assert abs(heat.cooling_fit.factor - 3) < heat.cooling_fit.factor_error < 0.15
    assert heat.peak_surface_c == pytest.approx(true.peak_surface_c, rel=0.01)


def test_a_log_that_no_cooling_explains_is_refused():
    thermal = logged_lap(lambda times: 20 + 5 * times) | {"convection": "30 W/(m^2*K)"}
    thermal["trace"] |= {"temperature": "Rotor"}
    with pytest.raises(femkit.InputError, match="no convection makes the model follow it"):
        run(4, thermal, vehicle=CAR)


def test_a_probe_outside_the_part_is_warned_of():
    result = run(4, STOP | {"stress": False}, probes={"air": [0, 0, 2], "rim": [0, 80, 4]})
    assert list(result.thermal.probes) == ["rim"]
    assert warned(result, "probes.air lies outside")
    assert result.thermal.probes["rim"].peak_c == pytest.approx(result.thermal.peak_surface_c, rel=0.01)


@pytest.mark.parametrize("material", [{"name": "7075-T6"}, METAL | {"youngs_modulus": "70 GPa"}])
def test_a_steels_hot_table_is_refused_on_aluminium(material):
    with pytest.raises(femkit.InputError, match="far too strong"):
        femkit.Material(**material, hot_table="carbon steel")


@pytest.mark.slow
def test_a_cold_case_is_tested_with_the_heat_of_the_stop():
    """A ring that is held at its bore carries its weight cold, but not its thermal stress as well."""
    keys = {"supports": [{"on": "bore", "type": "fixed"}], "static": {"min_safety_factor": 1, "max_meshes": 1}}
    keys["loads"] = [{"gravity": "9.81 m/s^2", "direction": "x"}]
    weak, strong = (run(**keys, material=METAL | {"yield_strength": each}) for each in ("60 MPa", "900 MPa"))
    assert (weak.verdict, strong.verdict) == ("not_proven", "met")
    assert 'temperatures = "weakest"' in weak.requirements[0].text


@pytest.mark.parametrize("name", TABLES)
def test_every_hot_table_can_be_named_in_any_case(name):
    assert femkit.Material(**METAL, hot_table=name.upper()).hot_table == name


def test_hot_6061_is_no_stronger_than_the_handbook_has_it():
    """MMPDS-01's tensile strength after 10,000 hours, at 200, 300, 400 and 500 °F."""
    kept = femkit.Material(name="6061-T6").properties().factor("yield_strength", [93.3, 148.9, 204.4, 260])
    assert (kept <= np.array([0.910, 0.740, 0.401, 0.157]) + 0.003).all()
    assert kept[:3] == pytest.approx([0.910, 0.740, 0.401], rel=0.08)
