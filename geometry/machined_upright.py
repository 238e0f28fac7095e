"""A Formula SAE front upright, milled from one billet.

The wheel's axis is z, pointing inboard from the outboard face at z = 0; y is up and x forward. Lengths are in mm.
Two bearings sit on either side of a shoulder. Each arm has two pockets with a rib between them, and ends in a clevis
for a ball joint. The steering arm points forward, and the ears for two_piston_caliper.py point back.
The dimensions are chosen to suit a 10-inch wheel and bearings of 40 × 62 × 12 mm.

The solid is what its view along z and its view along y have in common, as if it were milled in two set-ups. So every
re-entrant edge has the radius of a cutter, and every stress has a limit.

Bodies: upright; with `rings = 1`, also the bearings' outer_ring and inner_ring.
Regions: upper_joint, lower_joint, steering_joint, caliper_holes; without rings, also outer_bearing and inner_bearing,
and outer_shoulder and inner_shoulder.
"""

import math
from collections.abc import Callable

import gmsh
import numpy as np

from femkit.cad.kit import (
    Where,
    bond,
    check_signs,
    cut,
    intersect,
    main,
    name_faces,
    nose,
    prism,
    require,
    revolve,
    round_edges,
)

occ = gmsh.model.occ
Corners = list[tuple[float, ...]]
SHOULDER, SEAT_RADIUS, RING = 3.0, 1.5, 3.5  # the shoulder's height, the radius at its foot, and a ring's wall
EAR_ROOT = 16.0  # half the length over which an ear or the steering arm grows out of the flank
LUG_RADIUS, LUG_CLEARANCE = 10.0, 13.0  # round a hole: the metal, and the room that a ball joint needs


def build(
    bearing: float = 62.0,
    bearing_width: float = 12.0,
    wall: float = 7.0,
    depth: float = 38.0,
    span: float = 200.0,
    kingpin_angle: float = 2.0,
    lug_width: float = 28.0,
    clevis_gap: float = 14.0,
    cheek: float = 7.0,
    joint_hole: float = 8.0,
    flange: float = 5.0,
    rib: float = 4.0,
    web: float = 8.0,
    steering_arm: float = 68.0,
    steering_drop: float = 55.0,
    steering_thickness: float = 14.0,
    caliper_offset: float = 62.0,
    caliper_span: float = 84.0,
    caliper_hole: float = 8.0,
    ear: float = 12.0,
    fillet: float = 5.0,
    rings: int = 0,
    taper: float = 0.0,
    blank: int = 0,
) -> None:
    """`taper` is milled off the outboard face at the end of each arm. With `web = 0` the pockets go right through.

    With `blank = 1` there are none.
    """
    check_signs(locals(), "kingpin_angle", "rings", "taper", "web", "blank")
    boss, top, floor = bearing / 2 + wall, span / 2 + clevis_gap / 2 + cheek, (depth - web) / 2
    upper = depth - LUG_RADIUS
    lower = upper - span * math.tan(math.radians(kingpin_angle))
    require(depth > 2 * (bearing_width + SEAT_RADIUS) + 2, "the bearings leave no shoulder. Raise depth.")
    require(lower - LUG_CLEARANCE >= 3, "the lower clevis has no back. Raise depth, or reduce kingpin_angle.")
    require(lower - LUG_CLEARANCE - taper >= 3, "the taper leaves the lower clevis no back. Reduce taper.")
    require(floor > fillet, "the pockets are too shallow for their cutter. Reduce web or fillet.")
    require(max(joint_hole, caliper_hole) + 4 < 2 * LUG_RADIUS, "a hole leaves no wall in its lug. Make it smaller.")
    require(ear < depth - 2, "the ears are as thick as the body. Reduce ear.")
    require(
        min(caliper_offset, steering_arm) > boss + 2 * LUG_RADIUS,
        "a lug is too near the boss. Raise caliper_offset or steering_arm, or reduce wall.",
    )
    for name, middle, half in (
        ("steering_drop", steering_drop, steering_thickness / 2),
        ("caliper_span", caliper_span / 2, EAR_ROOT),
    ):
        require(
            boss / 2 < middle - half and middle + half + 2 * fillet < (span - clevis_gap) / 2,
            f"a lug does not fit on the flank between the boss and the clevis. Change {name}.",
        )
    waist = nose((0, 0), boss, (lug_width / 2, -top), (lug_width / 2, top))

    def flank(y: float) -> float:
        return waist[0] + (lug_width / 2 - waist[0]) * abs(y) / top

    front = _front(waist, (lug_width / 2, top), (caliper_offset, caliper_span / 2), fillet)
    tie = (steering_arm, -steering_drop)
    front[1:1] = [
        (flank(y), y, 2 * fillet) if at_root else (steering_arm + 2 * LUG_RADIUS, y)
        for y, at_root in zip(tie[1] + steering_thickness / 2 * np.array([-1, -1, 1, 1]), (True, False, False, True))
    ]
    plan = _plan(boss, depth, ear, caliper_offset, steering_arm, fillet)
    body = intersect(prism(front, "z", -1, depth + 1), prism(plan, "y", -top - 1, top + 1))

    bolt = clevis_gap / 2 + cheek  # from a joint's centre to either end of its bolt's bearing
    outline = _pocket(boss, span / 2 - bolt - joint_hole / 2 - 2, rib, lambda y: flank(y) - flange, fillet)
    outlines: list[Corners] = [
        [(sx * x, sy * y, radius) for x, y, radius in outline] for sx in (1, -1) for sy in (1, -1) if not blank
    ]
    if web:
        depths = ((floor, -1), (depth - floor, depth + 1))
        pockets = [_milled(each, start, stop, 0.6 * fillet) for each in outlines for start, stop in depths]
    else:
        pockets = [prism(each, "z", -1, depth + 1) for each in outlines]
    joints = {"upper_joint": (0.0, span / 2, upper), "lower_joint": (0.0, -span / 2, lower)}
    slots = [_slot(y, z - LUG_CLEARANCE, clevis_gap, depth, boss) for _, y, z in joints.values()]
    holes = [_blind_hole(y, z, joint_hole / 2, bolt) for _, y, z in joints.values()]
    holes.append(
        occ.addCylinder(tie[0], tie[1] - steering_thickness, depth / 2, 0, 2 * steering_thickness, 0, joint_hole / 2)
    )
    holes += [
        occ.addCylinder(-caliper_offset, side * caliper_span / 2, -1, 0, 0, depth, caliper_hole / 2) for side in (1, -1)
    ]
    start = caliper_span / 2 + EAR_ROOT + 2 * fillet
    slots += [_wedge(side * start, side * top, taper, boss) for side in (1, -1) if taper]
    body = cut(body, *pockets, *slots, *holes, _bore(bearing / 2, bearing_width + SEAT_RADIUS, depth))

    seats = {"outer": (0.0, bearing_width), "inner": (depth - bearing_width, depth)}
    bond(upright=body, **{f"{name}_ring": _ring(bearing / 2, *ends) for name, ends in seats.items() if rings})
    for name, (x, y, z) in joints.items():
        name_faces(name, _in_hole(x, y, z, joint_hole / 2, bolt + 0.01))
    name_faces("steering_joint", _in_hole(*tie, depth / 2, joint_hole / 2, steering_thickness))
    name_faces(
        "caliper_holes",
        lambda x, y, z: np.isclose(np.hypot(x + caliper_offset, abs(y) - caliper_span / 2), caliper_hole / 2),
    )
    for name, ends in seats.items() if not rings else ():
        name_faces(f"{name}_bearing", _in_seat(bearing / 2, *ends))
        shoulder = ends[1] + SEAT_RADIUS if name == "outer" else ends[0] - SEAT_RADIUS
        name_faces(f"{name}_shoulder", _at_depth(shoulder, bearing / 2))


def _front(waist: tuple[float, ...], end: tuple[float, float], hole: tuple[float, float], fillet: float) -> Corners:
    """Seen along z, anticlockwise from the lower end's front corner, with the ears and without the steering arm."""

    def on_the_flank(y: float) -> tuple[float, ...]:
        return -(waist[0] + (end[0] - waist[0]) * y / end[1]), y, 2 * fillet

    above, below = on_the_flank(hole[1] + EAR_ROOT), on_the_flank(hole[1] - EAR_ROOT)
    upper = [(-end[0], end[1]), above, nose((-hole[0], hole[1]), LUG_RADIUS, above, below), below]
    lower = [(x, -y, *radius) for x, y, *radius in reversed(upper)]
    return [(end[0], -end[1]), waist, end, *upper, (-waist[0], 0, waist[2]), *lower]


def _plan(boss: float, depth: float, ear: float, ears: float, steering: float, fillet: float) -> Corners:
    """Seen along y, as (x, z): the ears step down to their thickness, and the steering arm tapers to its hole."""
    outboard, inboard, behind = (boss + 1, 0), (boss + 1, depth), -ears - 2 * LUG_RADIUS
    tip = nose((steering, depth / 2), LUG_RADIUS, outboard, inboard)
    return [(behind, 0), outboard, tip, inboard, (-boss - 1, depth), (-boss - 8, ear, fillet), (behind, ear)]


def _pocket(boss: float, end: float, rib: float, edge: Callable[[float], float], fillet: float) -> Corners:
    """The one at positive x and y. It lies between the rib, the flange, the boss and the clevis."""
    slant = math.radians(20)

    def above_the_boss(x: float) -> float:
        return (boss - x * math.sin(slant)) / math.cos(slant)

    far = edge(above_the_boss(edge(boss)))
    require(
        edge(end) - rib / 2 > 2 * fillet and end - above_the_boss(rib / 2) > 3 * fillet,
        "a pocket is too small for its cutter. Reduce flange, rib, wall or fillet.",
    )
    corners = [(rib / 2, above_the_boss(rib / 2)), (far, above_the_boss(far)), (edge(end), end), (rib / 2, end)]
    return [(x, y, fillet) for x, y in corners]


def _milled(outline: Corners, floor: float, mouth: float, radius: float) -> int:
    return round_edges(prism(outline, "z", floor, mouth), lambda x, y, z: np.isclose(z, floor), radius)


def _slot(y: float, back: float, gap: float, depth: float, reach: float) -> int:
    corners = [(y - gap / 2, depth + 1), (y - gap / 2, back, gap / 4), (y + gap / 2, back, gap / 4)]
    return prism([*corners, (y + gap / 2, depth + 1)], "x", -reach, reach)


def _wedge(start: float, end: float, taper: float, reach: float) -> int:
    """It reaches a tenth past both its ends, so that it leaves no sliver."""
    beyond = 0.1 * (end - start)
    corners = [(start - beyond, -0.1 * taper), (end + beyond, 1.1 * taper), (end + beyond, -0.1 * taper)]
    return prism(corners, "x", -reach, reach)


def _blind_hole(y: float, z: float, radius: float, reach: float) -> int:
    """Through the outer cheek and into the arm, where it ends in a round bottom."""
    bottom = -reach - radius / 2
    hole = revolve([(0, bottom), (radius, bottom, radius / 2), (radius, reach + 1), (0, reach + 1)])
    occ.rotate([(3, hole)], 0, 0, 0, 1, 0, 0, -math.copysign(math.pi / 2, y))
    occ.translate([(3, hole)], 0, y, z)
    return hole


def _bore(radius: float, seat: float, depth: float) -> int:
    outer = [(0, -1), (radius, -1), (radius, seat, SEAT_RADIUS), (radius - SHOULDER, seat)]
    return revolve([*outer, *((r, depth - z, *rest) for r, z, *rest in reversed(outer))])


def _ring(radius: float, start: float, stop: float) -> int:
    return revolve([(radius - RING, start), (radius, start), (radius, stop), (radius - RING, stop)])


def _in_hole(at_x: float, at_y: float, at_z: float, radius: float, length: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x - at_x, z - at_z), radius) & (abs(y - at_y) < length)


def _at_depth(depth: float, radius: float) -> Where:
    return lambda x, y, z: np.isclose(z, depth) & (np.hypot(x, y) < radius)


def _in_seat(radius: float, start: float, stop: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x, y), radius) & (z > start - 0.01) & (z < stop + 0.01)


if __name__ == "__main__":
    main(build)
