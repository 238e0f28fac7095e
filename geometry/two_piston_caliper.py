"""A fixed caliper with two opposed pistons, in two halves that are bolted through its bridge.

The wheel's axis is z, pointing inboard, and the rotor's middle is at z = 0; y is up and x forward. The caliper stands
behind the axle. Lengths are in mm, and are chosen to suit floating_rotor.py and the ears of machined_upright.py.
The pads drop in through a window in the bridge, whose ends take their friction. Seals and drillings are left out.

Bodies: inboard_half, outboard_half.
Regions: inboard_bore, outboard_bore, bridge_holes, mount_holes, upper_abutment, lower_abutment.
"""

import gmsh
import numpy as np

from femkit.cad.kit import Where, bond, check_signs, cut, intersect, main, name_faces, prism, require, revolve

occ = gmsh.model.occ
Corners = list[tuple[float, ...]]
CLEARANCE = 2.0  # between the rotor and the caliper
LUG_RADIUS = 10.0


def build(
    rotor_diameter: float = 180.0,
    rotor_thickness: float = 4.5,
    piston_diameter: float = 30.0,
    piston_radius: float = 75.0,
    bore_depth: float = 12.0,
    floor: float = 6.0,
    wall: float = 6.0,
    pad_length: float = 46.0,
    pad_thickness: float = 9.0,
    bridge_height: float = 22.0,
    bridge_width: float = 22.0,
    bridge_hole: float = 10.5,
    cheek: float = 21.0,
    mount_offset: float = 62.0,
    mount_span: float = 84.0,
    mount_hole: float = 8.0,
    fillet: float = 4.0,
) -> None:
    check_signs(locals())
    throat, slot = rotor_diameter / 2 + CLEARANCE, rotor_thickness / 2 + CLEARANCE
    window, half = rotor_thickness / 2 + pad_thickness, pad_length / 2
    back, side, outside = throat + bridge_height, half + bridge_width, window + bore_depth + floor
    chin = piston_radius - piston_diameter / 2 - wall
    require(piston_diameter + 2 * fillet + 2 < pad_length, "the bore runs into the window's ends. Raise pad_length.")
    require(window > slot + fillet + 1, "the pads have nothing to bear on. Raise pad_thickness, or reduce fillet.")
    require(window + 5 < cheek < outside - 2, "cheek must lie between the pads' backs and the floors of the bores.")
    require(min(bridge_height, bridge_width) > 2 * bridge_hole, "the bolts' washers do not fit. Enlarge the bridge.")
    require(
        mount_span / 2 > half + LUG_RADIUS + 5 and chin + mount_hole / 2 + 3 < mount_offset < throat - 2 * LUG_RADIUS,
        "the mounts do not fit beside the window. Change mount_span or mount_offset.",
    )
    lug = mount_span / 2 + LUG_RADIUS
    require(lug > side + 5, "the mounts lie within the bridge's width. Raise mount_span.")
    bridge: Corners = [(-back, side, bridge_width / 2), (-back, -side, bridge_width / 2)]
    plain: Corners = [(-throat + 8, -side), (-chin, -half, 2 * fillet)]
    with_lugs: Corners = [(-throat + 8, -side, 2 * fillet), (-mount_offset - LUG_RADIUS, -lug, LUG_RADIUS)]
    with_lugs += [(-chin, -lug, mount_offset - chin)]
    bolts = [(-throat - bridge_height / 2, sign * (half + bridge_width / 2), bridge_hole) for sign in (1, -1)]
    mounts = [(-mount_offset, sign * mount_span / 2, mount_hole) for sign in (1, -1)]

    def one_half(outline: Corners, holes: list[tuple[float, float, float]], sign: int) -> int:
        """It is drawn inboard, and mirrored if `sign` is negative."""
        shoulder = [(lug + 1, 0), (lug + 1, cheek), (half - 1, cheek, fillet), (piston_diameter / 2 + 1, outside)]
        block = intersect(
            prism([*bridge, *_both_sides(outline)], "z", -1, outside + 1),
            prism(_both_sides([(z, y, *radius) for y, z, *radius in shoulder], swap=True), "x", -back - 1, 0),
        )
        gap = prism([(0, -slot), (0, slot), (-throat, slot, 0.8 * slot), (-throat, -slot, 0.8 * slot)], "y", -99, 99)
        pads = prism(
            [(y * half, z * window, fillet) for y, z in ((1, 1), (-1, 1), (-1, -1), (1, -1))], "x", -back - 1, 0
        )
        end = window + bore_depth
        bore = revolve([(0, 0), (piston_diameter / 2, 0), (piston_diameter / 2, end, fillet / 2), (0, end)])
        occ.translate([(3, bore)], -piston_radius, 0, 0)
        drilled = [occ.addCylinder(x, y, -1, 0, 0, outside + 2, size / 2) for x, y, size in holes]
        solid = cut(block, gap, pads, bore, *drilled)
        if sign < 0:
            occ.rotate([(3, solid)], 0, 0, 0, 1, 0, 0, np.pi)
        return solid

    bond(inboard_half=one_half(with_lugs, bolts + mounts, 1), outboard_half=one_half(plain, bolts, -1))
    for name, sign in (("inboard_bore", 1), ("outboard_bore", -1)):
        name_faces(name, _in_bore(piston_radius, piston_diameter / 2, sign, window, window + bore_depth))
    for name, sign in (("upper_abutment", 1), ("lower_abutment", -1)):
        name_faces(name, _at_height(sign * half))
    name_faces("bridge_holes", _in_holes(*bolts[0]))
    name_faces("mount_holes", _in_holes(*mounts[0]))


def _both_sides(corners: Corners, swap: bool = False) -> Corners:
    """With their mirror images in y."""
    whole = [*corners, *((a, -y, *radius) for a, y, *radius in reversed(corners))]
    return [(y, a, *radius) for a, y, *radius in whole] if swap else whole


def _in_bore(offset: float, radius: float, sign: int, mouth: float, end: float) -> Where:
    return lambda x, y, z: (
        (np.hypot(x + offset, y) < radius + 0.01) & (sign * z > mouth - 0.01) & (sign * z < end + 0.01)
    )


def _at_height(height: float) -> Where:
    return lambda x, y, z: np.isclose(y, height)


def _in_holes(at_x: float, at_y: float, diameter: float) -> Where:
    return lambda x, y, z: np.isclose(np.hypot(x - at_x, abs(y) - at_y), diameter / 2)


if __name__ == "__main__":
    main(build)
