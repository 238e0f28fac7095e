"""A Formula SAE live hub: a tube with a flange of lobes for the wheel's studs, and drive tabs for a floating rotor.

The axis is z, pointing inboard from the bearings' shoulder at z = 0. Lengths are in mm, and are chosen to suit
machined_upright.py and floating_rotor.py. Both bearings sit on one long seat. Its end is for their nut.

Bodies: hub; with `with_studs = 1`, also studs.
Regions: seat, shoulder, button_holes; without studs, also stud_holes.
"""

import gmsh
import numpy as np

from femkit.cad.kit import Where, around, bond, check_signs, cut, main, name_faces, require, revolve

occ = gmsh.model.occ
SHOULDER = 4.0  # its height
LUG = 5.0  # the metal outside a stud's hole


def build(
    seat: float = 60.0,
    seat_length: float = 62.0,
    wall: float = 4.5,
    seat_fillet: float = 2.0,
    overhang: float = 60.0,
    flange: float = 13.0,
    studs: int = 4,
    stud_circle: float = 100.0,
    stud: float = 12.0,
    tabs: int = 6,
    tab_offset: float = 23.5,
    tab_thickness: float = 7.0,
    button_circle: float = 102.0,
    button_hole: float = 10.0,
    fillet: float = 7.0,
    with_studs: int = 0,
) -> None:
    """`overhang` reaches from the shoulder to the wheel's face, and `tab_offset` to the rotor's side of the tabs."""
    check_signs(locals(), "with_studs")
    bore, barrel = seat / 2 - wall, seat / 2 + SHOULDER
    lobe, tab, root = (stud_circle + stud) / 2 + LUG, button_circle / 2 + 0.8 * button_hole, barrel + fillet + 0.5
    back, tab_back = flange - overhang, -tab_offset - tab_thickness
    require(bore > 5, "the wall leaves no bore. Reduce wall.")
    require(seat_fillet < SHOULDER - 1, "the fillet leaves no shoulder. Reduce seat_fillet.")
    require(back + 2 * fillet + 1 < tab_back and tab_offset > fillet + 1, "the tabs have no room. Change tab_offset.")
    require(min(studs, tabs) >= 3, "there must be three or more studs and tabs. Raise studs or tabs.")
    for name, circle, hole in (("stud_circle", stud_circle, stud), ("button_circle", button_circle, button_hole)):
        require((circle - hole) / 2 > root + 1, f"the holes cut into the barrel's fillet. Raise {name}.")

    outline = [(bore, -overhang), (lobe, -overhang), (lobe, back), (barrel, back, fillet), (barrel, tab_back, fillet)]
    outline += [(tab, tab_back), (tab, -tab_offset), (barrel, -tab_offset, fillet), (barrel, 0)]
    turned = revolve([*outline, (seat / 2, 0, seat_fillet), (seat / 2, seat_length), (bore, seat_length)])
    at_the_wheel = _lobes(studs, stud_circle / 2, stud, stud, root, -overhang - 1, flange + 2)
    at_the_rotor = _lobes(
        tabs, button_circle / 2, button_hole, 0.6 * button_hole, root, tab_back - 1, tab_thickness + 2
    )
    hub = cut(turned, *at_the_wheel, *at_the_rotor)
    places = around(studs, stud_circle / 2) if with_studs else []
    pressed_in = [occ.addCylinder(x, y, back, 0, 0, -flange - 2 * stud, stud / 2) for x, y in places]
    bond(hub=hub, **({"studs": pressed_in} if with_studs else {}))

    name_faces("seat", lambda x, y, z: np.isclose(np.hypot(x, y), seat / 2))
    name_faces("shoulder", lambda x, y, z: np.isclose(z, 0))
    name_faces("button_holes", _in_holes(tabs, button_circle / 2, button_hole))
    if not with_studs:
        name_faces("stud_holes", _in_holes(studs, stud_circle / 2, stud))


def _lobes(count: int, circle: float, hole: float, wall: float, root: float, start: float, depth: float) -> list[int]:
    """What is cut from a flange: its holes, and scallops between them that reach down to the root."""
    near = circle * np.cos(np.pi / count) - root
    clear = hole / 2 + wall
    # A scallop touches both the root and the circle of metal round each hole.
    radius = (near**2 + (circle * np.sin(np.pi / count)) ** 2 - clear**2) / (2 * (clear + near))
    require(clear + near > 0 and radius > 2, "there is no room between the holes. Use fewer, or smaller ones.")
    cuts = [(x, y, hole / 2) for x, y in around(count, circle)]
    cuts += [(x, y, radius) for x, y in around(count, root + radius, 180 / count)]
    return [occ.addCylinder(x, y, start, 0, 0, depth, size) for x, y, size in cuts]


def _in_holes(count: int, circle: float, hole: float) -> Where:
    centres = np.array(around(count, circle))
    return lambda x, y, z: np.isclose(np.hypot(x - centres[:, :1], y - centres[:, 1:]).min(axis=0), hole / 2)


if __name__ == "__main__":
    main(build)
