"""A Formula SAE upright in two bolted halves, with the circular caliper of a press-type brake.

The wheel's axis is z, pointing inboard; y is up and x forward. Lengths are in mm. The layout, the
190 mm wheel and the 57 mm bore follow Oliveira (2012). That thesis's drawings are lost, so the
other dimensions are chosen. The caliper slides on the four posts, which take its torque.

Bodies: outer_half, inner_half, caliper, bolts.
Regions: upper_mount, lower_mount, front_steering, rear_steering, lower_root, upper_root,
outer_bearing, inner_bearing, hydraulic_bore, caliper_pads, upright_pads.
"""

import gmsh
import numpy as np

from femkit.cad.kit import Where, around, bond, check_signs, cut, fuse, main, name_faces, require, revolve, round_edges

occ = gmsh.model.occ
POST, BOLT, POCKET, PAD_ARC = 15.0, 8.0, 1.5, np.radians(50)


def build(
    wheel_diameter: float = 190.0,
    plate: float = 12.0,
    gap: float = 30.0,
    bore: float = 57.0,
    bearing: float = 62.0,
    pad_inner_radius: float = 50.0,
    pad_outer_radius: float = 75.9,
    mount_span: float = 144.0,
    mount_reach: float = 24.0,
    kingpin_angle: float = 3.0,
    lug_width: float = 28.0,
    lug_thickness: float = 12.0,
    mount_hole: float = 10.0,
    steering_arm: float = 66.0,
    fillet: float = 5.0,
) -> None:
    check_signs(locals(), "kingpin_angle")
    rim = wheel_diameter / 2 - 0.5
    posts, boss = rim - 10, bore / 2 + 8
    require(
        max(bore, bearing) / 2 + 8 < pad_inner_radius < pad_outer_radius - 5
        and pad_outer_radius + 1 < posts - POST / 2,
        "the pads must fit between the bosses and the posts. Change the pad radii, bore, bearing or wheel_diameter.",
    )
    require(
        gap >= 24 and plate >= 5, "the disc and the caliper need a gap of 24 or more, and the plates a thickness of 5."
    )
    require(mount_hole + 6 < lug_width, "mount_hole leaves no wall in the lug. Raise lug_width.")
    lean = np.tan(np.radians(kingpin_angle)) * mount_span / 2
    require(
        mount_reach - lean > fillet + mount_hole / 2 + 2,
        "the lower mount's hole runs into the fillet. Raise mount_reach.",
    )
    for name, x, y in (("mount_span", 0, mount_span / 2), ("steering_arm", steering_arm, 0)):
        half_x, half_y = lug_width / 2 + fillet, lug_thickness / 2 + fillet
        require(
            np.hypot(x + half_x, y + half_y) < rim - 1 and max(x - half_x, y - half_y) > boss + fillet + 1,
            f"a lug and its fillet do not fit between the boss and the rim. Change {name}, the lug or fillet.",
        )

    inner_face = plate + gap
    back = inner_face + plate
    lugs = {
        "upper_mount": (0, mount_span / 2, back + mount_reach + lean),
        "lower_mount": (0, -mount_span / 2, back + mount_reach - lean),
        "front_steering": (steering_arm, 0, back + mount_reach),
        "rear_steering": (-steering_arm, 0, back + mount_reach),
    }

    def pockets(floor: float) -> list[int]:
        return [_pad(pad_inner_radius, pad_outer_radius, floor, angle) for angle in np.radians([90, 210, 330])]

    def on_posts(radius: float, start: float, length: float) -> list[int]:
        return [occ.addCylinder(x, y, start, 0, 0, length, radius) for x, y in around(4, posts, 45)]

    outer = fuse(_bearing_housing(rim, plate, bearing, fillet), *on_posts(POST / 2, plate, gap))
    outer = round_edges(outer, lambda x, y, z: np.isclose(z, plate) & (abs(np.hypot(x, y) - posts) < 0.51 * POST), 1.5)
    outer = cut(outer, *pockets(plate - POCKET), *on_posts(BOLT / 2, 0, back))

    inner = fuse(
        _cylinder_block(rim, inner_face, plate, bore, boss, fillet),
        *(_lug(*hole, back, lug_width, lug_thickness) for hole in lugs.values()),
    )
    inner = round_edges(
        inner,
        lambda x, y, z: (
            np.isclose(z, back) & (abs(np.hypot(x, y) - (boss + fillet + rim) / 2) < (rim - boss - fillet) / 2 - 0.1)
        ),
        fillet,
    )
    holes = [
        occ.addCylinder(x, y - lug_thickness, z, 0, 2 * lug_thickness, 0, mount_hole / 2) for x, y, z in lugs.values()
    ]
    ports = [occ.addCylinder(0, y, back, 0, 0, 40, radius) for y, radius in ((0.3 * bore, 3), (-0.3 * bore, 4.5))]
    inner = cut(inner, *holes, *ports, *on_posts(BOLT / 2, 0, back))

    pad_face = inner_face - 14
    piston = bore / 2 - 1.5  # it runs on a seal and carries no torque, so it is drawn clear of the bore
    caliper = revolve(
        [
            (0, pad_face),
            (posts, pad_face),
            (posts, pad_face + 9),
            (piston, pad_face + 9, 3),
            (piston, inner_face + 8),
            (0, inner_face + 8),
        ]
    )
    caliper = cut(caliper, *pockets(pad_face), *on_posts(POST / 2, plate, gap))

    bolts = [fuse(*parts) for parts in zip(on_posts(BOLT / 2, 0, back), on_posts(6.5, -6, 6), on_posts(6.5, back, 6))]
    bond(outer_half=outer, inner_half=inner, caliper=caliper, bolts=bolts)

    for name, hole in lugs.items():
        name_faces(name, _in_hole(*hole, mount_hole / 2, lug_thickness))
    for name, side in (("upper_root", 1), ("lower_root", -1)):
        name_faces(name, _on_root(side * mount_span / 2, back, fillet, lug_thickness))
    for name, z_from, z_to in (("outer_bearing", -40, -24), ("inner_bearing", plate - 16, plate)):
        name_faces(name, _in_bore(bearing / 2, z_from, z_to))
    name_faces(
        "hydraulic_bore",
        lambda x, y, z: (
            (np.hypot(x, y) < bore / 2 + 0.01)
            & ((z > inner_face + 9) | (np.hypot(x, y) > piston + 0.1) & (z > inner_face - 0.01))
            & (z < back + 12.01)
        ),
    )
    for name, floor in (("caliper_pads", pad_face + POCKET), ("upright_pads", plate - POCKET)):
        name_faces(name, _at_height(floor))


def _bearing_housing(rim: float, plate: float, bearing: float, fillet: float) -> int:
    seat, wall = bearing / 2, bearing / 2 + 8
    return revolve(
        [
            (seat, -40),
            (wall, -40),
            (wall, 0, fillet),
            (rim, 0),
            (rim, plate),
            (seat, plate),
            (seat, plate - 16, 1.5),
            (seat - 4, plate - 16),
            (seat - 4, -24),
            (seat, -24, 1.5),
        ]
    )


def _cylinder_block(rim: float, face: float, plate: float, bore: float, boss: float, fillet: float) -> int:
    back = face + plate
    return revolve(
        [
            (bore / 2, face),
            (rim, face),
            (rim, back),
            (boss, back, fillet),
            (boss, back + 20, 3),
            (0, back + 20),
            (0, back + 12),
            (bore / 2, back + 12, 3),
        ]
    )


def _lug(x: float, y: float, hole: float, root: float, width: float, thickness: float) -> int:
    shank = occ.addBox(x - width / 2, y - thickness / 2, root, width, thickness, hole - root)
    return fuse(shank, occ.addCylinder(x, y - thickness / 2, hole, 0, thickness, 0, width / 2))


def _pad(inner: float, outer: float, floor: float, angle: float) -> int:
    sector = occ.addCylinder(0, 0, floor, 0, 0, POCKET, outer, angle=PAD_ARC)
    pad = cut(sector, occ.addCylinder(0, 0, floor, 0, 0, POCKET, inner))
    occ.rotate([(3, pad)], 0, 0, 0, 0, 0, 1, angle - PAD_ARC / 2)
    return pad


def _in_hole(at_x: float, at_y: float, at_z: float, radius: float, length: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x - at_x, z - at_z), radius) & (abs(y - at_y) < length)


def _on_root(at_y: float, root: float, fillet: float, thickness: float) -> Where:
    return lambda x, y, z: (
        (abs(y - at_y) < thickness / 2 + fillet + 0.01) & (abs(z - root - fillet / 2) < 0.501 * fillet) & (abs(x) < 40)
    )


def _in_bore(radius: float, start: float, stop: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x, y), radius) & (z > start - 0.01) & (z < stop + 0.01)


def _at_height(height: float) -> Where:
    return lambda x, y, z: np.isclose(z, height)


if __name__ == "__main__":
    main(build)
