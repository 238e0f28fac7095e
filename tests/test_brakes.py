"""The worked values of Oliveira (2012), Barbosa (2018) and Shigley, recomputed where those are wrong."""

import math
import subprocess
import sys

import pytest
from parts import TWIST, shaft_study, warned

import femkit
from femkit.brakes.shoes import LongShoe

INCH, LBF = 25.4, 4.4482216


def run(name, **changes):
    return femkit.run(femkit.load_study(name, {key.replace("__", "."): value for key, value in changes.items()}))


def without(name, section, *gone, **changes):
    keys = {key: value for key, value in femkit.load_study(name).as_typed()[section].items() if key not in gone}
    return getattr(femkit.run(femkit.Study(**{section: keys | changes})), section)


def test_the_formula_sae_corner():
    result = run("fsae-sizing")
    car, brake = result.vehicle, result.disc_brake
    assert (car.front_axle_load_n, car.rear_axle_load_n) == pytest.approx((1724.2, 775.8), abs=0.05)
    assert (car.front_force_n, car.rear_force_n) == pytest.approx((1206.94, 543.06), abs=0.01)
    assert (car.front_torque_nm, car.rear_torque_nm) == pytest.approx((270.35, 121.64), abs=0.01)
    assert (car.kinetic_energy_j, car.front_energy_j) == pytest.approx((96605, 66627), abs=1)
    assert (car.puhn_temperature_c, car.rotor_temperature_c) == pytest.approx((140.45, 139.2), abs=0.05)
    assert (brake.clamp_force_uniform_pressure_n, brake.clamp_force_uniform_wear_n) == pytest.approx(
        (5722, 5803), abs=1.5
    )
    assert (brake.line_pressure_mpa, brake.master_cylinder_mm, brake.pedal_force_n) == pytest.approx(
        (3.79, 31.8, 301), rel=1e-3
    )
    assert (result.shaft.shear_mpa, result.shaft.tresca_mpa) == pytest.approx((259.9, 519.9), abs=0.1)
    assert run("fsae-sizing", disc_brake__efficiency=1).disc_brake.line_pressure_mpa == pytest.approx(2.27, abs=0.005)


def test_downforce_and_a_lifting_rear():
    car = run("fsae-car", vehicle__downforce="1 kN", vehicle__downforce_front=0.4).vehicle
    assert car.front_axle_load_n + car.rear_axle_load_n == pytest.approx(3500)
    # Moments about the front contact patch.
    assert car.rear_axle_load_n * 1.525 == pytest.approx(2500 * 0.8 + 600 * 1.525 - 1.4 * 3500 * 0.2334)
    tall = run("fsae-car", vehicle__cg_height=700)
    assert (tall.vehicle.rear_lifts, tall.vehicle.rear_axle_load_n, warned(tall, "rear wheels lift")) == (True, 0, True)


def test_which_axle_locks_first_and_the_bias_for_both():
    assert run("fsae-sizing").disc_brake.locks_first == "front"
    assert warned(run("fsae-sizing", disc_brake__rear__piston_diameter=45), "rear wheels lock first")
    bar = {"disc_brake__rear__master_cylinder": 19.05, "disc_brake__master_cylinder": 19.05}
    bias = run("fsae-sizing", **bar, disc_brake__bias=0.6).disc_brake.bias_for_both
    balanced = run("fsae-sizing", **bar, disc_brake__bias=bias).disc_brake
    assert balanced.pedal_force_n == pytest.approx(balanced.rear.pedal_force_n)
    # The pedal's work is the fluid's.
    swept = [
        2 * math.pi / 4 * each.piston_diameter_mm**2 * 0.5 * each.line_pressure_mpa
        for each in (balanced, balanced.rear)
    ]
    assert balanced.pedal_force_n * balanced.pedal_travel_mm == pytest.approx(sum(swept))


def test_sector_pads():
    brake = run("disc-pads").disc_brake
    assert (
        brake.peak_pressure_mpa,
        brake.clamp_force_n,
        brake.effective_radius_mm,
        brake.force_radius_mm,
        brake.line_pressure_mpa,
    ) == pytest.approx((2.152, 16693, 119, 102.1, 14.72), rel=5e-4)
    assert not run("disc-pads", disc_brake__max_pressure="2 MPa").passed


def test_a_clutch_is_the_full_circle():
    keys = {
        "clamp_force": "1 kN",
        "friction": 0.3,
        "inner_radius": 50,
        "outer_radius": 100,
        "faces": 4,
        "theory": "Uniform_Pressure",
    }
    clutch = femkit.run(femkit.Study(clutch=keys)).clutch
    assert clutch.torque_nm == pytest.approx(4 * 0.3 * 1000 * 2 / 3 * (0.1**3 - 0.05**3) / (0.1**2 - 0.05**2))
    assert clutch.peak_pressure_mpa == pytest.approx(1000 / (math.pi * 7500))


LININGS = [
    "cermet",
    "rigid moulded asbestos",
    "rigid moulded non-asbestos",
    "semi-rigid moulded asbestos",
    "flexible moulded asbestos",
    "wound asbestos yarn and wire",
    "woven cotton",
]


def inches(designs, key):
    return [getattr(next(design for design in designs if design.lining == name), key) / INCH for name in LININGS]


def test_long_shoes():
    drum = run("drum-long-shoe").drum_brake
    assert inches(drum.lowest, "width_at_max_force_mm") == pytest.approx(
        [1.191, 1.887, 1.213, 1.960, 2.039, 1.999, 2.430], abs=1e-3
    )
    assert inches(drum.best, "width_mm") == pytest.approx([1.191, 1.500, 0.761, 1.500, 1.409, 1.581, 1.369], rel=1.5e-3)
    assert (drum.best[0].force_n / LBF, drum.temperature_rise_c * 1.8) == pytest.approx((144.74, 7.39), abs=0.01)
    assert (drum.chosen.lining, drum.chosen.friction) == ("rigid moulded non-asbestos", 0.33)
    assert sum(drum.chosen.shoe_torque_nm) == pytest.approx(drum.torque_nm)
    assert run("drum-long-shoe", drum_brake__design_friction="best").drum_brake.chosen == drum.best[0]
    assert [design.obsolete for design in drum.lowest].count(True) == 4


def test_a_lining_that_rubs_too_fast_is_dropped():
    drum = without(
        "drum-long-shoe",
        "drum_brake",
        "torque",
        stop_time="10 s",
        speed="2900 rpm",
        actuation_arm="8.7 in",
        design_friction="best",
    )
    assert (drum.chosen.lining, drum.chosen.width_mm / INCH) == ("cermet", pytest.approx(0.111, abs=6e-4))
    assert inches(drum.best, "width_mm")[2] == pytest.approx(0.071, abs=5e-4)
    assert (drum.rubbing_speed_m_per_s * 60 / 0.3048, drum.temperature_rise_c * 1.8) == pytest.approx(
        (9111, 19.2), rel=1e-3
    )
    assert drum.best[1].rejected == ("rubs at 46.3 m/s, over 38.1",)


@pytest.mark.parametrize("leading", [True, False])
def test_a_long_shoe_is_in_equilibrium_with_its_summed_pressure(leading):
    """The pivot is on the x axis, and the pressure sin θ is summed numerically."""
    shoe, drag = LongShoe(150, 122.7, 212, 0.1, 2.2), 0.32 if leading else -0.32
    angles = [0.1 + 2.1 * (k + 0.5) / 2000 for k in range(2000)]
    pushes = [
        (
            150 * math.cos(a),
            150 * math.sin(a),
            -math.cos(a) + drag * math.sin(a),
            -math.sin(a) - drag * math.cos(a),
            150 * math.sin(a) * 2.1 / 2000,
        )
        for a in angles
    ]
    force = sum(((x - 122.7) * fy - y * fx) * size for x, y, fx, fy, size in pushes) / 212
    assert shoe.force(0.32, leading) == pytest.approx(force, rel=1e-5)
    left = [
        sum(push[k] * push[4] for push in pushes) + force * part
        for k, part in ((2, math.sin(0.42)), (3, math.cos(0.42)))
    ]
    assert shoe.pin_reaction(0.32, leading, 0.42) == pytest.approx(math.hypot(*left), rel=1e-5)


def test_short_shoe():
    drum = run("drum-short-shoe").drum_brake
    assert inches(drum.best, "lever_mm") == pytest.approx([37.04, 31.55, 24.73, 31.55, 29.81, 33.09, 29.05], rel=1e-3)
    own = without(
        "drum-short-shoe", "drum_brake", torque="300 lbf*in", lining={"friction": 0.15, "max_pressure": "200 psi"}
    )
    assert own.chosen.lever_mm / INCH == pytest.approx(65.33, abs=0.005)


def test_self_locking_is_judged_at_the_highest_friction_and_gives_no_negative_force():
    drum = without("drum-short-shoe", "drum_brake", rotation="reverse", friction_arm="8 in")
    locked = next(design for design in drum.lowest if design.self_locking)
    assert (locked.lining, locked.force_n, locked.rejected) == (
        "rigid moulded non-asbestos",
        None,
        ("locks itself at friction 0.63",),
    )
    assert all(design.force_n > 0 for design in drum.lowest if not design.self_locking)


def test_parking_brake():
    cart = without("parking-brake", "parking_brake", "grade", slope=8.33)
    assert (cart.spring_rate_n_per_m, cart.lever_gain, cart.rate_needed_n_per_m) == pytest.approx(
        (23492, 26.53, 7475), rel=3e-4
    )
    assert without("parking-brake", "parking_brake", "grade", slope=8.33, faces=2).rate_needed_n_per_m == pytest.approx(
        3737, rel=3e-4
    )
    assert (cart.steepest_slope_deg, cart.governed_by) == (pytest.approx(10.24, abs=0.005), "tyre")
    assert run("parking-brake").parking_brake.slope_deg == pytest.approx(4.76, abs=0.005)
    weak = without("parking-brake", "parking_brake", "spring", spring_rate=f"{cart.rate_needed_n_per_m} N/m")
    assert (weak.steepest_slope_deg, weak.governed_by) == (pytest.approx(8.33), "spring")
    assert not run("parking-brake", parking_brake__grade="25 %").passed


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("disc-pads", {"disc_brake__inner_radius": 150}, "inner_radius is at or past outer_radius"),
        ("disc-pads", {"disc_brake__pads": 4}, "pads overlap"),
        ("drum-long-shoe", {"drum_brake__max_force": "10 N"}, "no lining can do this duty(.|\n)*cermet: needs"),
        ("drum-long-shoe", {"drum_brake__lever": 100}, "lever would have no effect on a long shoe"),
        ("fsae-car", {"vehicle__wheelbase": 1.525}, "bare lengths are in mm"),
        ("fsae-sizing", {"disc_brake__torque": "@vehicle.front_force_n"}, "disc_brake.torque: .* is not a torque"),
        ("fsae-sizing", {"disc_brake__outer_radius": "@vehicle.front_torque_nm"}, "is not a length"),
        ("fsae-sizing", {"disc_brake__outer_radius": "@vehicle.ideal_balance"}, "is not a length"),
        ("fsae-sizing", {"disc_brake__inner_radius": "@vehicle.tyre_radius_mm"}, "at or past outer_radius"),
        ("fsae-sizing", {"disc_brake__torque": "@vehicle.front_torque"}, 'Did you mean "front_torque_nm"'),
        ("fsae-sizing", {"disc_brake__torque": "@vehicel.front_torque_nm"}, 'Did you mean "vehicle"'),
        ("fsae-sizing", {"vehicle__weight": "@disc_brake.clamp_force_n"}, "circle: .*vehicle"),
        ("fsae-sizing", {"shaft__size": "@shaft.shear_mpa"}, "circle"),
    ],
)
def test_inputs_that_cannot_work(name, changes, message):
    with pytest.raises(femkit.InputError, match=message):
        run(name, **changes)


def test_the_cars_weight_reaches_the_stress():
    car = femkit.load_study("fsae-car").as_typed()["vehicle"]
    loads = [TWIST | {"torque": "-@vehicle.front_torque_nm"}]
    light, heavy = (
        femkit.run(shaft_study(vehicle=car | {"weight": weight}, loads=loads)).static.cases["default"]
        for weight in ("2500 N", "3000 N")
    )
    assert light.reaction_moment_nm[2] == pytest.approx(270.35, abs=0.01)
    assert heavy.peak.von_mises_mpa == pytest.approx(1.2 * light.peak.von_mises_mpa)


@pytest.mark.parametrize("arguments", [["--help"], ["list"], ["run", "fsae-sizing"]])
def test_no_finite_element_library_is_loaded_without_need(arguments):
    code = (
        f"import sys; from femkit import cli; assert cli.main({arguments}) == 0; print(*sys.modules, file=sys.stderr)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stderr.split()
    assert "femkit.cli" in loaded
    assert not {"gmsh", "vtkmodules", "pyvista", "numba", "skfem"} & set(loaded)
