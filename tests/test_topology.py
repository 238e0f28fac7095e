"""The bricks against closed forms, their sensitivities against finite differences, and the outlines' promises."""

from contextlib import nullcontext
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np
import pytest
import shapely
from bricks import UNIT, block, hold, least_compliance, spread
from parts import geo
from scipy.ndimage import gaussian_filter

import femkit
from femkit.base.inputs import inside
from femkit.cad.messages import Milling
from femkit.cad.part import Part
from femkit.lightening.brick import CORNERS, brick_of
from femkit.lightening.pockets import Cutter
from femkit.lightening.reach import opened, reach_of
from femkit.lightening.responses import MotionLimit, Solved
from femkit.lightening.stock import stock_of
from femkit.lightening.structure import Case
from femkit.lightening.topology import Filter, Iterate
from femkit.model.whole import Model


def test_a_brick_has_six_rigid_motions_and_the_stress_of_any_even_strain():
    sides, gradient = np.array([1, 2, 3.5]), np.random.default_rng(0).normal(size=(3, 3))
    brick, moved = brick_of(sides, UNIT), ((CORNERS * sides) @ gradient.T).ravel()
    assert (np.linalg.eigvalsh(brick.stiffness) < 1e-10).sum() == 6
    strain = (gradient + gradient.T)[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]] * [0.5, 0.5, 0.5, 1, 1, 1]
    assert brick.stresses @ moved == pytest.approx(np.tile(UNIT @ strain, (2, 1)))
    assert moved @ brick.stiffness @ moved == pytest.approx(7 * strain @ UNIT @ strain)


def test_a_wall_of_one_brick_bends_as_a_beam():
    """Euler and Bernoulli give F L³ / 3 E I at the tip, and F x c / I on the face."""
    structure, nodes = block(30, 1, 1)
    hold(structure, nodes[nodes[:, 0] == 0], range(3))
    forces = spread(structure, nodes[nodes[:, 0] == 30], [0, 0, 1])
    solved = Solved(structure, [Case(forces)], np.ones((30, 1)))
    assert forces @ solved.displacements[:, 0] == pytest.approx(30**3 * 4, rel=0.02)
    assert solved.stresses[0, 15] == pytest.approx(14.5 * 6, rel=0.01)


@pytest.mark.parametrize("is_symmetric", [False, True])
def test_sensitivities_agree_with_finite_differences(is_symmetric):
    """With a web, a sprung joint, a column that must stay, two cases, and a load that goes with the metal."""
    structure, nodes = block(6, 4, 3, floor=1)
    random, tip = np.random.default_rng(1), nodes[nodes[:, 0] == 6]
    hold(structure, nodes[nodes[:, 0] == 0], range(3))
    structure.constrain(spread(structure, tip[:3], [0, 0, 1])[None], np.array([5.0]))
    weight = structure.body_forces(np.tile([0.02, 0, -0.05], (len(structure.cells), 1)))
    cases = [Case(spread(structure, tip, [0, 1, 0.3])), Case(spread(structure, tip, [2, -0.5, 0]), weight)]
    rows = np.array([spread(structure, tip[5:], way) for way in np.eye(3)])
    limit = MotionLimit("", rows, np.array([1, -1.0]), 7, offset=np.array([1, -2, 3.0]))
    is_free, allowed = np.arange(24).reshape(6, 4) != 9, random.uniform(1, 2, (2, 72))
    smoothing = Filter(np.ones((6, 4), bool), is_free, 1.8, is_symmetric)

    def responses(variables):
        solved = Solved(structure, cases, smoothing.densities(variables, 4))
        norm, of_stress = solved.stress_norm(allowed, 8)
        gradients = [smoothing.back(each, variables, 4) for each in (*solved.gradients([limit]), of_stress)]
        return np.array([solved.usage(limit), norm]), np.array(gradients)

    variables = random.uniform(0.3, 0.9, 23)
    changes = [responses(variables + step)[0] - responses(variables - step)[0] for step in 1e-5 * np.eye(23)]
    assert responses(variables)[1] == pytest.approx(np.transpose(changes) / 2e-5, rel=1e-4, abs=1e-7)


@pytest.mark.parametrize(
    "long, high, published",
    [pytest.param(60, 20, 233.71, marks=pytest.mark.slow), pytest.param(150, 50, 235.73, marks=pytest.mark.proof)],
)
def test_the_mbb_beam_has_its_published_compliance(long, high, published):
    """Half of it, after Andreassen and others (2011): half the volume, and a density filter of 0.04 lengths."""
    structure, nodes = block(long, high, 1)
    x, y, z = nodes.T
    hold(structure, nodes[x == 0], [0])
    hold(structure, nodes[(x == long) & (y == 0)], [1])
    hold(structure, nodes[(x % long == 0) & (y % high == 0) & (z == 0)], [2])
    forces = spread(structure, nodes[(x == 0) & (y == high)], [0, -1, 0])
    *_, compliance = islice(least_compliance(structure, forces, 0.04 * long), 150)
    print(f"MBB {long} × {high}: {compliance:.2f}")
    assert compliance == pytest.approx(published, rel=0.02)


# A plate with a hole, a counterbore and a step.
STEPPED = """Box(1) = {-40,0,0, 80,50,8}; Box(2) = {-40,0,8, 80,20,10}; Cylinder(3) = {0,10,-1, 0,0,30, 3};
Cylinder(4) = {0,10,6, 0,0,30, 7}; BooleanUnion(5) = {Volume{1}; Delete;}{Volume{2}; Delete;};
BooleanDifference{Volume{5}; Delete;}{Volume{3, 4}; Delete;}"""


@pytest.fixture(scope="module")
def stepped(tmp_path_factory):
    geometry = geo(STEPPED, str(tmp_path_factory.mktemp("stepped") / "part.geo"))
    with Part(Model(geometry=geometry, regions={"hole": {"cylinder": {"diameter": 6}}})) as part:
        mesh = part.mesh()
        return mesh, mesh.points[mesh.facets[part.regions.patch(mesh, ["hole"]).facets]]


@pytest.mark.parametrize("mill", ["z", "-x", [1, 2, 3]])
def test_the_bricks_hold_the_parts_volume_from_any_side(stepped, mill):
    stock = stock_of(stepped[0], inside(femkit.Lighten(mill=mill, tool=6, min_wall=3)), (0,))
    assert stock.removable.sum() == pytest.approx(48000 - np.pi * (9 * 6 + 49 * 12), rel=0.01)


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(each, marks=pytest.mark.slow) for each in range(2, 12))])
def test_any_field_gives_pockets_that_the_tool_can_cut_and_whole_walls(stepped, seed):
    symmetry = {"symmetry": {"x": 0}} if seed % 2 else {}
    mesh, settings = stepped[0], inside(femkit.Lighten(mill="z", tool=5, min_wall=2.5, **symmetry))
    stock = stock_of(mesh, settings, (0,))
    reach = reach_of(stock, mesh, settings, [(stepped[1], 2.0)])
    field = gaussian_filter(np.random.default_rng(seed).normal(size=stock.shape), 4)
    field = field + field[::-1] if symmetry else field
    pockets = Cutter(stock, reach, settings, [8]).pockets(field - np.quantile(field, 0.45))
    taken = shapely.union_all([each.area for each in pockets])
    radii = np.concatenate([ring.radii for each in pockets for ring in each.rings])
    metal = shapely.box(-40, 0, 40, 50) - taken
    assert 0.1 < 1 - metal.area / 4000 < 0.7 and metal.geom_type == "Polygon"
    assert (taken & shapely.box(-40, 0, 40, 50) - opened(taken, 2.5).buffer(0.05)).area < 1e-6 and not np.isclose(
        radii, 4
    ).any()
    assert taken.distance(shapely.Point(0, 10)) > 3 + 2 - 0.05
    assert metal.buffer(-1.2).buffer(0.01).geom_type == "Polygon"  # no neck is narrower than the least wall
    if symmetry:
        assert (taken ^ shapely.affinity.scale(taken, -1, 1, origin=(0, 0))).area < 1e-3


def test_the_tool_still_fits_a_pocket_whose_outline_is_moved_off_slivers(stepped):
    """Two round pockets, with a channel between them that the tool only just passes."""
    mesh, settings = stepped[0], inside(femkit.Lighten(mill="z", tool=5, min_wall=2.5))
    stock = stock_of(mesh, settings, (0,))
    cutter, (x, y) = Cutter(stock, reach_of(stock, mesh, settings, []), settings, []), stock.middles()
    ends, channel = np.hypot(abs(x[:, None]) - 20, y - 36) - 8, np.maximum(abs(x[:, None]) - 20, abs(y - 36) - 3.3)
    pockets = cutter.pockets(np.minimum(ends, channel))
    moved = cutter.clear_of(pockets, np.array([[0, 32.7], [0, 39.3]]), 0.5, 1.5)
    assert (len(pockets), len(moved)) == (1, 2)
    assert all((each.area - opened(each.area, 2.5).buffer(0.05)).area < 1e-6 for each in moved)


# Its side at y = 40 leans in by 8 mm over its height, which is 11°.
LEANING = """Point(1) = {0,0,0}; Point(2) = {0,40,0}; Point(3) = {0,32,40}; Point(4) = {0,0,40};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Extrude {60,0,0} {Surface{1};}"""


@pytest.mark.parametrize("mill", ["z", "-z"])
@pytest.mark.parametrize("wanted, left", [((10, 35), (10, 29)), ((10, 25), (10, 25)), ((35, 50), (35, 40))])
def test_a_pocket_keeps_a_wall_behind_a_leaning_face_and_may_take_its_front(mill, wanted, left):
    """One that ended inside that face would leave a feather edge of 11°."""
    settings = inside(femkit.Lighten(mill=mill, tool=5, min_wall=3))
    with Part(Model(geometry=geo(LEANING))) as part:
        stock = stock_of(mesh := part.mesh(), settings, (0,))
    x, y, _ = np.moveaxis(
        np.stack(np.meshgrid(*stock.middles(), [0], indexing="ij"), axis=-1)[:, :, 0] @ stock.axes, 2, 0
    )
    field = np.max([abs(x - 30) - 15, wanted[0] - y, y - wanted[1]], axis=0)
    (pocket,) = Cutter(stock, reach_of(stock, mesh, settings, []), settings, []).pockets(field)
    heights = (pocket.outline.points() @ stock.axes[:2])[:, 1].clip(max=40)
    assert heights.min() == pytest.approx(left[0], abs=0.5) and left[1] - 1.5 < heights.max() < left[1] + 0.2


def test_an_outline_that_is_moved_off_a_sliver_leaves_no_feather_edge():
    """The pocket takes all of the leaning face. The move alone would end it inside that face, at y = 35."""
    settings = inside(femkit.Lighten(mill="z", tool=5, min_wall=3))
    with Part(Model(geometry=geo(LEANING))) as part:
        stock = stock_of(mesh := part.mesh(), settings, (0,))
    reach, (x, y) = reach_of(stock, mesh, settings, []), stock.middles()
    cutter = Cutter(stock, reach, settings, [])
    (pocket,) = cutter.pockets(np.maximum(abs(x[:, None] - 30) - 15, abs(y - 27) - 17))
    (moved,) = cutter.clear_of([pocket], np.array([[30, pocket.area.bounds[3]]]), 0.5, 15)
    assert pocket.area.bounds[3] > 40 and moved.area.bounds[3] < 32 - 2.8


def test_symmetric_pockets_leave_no_spur_where_the_blank_reaches_further_on_one_side():
    lopsided = """Box(1) = {-40,0,0, 80,30,8}; Box(2) = {-40,30,0, 30,25,8};
    BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"""
    settings = inside(femkit.Lighten(mill="z", tool=5, min_wall=3, symmetry={"x": 0}))
    with Part(Model(geometry=geo(lopsided))) as part:
        stock = stock_of(mesh := part.mesh(), settings, (0,))
    reach, (_, y) = reach_of(stock, mesh, settings, []), stock.middles()
    pockets = Cutter(stock, reach, settings, []).pockets(np.tile(15 - y, (stock.shape[0], 1)))
    left = reach.part - shapely.union_all([each.area for each in pockets])
    assert left.area == pytest.approx(80 * 15, rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize("cut_at, falls_away", [(52, True), (30, False)])
def test_a_small_offcut_falls_away_and_a_part_that_is_cut_in_two_is_refused(cut_at, falls_away):
    slot = np.array([[cut_at, -9, 2], [cut_at + 6, -9, 2], [cut_at + 6, 29, 2], [cut_at, 29, 2]], float)
    milling = Milling(("body",), "body", [[slot]], ((-1, 9),), 0, np.eye(3), np.zeros(3))
    with Part(Model(geometry=geo("Box(1) = {0,0,0, 60,20,8};"))) as part:
        milling = replace(milling, bodies=tuple(part.bodies))
        with nullcontext() if falls_away else pytest.raises(femkit.AnalysisError, match="2 solids"):
            part.solid.mill(milling, Path("cut.step"))
    if falls_away:
        with Part(Model(geometry={"file": "cut.step"})) as part:
            assert list(part.volumes) == pytest.approx([52 * 20 * 8])


def test_filled_variables_stay_whole_while_the_others_fall():
    iterate = Iterate(np.full(6, 0.5)).filled(np.arange(6) < 2)
    for _ in range(3):
        iterate = iterate.moved(np.full(6, 1 / 6), np.array([-1.0]), np.zeros((1, 6)), 0.1)
    assert iterate.variables[:2] == pytest.approx(1) and (iterate.variables[2:] < 0.3).all()
    assert (iterate.filled(np.zeros(6, bool)).moved(np.ones(6), -np.ones(1), np.zeros((1, 6)), 0.1).variables < 1).all()
