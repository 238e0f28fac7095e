"""Files of hard points, in the layouts of two programs and as teams type them. All are made here."""

from itertools import permutations
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from corners import KERB, POINTS, ROCKER
from hypothesis import given, settings
from hypothesis import strategies as st
from parts import warned

import femkit
from femkit.formats.point_names import point_named, words_of

ALL = POINTS | ROCKER
TEAM = ["LCA front", "LCA rear", "LBJ", "UCA front", "UCA rear", "UBJ", "Tie rod inner", "Tie rod outer"]
TEAM += ["Pushrod outboard", "Pushrod inboard", "Wheel center", "Contact patch"]
OPTIMUM_K = {
    "Double A-Arm": {"CHAS_LowFor": "lower_front", "CHAS_LowAft": "lower_rear", "CHAS_UppFor": "upper_front"}
    | {"CHAS_UppAft": "upper_rear", "UPRI_LowPnt": "lower_outer", "UPRI_UppPnt": "upper_outer"}
    | {"CHAS_TiePnt": "tie_inner", "UPRI_TiePnt": "tie_outer"},
    "Push Pull": {"NSMA_PPAttPnt_L": "rod_outer", "CHAS_AttPnt_L": "damper_chassis", "CHAS_RocAxi_L": "rocker_axis"}
    | {"CHAS_RocPiv_L": "rocker_pivot", "ROCK_RodPnt_L": "rod_inner", "ROCK_CoiPnt_L": "damper_rocker"},
}
LOTUS = ["Lower wishbone front pivot", "Lower wishbone rear pivot", "Lower wishbone outer ball joint"]
LOTUS += ["Upper wishbone front pivot", "Upper wishbone rear pivot", "Upper wishbone outer ball joint"]
LOTUS += ["Inner track rod ball joint", "Outer track rod ball joint", "Push rod wishbone end", "Push rod rocker end"]
LOTUS += ["Wheel centre point"]


def read(file, **keys):
    return femkit.run(femkit.Study(suspension={"file": Path(file).resolve(), "cases": {"kerb": KERB}} | keys))


def assert_is_the_corner(result, points=POINTS, moved=(0, 0, 0)):
    for name, point in points.items():
        assert result.suspension.points_mm[name] == pytest.approx(np.add(point, moved), abs=0.02), name


def workbook(sheets, name="points.xlsx"):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return name


def text(rows, mark=",", name="points.csv"):
    Path(name).write_text("\n".join(mark.join(map(str, row)) for row in rows))
    return name


def team_rows(scale=1.0):
    return [[name, *(round(each / scale, 5) for each in point)] for name, point in zip(TEAM, POINTS.values())]


@settings(max_examples=20)
@given(
    st.sampled_from(list(permutations(range(3)))),
    st.lists(st.sampled_from([1, -1]), min_size=3, max_size=3),
    st.sampled_from([1, 25.4, 1000]),
)
def test_any_axes_and_unit_give_the_same_corner(order, signs, scale):
    rows = [[name, *(np.multiply(point, signs)[list(order)])] for name, *point in team_rows(scale)]
    result = read(text([["Point", "X", "Y", "Z"], *rows]), rod_on="lower")
    assert_is_the_corner(result)
    assert f"{'+' if signs[2] > 0 else '-'}{'xyz'[order.index(2)]} up" in result.suspension.source


def optimum_k_sheet(ahead, left, host):
    rows = []
    for group, names in OPTIMUM_K.items():
        rows += [[group, "Point Name", "Left", None, None, None, "Right"], [None, None, *"XYZ", None, *"XYZ"]]
        for name, point in names.items():
            x, y, z = (ALL | {"rocker_axis": [25, 220, 445]})[point]
            rows.append([None, name, x + ahead, left * y, z, None, x + ahead, -left * y, z])
        rows.append([])
    rows += [["U-Bar", "Point Name", "Left"], [None, "NSMA_UBarAttPnt_L", 9, left * 220, 480], []]
    rows += [["Wheels", "Point Name", "Left", None, None, None, "Right"]]
    wheel = {"Half Track": 580, "Longitudinal Offset": ahead, "Lateral Offset": 0, "Vertical Offset": 0}
    wheel |= {"Static Camber": -2, "Static Toe": 0.5, "Rim Diameter": 254, "Tire Diameter": 450, "Tire Width": 180}
    rows += [[None, name, value, None, None, None, value] for name, value in wheel.items()]
    return [*rows, [], ["Attachment", "Element", "Attachment"], [None, "Push Pull", host]]


@pytest.mark.parametrize("left", [1, -1])
@pytest.mark.parametrize("axle, ahead", [("front", 0), ("rear", -1500)])
def test_an_optimum_kinematics_workbook(left, axle, ahead):
    setup = [["Length", "mm"], ["Angle", "deg"], ["Coordinate System", 1, 0, 0], [None, 0, left, 0], [None, 0, 0, 1]]
    sheets = {"Vehicle Setup": setup, "Front Suspension": optimum_k_sheet(0, left, "LowerAArm")}
    result = read(workbook(sheets | {"Rear Suspension": optimum_k_sheet(-1500, left, "Upright")}), axle=axle)
    own = result.suspension
    assert_is_the_corner(result, {name: ALL[name] for name in ALL if name != "wheel_centre"}, (ahead, 0, 0))
    assert (own.camber_deg, own.toe_deg) == pytest.approx((-2, -0.5))
    assert own.points_mm["wheel_centre"][1:] == pytest.approx([580 - 225 * np.sin(np.radians(2)), 224.86], abs=0.01)
    assert own.rod_on == ("lower" if axle == "front" else "upright") and "OptimumKinematics" in own.source


def lotus_lines():
    lines = ["LOTUS SUSPENSION ANALYSIS v5.01"]
    for axle, behind in (("FRONT", 0), ("REAR", 1500)):
        lines += ["", f"{axle} SUSPENSION   FILENAME: car.shk", "TYPE 14 Double Wishbone, Push Rod to damper"]
        lines += ["STATIC VALUES", "   X        Y        Z", "  (mm)     (mm)     (mm)"]
        points = dict(zip(LOTUS, POINTS.values())) | {"Wheel spindle point": [1, 480, 222]}
        for number, (name, (x, y, z)) in enumerate(points.items(), 1):
            lines.append(f"{behind - x:9.2f}{-y:9.2f}{z:9.2f}   POINT:{number:<3} {name}")
    return [*lines, "", "GENERAL DATA VALUES", "TYRE ROLLING RADIUS  (mm)   225.00"]


@pytest.mark.parametrize("is_pasted", [False, True])
def test_a_lotus_shark_listing_as_text_or_pasted_into_cells(is_pasted):
    lines = lotus_lines()
    file = workbook({"Sheet1": [line.split() for line in lines]}) if is_pasted else text(zip(lines), name="car.txt")
    result = read(file, rod_on="lower", axle="rear")
    assert_is_the_corner(result, {name: POINTS[name] for name in list(POINTS)[:-1]}, (-1500, 0, 0))
    own = result.suspension
    assert (own.camber_deg, own.toe_deg) == pytest.approx(np.degrees([-0.03, -0.01]), rel=1e-3)
    assert np.linalg.norm(np.subtract(own.points_mm["wheel_centre"], own.points_mm["contact_patch"])) == pytest.approx(
        225
    )
    with pytest.raises(femkit.InputError, match="rod_on is missing"):
        read(file)


def both_axles():
    return [["Front"], *team_rows(), [], ["Rear"], *([name, x - 1500, y, z] for name, x, y, z in team_rows())]


LAYOUTS = {
    "no headings": lambda: text(team_rows()),
    "blanks": lambda: text(team_rows(), "  ", "points.txt"),
    "decimal commas": lambda: text([[str(each).replace(".", ",") for each in row] for row in team_rows(10)], ";"),
    "across": lambda: workbook({"Points": list(zip(["Point", "x", "y", "z"], *team_rows()))}),
    "z first": lambda: text([["", "Z [in]", "Y [in]", "X [in]"], *([n, z, y, x] for n, x, y, z in team_rows(25.4))]),
    "numbered": lambda: text([["No.", "Name", "x", "y", "z"], *([k, *row] for k, row in enumerate(team_rows(), 1))]),
    "names last": lambda: text([["x", "y", "z", "Point"], *([*point, name] for name, *point in team_rows())]),
    "names last, no headings": lambda: text([[*point, name] for name, *point in team_rows()]),
    "both axles": lambda: text(both_axles()),
    "both sides": lambda: text(
        [["", "Left", "", "", "Right"], ["", *"xyzxyz"], *([n, x, y, z, x, -y, z] for n, x, y, z in team_rows())]
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_teams_own_sheet(layout):
    unit = {"unit": "cm"} if layout == "decimal commas" else {}
    assert_is_the_corner(read(LAYOUTS[layout](), rod_on="lower", **unit))


@pytest.mark.parametrize(
    "point, names",
    {
        "lower_front": ["hpl_lca_front", "LCA_F", "Lower A-arm fore", "LowerWishboneFrontPivot", "Chassis lower fwd"],
        "upper_rear": ["hpl_uca_rear", "UCA aft", "Top wishbone rear inboard", "Upper control arm rear ball joint"],
        "upper_outer": ["hpl_uca_outer", "Upper ball joint", "Upright top", "Front upper ball joint", "UCA outboard"],
        "tie_inner": ["hpl_tierod_inner", "Toe link chassis", "Steering rack end", "Track rod inboard"],
        "rod_outer": ["hpl_prod_outer", "Pull rod upright", "Pushrod on lower arm"],
        "rod_inner": ["Pushrod to bellcrank", "Rocker rod", "Pull rod inboard"],
        None: ["ARB drop link upper", "Roll centre", "CG", "Drive shaft outer"],
    }.items(),
)
def test_the_names_that_teams_use(point, names):
    assert [point_named(words_of(name))[0] for name in names] == [point] * len(names)


@pytest.mark.parametrize(
    "rows, words",
    [
        (team_rows()[1:], "points.csv: no lower_front was found"),
        ([*team_rows(), ["LBJ", 5, 560, 140]], "line 3 and .* line 13 are both taken for lower_outer"),
        ([["", *"xyz"], *team_rows(), ["Rocker pivot", 5, "tbd", 4]], '"tbd" of "Rocker pivot" is not a number'),
        ([["Name", "x", "y"], ["Notes", 1, 2]], "no row with a name and three numbers"),
        (team_rows(10), "states no unit"),
        ([*team_rows()[:7], ["Spurstange", 1, 2, 3], *team_rows()[8:]], "tie_outer .* not known: Spurstange"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(rows, words):
    with pytest.raises(femkit.InputError, match=words):
        read(text(rows), rod_on="lower")


def test_typed_points_win_and_a_given_forward_swaps_the_pivots():
    file = text(team_rows())
    moved = read(file, rod_on="lower", points={"tie_inner": [70, 230, 190]})
    assert_is_the_corner(moved, POINTS | {"tie_inner": [70, 230, 190]})
    turned = read(file, rod_on="lower", forward="-x")
    assert turned.suspension.points_mm["tie_outer"][0] == -70 and warned(turned, "are the rear ones")
