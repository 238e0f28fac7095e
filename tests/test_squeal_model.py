"""The finite-element brake: its reduction, its steady sliding, and its parts."""

import numpy as np
import pytest
import scipy.sparse as sp
from brakes import BACKED, PADS, SLIDING, brake_of, brake_roots, parts_of, roots_of, rotor_study
from joints import NAMES
from parts import geo
from scipy.sparse.linalg import LinearOperator, eigs, splu

import femkit
from femkit.base.inputs import inside
from femkit.solvers.constraints import Constraints
from femkit.squeal import fields, roots


@pytest.fixture(scope="module")
def coarse():
    return parts_of()


@pytest.fixture(scope="module")
def backed():
    return parts_of(**SLIDING)


def apart(some, others):
    """The largest distance from one of some roots to the nearest of the others, as a share."""
    return max(np.abs(others / root - 1).min() for root in some)


def test_no_growth_without_friction(coarse, backed):
    assert np.abs(roots_of(coarse, friction=0).real).max() < 1e-6
    assert np.abs(roots_of(backed, **SLIDING, friction=0).real).max() < 1e-6


@pytest.mark.slow
def test_the_reduced_model_converges_to_the_unreduced_one(coarse):
    disc, pad = coarse.disc.continuum, coarse.corner.pads[0]
    own = pad.shapes.continuum.stiffness() + pad.springs["pushes"]
    stiffness = sp.block_diag([disc.stiffness(), own, own])
    mass = sp.block_diag([disc.vector_mass(), *[pad.shapes.continuum.vector_mass()] * 2])
    for side, contact in enumerate(coarse.contacts):
        closing, slip = (
            sp.hstack([contact.on_disc[k], *(-pad.face.along[k] * (side == each) for each in range(2))]) for k in (0, 1)
        )
        stiffness += (closing + 0.6 * slip).T @ sp.diags_array(200 * contact.areas) @ closing
    bore = np.flatnonzero(np.hypot(*disc.mesh.points.T[:2]) < 35.01)
    back = Constraints.holding(len(pad.mesh.points), [(pad.mesh.named["back"].nodes, np.eye(3)[:2])]).basis()
    basis = sp.block_diag([Constraints.holding(len(disc.mesh.points), [(bore, np.eye(3))]).basis(), back, back], "csr")
    solve, mass = splu((basis.T @ stiffness @ basis).tocsc(), "MMD_AT_PLUS_A", 0.01).solve, basis.T @ mass @ basis
    inverted = eigs(LinearOperator(mass.shape, lambda x: solve(mass @ x), dtype=float), 20, return_eigenvectors=False)
    errors = [
        apart(roots_of(each), 1j / np.sqrt(inverted)) for each in (coarse.poorer(0.5), coarse, parts_of(mode_range=3))
    ]
    assert errors[2] < errors[1] < errors[0]
    assert errors[1] < 0.005


def test_friction_damps_at_low_speed_and_a_falling_curve_drives(coarse):
    def growth(**changes):
        return roots_of(coarse, friction=0.05, preload="2 kN", **changes).real

    slow, fast = growth(speed="30 rpm"), growth(speed="60 rpm")
    assert slow.sum() == pytest.approx(2 * fast.sum(), rel=0.01)
    assert slow.sum() < 0
    falling, rising = (growth(speed="6e6 rpm", friction_slope=f"{slope} s/m") for slope in (-0.05, 0.05))
    assert falling.max() > 0.1 > -0.1 > rising.min()


@pytest.mark.slow
def test_a_sliding_pad_is_in_equilibrium_and_its_leading_edge_digs_in():
    """With no spring against tilting, the pressure's moment is that of the friction about the back, 15 mm above."""
    keys = SLIDING | {"pads": BACKED | {"caliper_stiffness": 0, "abutment_stiffness": "1e9 N/m"}}
    parts = parts_of(**keys)
    for rotation, sense in (("forward", 1), ("reverse", -1)):
        state = brake_of(parts, **keys, rotation=rotation).state(1.2)
        for contact, pressure in zip(parts.contacts, state.pressures):
            forces, face = contact.areas * pressure, contact.face
            assert forces.sum() == pytest.approx(2000, rel=1e-4)
            moment = -sense * forces @ face.surface.points[..., 1].ravel()
            assert moment == pytest.approx(1.2 * 15 * forces @ np.cos(face.angles), rel=1e-3)
            assert pressure[(sense * face.surface.points[..., 1]).argmax()] == 0  # the trailing corner has lifted
            assert (pressure[sense * face.angles < -0.2] > 0).all()


@pytest.mark.slow
def test_reversing_the_rotation_mirrors_the_brake():
    def roots_with(offset, rotation):
        keys = SLIDING | {"pistons": {"diameter": 26, "offset": offset}, "friction": 0.8}
        return roots_of(parts[offset], **keys, rotation=rotation)

    parts = {offset: parts_of(**SLIDING, pistons={"diameter": 26, "offset": offset}) for offset in (8, -8)}
    trailing, leading, mirrored = roots_with(8, "forward"), roots_with(-8, "forward"), roots_with(-8, "reverse")
    assert apart(mirrored, trailing) < 0.005  # the meshes are not quite symmetric
    assert apart(leading, trailing) > 0.03


def test_fingers_spread_the_pressure_that_a_piston_gathers():
    for side, pushed in (("top", 0), ("bottom", 1)):
        keys = SLIDING | {"pistons": {"diameter": 30, "fingers": 12, "side": side}}
        parts = parts_of(**keys)
        in_the_middle = np.abs(parts.contacts[0].face.angles) < 0.1
        middles = [pressure[in_the_middle].mean() for pressure in brake_of(parts, **keys).state(0).pressures]
        assert middles[pushed] > 1.3 * middles[1 - pushed]


def test_pressure_stiffens_the_contact_by_its_law(backed):
    """At four times the pressure, a square root doubles the stiffness."""
    mean = 2000 / backed.contacts[0].areas.sum()
    rough = BACKED | {"stiffness_at": f"{mean / 4} MPa"}
    doubled = roots_of(backed, pads=BACKED | {"contact_stiffness": "400 N/mm^3"})
    assert roots_of(backed, pads=rough, preload="2 kN") == pytest.approx(doubled, rel=1e-7)
    light, hard = (roots_of(backed, **SLIDING | {"pads": rough, "preload": force}) for force in ("0.2 kN", "4 kN"))
    assert apart(light, hard) > 0.02


def test_the_stress_of_braking_changes_a_thin_rotors_roots():
    """With a constant contact stiffness, nothing else in the model depends on the preload."""
    thin = {"geometry": {"profile": [[35, 0], [100, 0], [100, 2], [35, 2]]}, "mesh": {"size": 20}}
    keys = SLIDING | {"up_to": "700 Hz"}
    parts = parts_of(thin, **keys)
    brake, span = brake_of(parts, **keys), parts.spans[0]
    amounts, count = brake.state(0.6).amounts, parts.disc.modes
    stressed = parts.disc.continuum.geometric_stiffness((parts.disc.shapes @ amounts[span]).reshape(-1, 3), None)
    expected = parts.disc.projected(sp.kron(stressed, sp.eye(3)))[:count, :count]
    assert 2000 * (brake.of_clamping + 0.6 * brake.of_drag)[:count, :count] == pytest.approx(
        expected, abs=1e-6 * expected.max()
    )
    light, hard = (roots_of(parts, **keys | {"preload": force}) for force in ("1 N", "8 kN"))
    assert apart(light, hard) > 1e-3


def test_a_lining_with_equal_moduli_is_isotropic_and_a_soft_one_gives_through_its_thickness():
    def law(**through):
        return inside(femkit.Pads(**PADS | through)).lining_properties().elasticity

    assert law(through_modulus="8 GPa", through_shear_modulus="3.2 GPa") == pytest.approx(law())
    compliance = np.linalg.inv(law(through_modulus="2 GPa", through_shear_modulus="1 GPa", through_poissons_ratio=0.1))
    assert 1 / compliance.diagonal() == pytest.approx([8000, 8000, 2000, 3200, 1000, 1000])
    assert -compliance[:2, 2] / compliance[2, 2] == pytest.approx([0.1, 0.1])
    with pytest.raises(femkit.InputError, match="give out energy"):
        law(through_modulus="2 GPa", through_shear_modulus="1 GPa", through_poissons_ratio=0.45)


def test_a_factor_on_the_lining_gives_the_roots_of_that_lining(backed):
    stiffer = SLIDING | {"pads": BACKED | {"lining": PADS["lining"] | {"youngs_modulus": "10 GPa"}}}
    scaled = roots.solve(brake_of(backed, **SLIDING).system(0.6, lining=1.25)).values
    anew = brake_roots(**stiffer)
    assert apart(anew, scaled) < apart(anew, roots_of(backed, **SLIDING)) / 10


@pytest.mark.slow
def test_a_shim_damps_each_mode_by_the_backplates_share_of_its_energy():
    """ζ = η share / 2. The share is twice the relative change of the frequency with the backplate's modulus."""
    harder = BACKED | {"backplate": {"name": "SAE 1045 cold rolled", "youngs_modulus": "207.05 GPa"}}
    keys = {"friction": 0, "mode_range": 3}  # a share of the energy converges later than a frequency does
    parts = parts_of(pads=BACKED, **keys)
    plain, changed = roots_of(parts, pads=BACKED, **keys), brake_roots(pads=harder, **keys)
    damped = roots_of(parts, pads=BACKED | {"shim_loss_factor": 0.02}, **keys)
    shares = 200 * (changed.imag / plain.imag - 1)
    assert shares.max() > 0.005
    assert -damped.real / np.abs(damped) == pytest.approx(0.01 * shares, rel=0.05, abs=1e-6)


NOTCHED = """Cylinder(1) = {0,0,0, 0,0,10, 100}; Cylinder(2) = {0,0,-1, 0,0,12, 35}; Box(3) = {-101,-12,-1, 33,24,12};
BooleanDifference{Volume{1}; Delete;}{Volume{2, 3}; Delete;}
"""


def test_the_pads_angle_counts_from_the_discs_zero_however_the_disc_is_tilted():
    def found(angle, turn=""):
        parts = parts_of({"geometry": geo(NOTCHED + turn)}, **SLIDING | {"pads": BACKED | {"angle": angle}})
        return roots_of(parts, **SLIDING), fields.pressures(
            parts, brake := brake_of(parts, **SLIDING), [(parts, brake)]
        )

    (opposite, _), (beside, pads) = found(0), found(125)
    assert np.degrees(np.arctan2(*pads[0].centre_mm[1::-1])) == pytest.approx(125, abs=0.01)
    assert apart(opposite, beside) > 0.02
    tilted, pads = found(125, "Rotate{{1,0,0}, {0,0,0}, 0.6}{Volume{1};} Translate{40,-30,200}{Volume{1};}")
    assert apart(tilted, beside) < 0.006  # on another mesh
    assert np.subtract(pads[0].centre_mm, pads[1].centre_mm) == pytest.approx(
        [0, -10 * np.sin(0.6), 10 * np.cos(0.6)], abs=0.01
    )


def pad_in_cad(face, up, turn=0.0):
    """The pad of BACKED, with its face at this height."""
    text = ""
    for tag, (name, start, height) in enumerate((("friction", 0, 10), ("plate", 10, 5)), 1):
        bottom = face + up * start + min(up * height, 0)
        text += f"""Cylinder({tag}) = {{0,0,{bottom}, 0,0,{height}, 98, 50*Pi/180}};
        Cylinder(9) = {{0,0,-40, 0,0,80, 62}}; BooleanDifference{{Volume{{{tag}}}; Delete;}}{{Volume{{9}}; Delete;}}
        Rotate{{{{0,0,1}}, {{0,0,0}}, ({turn} - 25)*Pi/180}}{{Volume{{{tag}}};}} Physical Volume("{name}") = {{{tag}}};
        """
    outline = ("inner_radius", "outer_radius", "arc", "lining_thickness", "backplate_thickness")
    return {key: value for key, value in BACKED.items() if key not in outline} | {"geometry": geo(text, "pad.geo")}


@pytest.mark.parametrize(("face", "up", "turn"), [(10, 1, 0), (-0.3, -1, 200)])
def test_a_pad_from_cad_is_found_on_either_face_and_at_any_angle(backed, face, up, turn):
    keys = SLIDING | {"pads": pad_in_cad(face, up, turn)}
    parts = parts_of(**keys)
    assert np.exp(1j * parts.corner.angle) == pytest.approx(np.exp(1j * np.radians(turn)), abs=1e-4)
    assert apart(roots_of(parts, **keys), roots_of(backed, **SLIDING)) < 0.006


def housing(modulus, density="1 kg/m^3"):
    """A bridge over the rim, with a cheek behind each pad. It is bolted at its back."""
    text = """Box(1) = {60,-25,-35, 70,50,80}; Box(2) = {50,-30,-16, 55,60,42};
    BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"""
    regions = {"inner": {"plane": {"z": -16}}, "outer": {"plane": {"z": 26}}, "back": {"plane": {"x": 130}}}
    material = {"youngs_modulus": modulus, "poissons_ratio": 0.3, "density": density}
    keys = {"geometry": geo(text, "caliper.geo"), "material": material, "regions": regions, "mesh_size": 16}
    return keys | {"supports": [{"on": "back"}], "pushes": ["inner", "outer"]}


@pytest.mark.slow
def test_a_rigid_caliper_is_the_ground_and_a_soft_one_is_not():
    keys = SLIDING | {"pads": BACKED | {"abutment_stiffness": "1e9 N/m", "caliper_stiffness": "3e8 N/m"}}
    rigid, soft = (brake_roots(**keys, housing=housing(each) | {"abutment": "inner"}) for each in ("1e5 GPa", "20 GPa"))
    grounded = brake_roots(**keys)
    assert apart(rigid, grounded) < 1e-3 < 0.03 < apart(soft, grounded)


@pytest.mark.slow
def test_a_bolted_caliper_is_softer_than_one_piece():
    """Its halves meet at z = 5, and one M10 bolt holds them."""
    text = """Box(11) = {60,-25,-35, 70,50,40}; Box(12) = {60,-25,5, 70,50,40}; Box(3) = {50,-30,-16, 55,60,42};
    Cylinder(4) = {118,0,-40, 0,0,90, 5.5}; BooleanDifference(1) = {Volume{11}; Delete;}{Volume{3, 4};};
    BooleanDifference(2) = {Volume{12}; Delete;}{Volume{3, 4}; Delete;};"""
    whole = housing("70 GPa", "2700 kg/m^3")
    whole["geometry"] = geo(text + NAMES, "halves.geo") | {"bonded": True}
    whole["regions"] |= {"hole": {"cylinder": {"diameter": 11}}, "back": {"box": [[129, -26, -36], [131, 26, 5.1]]}}
    bolted = whole | {
        "contacts": [{"between": ["lower", "upper"], "friction": 0.2}],
        "bolts": [{"through": "hole", "size": "M10", "grade": "10.9", "preload": "30 kN"}],
    }
    one, two = (parts_of(**SLIDING, housing=each).corner.caliper.shapes.values[:3] for each in (whole, bolted))
    assert (0.5 * one < two).all() and (two / one).min() < 0.99


def test_a_caliper_spreads_under_the_pads_as_it_does_in_statics():
    soft = SLIDING | {"pads": BACKED | {"caliper_stiffness": "1e5 N/m"}, "housing": housing("20 GPa")}
    parts = parts_of(**soft)
    brake, caliper = brake_of(parts, **soft), parts.corner.caliper
    state = brake.state(0)
    assert [side.areas @ pressure for side, pressure in zip(brake.sides, state.pressures)] == pytest.approx(
        [2000] * 2, rel=1e-4
    )
    x = float(parts.contacts[0].face.surface.centroid[0])
    seats, moved = [each["pushes"] for each in caliper.seats], caliper.shapes.shapes @ state.amounts[parts.spans[3]]
    top, bottom = ((seat.rows[2] - (x - seat.centre[0]) * seat.rows[4]) @ moved for seat in seats)
    cheeks = [
        {"on": name, "force": "2 kN", "direction": direction, "at": [x, 0, 0]}
        for name, direction in (("outer", "z"), ("inner", "-z"))
    ]
    own = {key: soft["housing"][key] for key in ("geometry", "material", "regions", "supports")}
    alone = femkit.run(femkit.Study(**own, loads=cheeks, mesh={"size": 16}, static={"refine": False}))
    spread = 2 * 1000 * alone.static.cases["default"].strain_energy_j / 2000  # Clapeyron's theorem, in mm
    assert top - bottom == pytest.approx(spread, rel=0.005)


@pytest.mark.parametrize(
    ("disc", "changes", "message"),
    [
        ({}, {"pads": PADS | {"outer_radius": 140}}, "do not lie on the friction faces"),
        ({}, SLIDING | {"pistons": {"diameter": 30, "offset": 40}}, "stand largely off the pad's back"),
        ({"supports": []}, SLIDING, "held against the torque"),
        ({}, {"pressure": "sliding"}, "comes from the preload"),
        ({}, {"pads": PADS | {"shim_loss_factor": 0.1}}, "a shim needs backplate"),
    ],
)
def test_a_brake_that_cannot_be_is_refused(disc, changes, message):
    with pytest.raises(femkit.InputError, match=message):
        femkit.run(rotor_study(disc, **changes))


def test_a_pad_that_is_not_on_the_disc_is_refused():
    with pytest.raises(femkit.InputError, match="reaches 10 mm past the disc's face"):
        parts_of(pads=pad_in_cad(0, 1))


def test_a_pad_that_tips_over_has_no_steady_sliding():
    keys = SLIDING | {"pads": BACKED | {"arc": 15, "caliper_stiffness": 0}, "friction": 1.5}
    with pytest.raises(femkit.AnalysisError, match="no steady sliding"):
        brake_roots(**keys)
