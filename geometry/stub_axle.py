"""A Formula SAE stub axle with its sliding brake disc and nut. The axis is z; lengths are in mm.

The 20 mm square drive, the 29 mm round and the 2.5 mm fillet between them follow Oliveira (2012).
That thesis's drawings are lost, so the other dimensions are chosen.

Bodies: axle, disc, nut.
Regions: wheel_holes, outer_bearing, inner_bearing, round, shoulder_fillet, disc_rim.
"""

import gmsh
import numpy as np

from femkit.cad.kit import Where, around, bond, check_signs, cut, main, name_faces, require, revolve, round_edges

occ = gmsh.model.occ


def build(
    square: float = 20.0,
    square_length: float = 34.0,
    fillet: float = 2.5,
    round_diameter: float = 29.0,
    round_length: float = 16.0,
    outer_bearing: float = 40.0,
    inner_bearing: float = 35.0,
    bearing_width: float = 18.0,
    seat_fillet: float = 1.5,
    flange_diameter: float = 96.0,
    flange_thickness: float = 12.0,
    wheel_circle: float = 74.0,
    wheel_hole: float = 10.5,
    thread: float = 18.0,
    nut_height: float = 12.0,
    disc_diameter: float = 152.0,
    disc_thickness: float = 4.0,
    hub_length: float = 12.0,
    corner_relief: float = 0.0,
) -> None:
    """`corner_relief` is the radius of the holes that are drilled in the corners of the disc's square hole."""
    check_signs(locals(), "corner_relief")
    require(0 <= corner_relief < square / 6, "the reliefs leave the disc's hub no wall. Reduce corner_relief.")
    abutment, hub = outer_bearing + 9, 1.9 * square
    require(
        square * 2**0.5 < round_diameter,
        "the square's corners stand out of the round. Reduce square, or raise round_diameter.",
    )
    require(square + 2 * fillet < round_diameter, "the fillet is wider than the shoulder. Reduce fillet.")
    require(
        round_diameter + 2 * seat_fillet < inner_bearing < outer_bearing - 2 * seat_fillet,
        "round_diameter, inner_bearing and outer_bearing must each step up by more than twice seat_fillet.",
    )
    require(
        abutment + 8 < wheel_circle - wheel_hole and wheel_circle + wheel_hole < flange_diameter - 2,
        "the wheel holes do not fit on the flange. Change wheel_circle, wheel_hole or flange_diameter.",
    )
    require(thread < square, "the disc cannot pass over the thread. Make thread smaller than square.")
    require(hub_length + fillet + 6 < square_length, "the disc's hub does not fit on the square. Raise square_length.")
    require(
        disc_thickness + 4 < hub_length and hub + 10 < disc_diameter,
        "the disc's hub needs room for its fillets. Raise hub_length or disc_diameter.",
    )

    outer_seat = flange_thickness + 8
    inner_seat = outer_seat + bearing_width + 6
    round_start = inner_seat + bearing_width
    shoulder = round_start + round_length
    square_end = shoulder + square_length
    turned = revolve(
        [
            (0, 0),
            (flange_diameter / 2, 0),
            (flange_diameter / 2, flange_thickness),
            (abutment / 2, flange_thickness, 4),
            (abutment / 2, outer_seat),
            (outer_bearing / 2, outer_seat, seat_fillet),
            (outer_bearing / 2, inner_seat),
            (inner_bearing / 2, inner_seat, seat_fillet),
            (inner_bearing / 2, round_start),
            (round_diameter / 2, round_start, seat_fillet),
            (round_diameter / 2, square_end),
            (thread / 2, square_end),
            (thread / 2, square_end + nut_height + 3),
            (0, square_end + nut_height + 3),
        ]
    )
    holes = [occ.addCylinder(x, y, 0, 0, 0, flange_thickness, wheel_hole / 2) for x, y in around(3, wheel_circle / 2)]
    axle = cut(turned, _milled_away(square, fillet, shoulder, square_length + 1), *holes)
    hub_middle = square_end - 3 - hub_length / 2
    bond(
        axle=axle,
        disc=_disc(disc_diameter, disc_thickness, hub, hub_length, hub_middle, square, corner_relief),
        nut=_nut(thread, square_end, nut_height),
    )

    name_faces("wheel_holes", lambda x, y, z: abs(np.hypot(x, y) - wheel_circle / 2) < 0.501 * wheel_hole)
    name_faces("outer_bearing", _on_diameter(outer_bearing))
    name_faces("inner_bearing", _on_diameter(inner_bearing))
    name_faces("round", _on_diameter(round_diameter))
    name_faces("disc_rim", _on_diameter(disc_diameter))
    name_faces("shoulder_fillet", lambda x, y, z: abs(z - shoulder - fillet / 2) < 0.501 * fillet)


def _on_diameter(diameter: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x, y), diameter / 2)


def _milled_away(square: float, fillet: float, shoulder: float, length: float) -> int:
    """What the cutter removes. Its rounded edge leaves the fillet, which runs off the shoulder at the corners."""
    block = occ.addBox(-square, -square, shoulder, 2 * square, 2 * square, length)
    ring = cut(block, occ.addBox(-square / 2, -square / 2, shoulder, square, square, length))
    return round_edges(
        ring, lambda x, y, z: np.isclose(z, shoulder) & (np.maximum(abs(x), abs(y)) < 0.51 * square), fillet
    )


def _disc(
    diameter: float, thickness: float, hub: float, hub_length: float, middle: float, square: float, relief: float
) -> int:
    low, high = middle - hub_length / 2, middle + hub_length / 2
    blank = revolve(
        [
            (0, low),
            (hub / 2, low),
            (hub / 2, middle - thickness / 2, 2),
            (diameter / 2, middle - thickness / 2),
            (diameter / 2, middle + thickness / 2),
            (hub / 2, middle + thickness / 2, 2),
            (hub / 2, high),
            (0, high),
        ]
    )
    corners = around(4, square / 2**0.5, 45) if relief else []
    reliefs = [occ.addCylinder(x, y, low, 0, 0, hub_length, relief) for x, y in corners]
    return cut(blank, occ.addBox(-square / 2, -square / 2, low, square, square, hub_length), *reliefs)


def _nut(thread: float, seat: float, height: float) -> int:
    corners = [occ.addPoint(x, y, seat) for x, y in around(6, thread)]
    sides = [occ.addLine(start, end) for start, end in zip(corners, corners[1:] + corners[:1])]
    prism = occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(sides)]))], 0, 0, height)[1][1]
    return cut(prism, occ.addCylinder(0, 0, seat, 0, 0, height, thread / 2))


if __name__ == "__main__":
    main(build)
