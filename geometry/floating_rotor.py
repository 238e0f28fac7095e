"""A drilled floating rotor: a flat ring with tabs on its inside, which bobbins join to the hub.

The axis is z, and the rotor's middle is at z = 0. Lengths are in mm, and are chosen to suit two_piston_caliper.py.
The drilled holes stand in `rows` circles, each turned a little from the one before, so that they sweep the whole pad.

Body: rotor. Regions: friction_faces, rim, bobbin_holes.
"""

import math

import gmsh
import numpy as np

from femkit.cad.kit import around, bond, check_signs, cut, fuse, main, name_faces, require, round_edges

occ = gmsh.model.occ


def build(
    diameter: float = 180.0,
    inner_diameter: float = 120.0,
    thickness: float = 4.5,
    tabs: int = 6,
    tab_width: float = 18.0,
    bobbin_circle: float = 104.0,
    bobbin_hole: float = 10.0,
    holes_per_tab: int = 2,
    rows: int = 2,
    hole_diameter: float = 6.0,
    fillet: float = 5.0,
) -> None:
    check_signs(locals(), "rows")
    rim, inner, circle, low = diameter / 2, inner_diameter / 2, bobbin_circle / 2, -thickness / 2
    pitch = (rim - inner) / (rows + 1)
    require(inner + 10 < rim, "the ring is too narrow for a pad. Reduce inner_diameter.")
    require(bobbin_hole + 3 < tab_width, "bobbin_hole leaves no wall in its tab. Raise tab_width.")
    require(circle + bobbin_hole / 2 + 1 < inner, "the bobbins reach into the ring. Reduce bobbin_circle.")
    require(
        tabs >= 3 and tabs * (tab_width + 2 * fillet + 2) < 2 * math.pi * circle,
        "there must be three or more tabs, with room between them. Change tabs or tab_width.",
    )
    require(
        not rows or hole_diameter + 2 < min(pitch, 2 * math.pi * inner / (tabs * holes_per_tab)),
        "the drilled holes are too close. Use fewer, or reduce hole_diameter.",
    )

    def disc(x: float, y: float, radius: float) -> int:
        return occ.addCylinder(x, y, low, 0, 0, thickness, radius)

    def tab(turn: float) -> int:
        solid = fuse(
            occ.addBox(circle, -tab_width / 2, low, inner + 1 - circle, tab_width, thickness),
            disc(circle, 0, tab_width / 2),
        )
        occ.rotate([(3, solid)], 0, 0, 0, 0, 0, 1, 2 * math.pi * turn)
        return solid

    ring = fuse(cut(disc(0, 0, rim), disc(0, 0, inner)), *(tab(k / tabs) for k in range(tabs)))
    ring = round_edges(ring, lambda x, y, z: np.isclose(np.hypot(x, y), inner) & (np.ptp(z) > thickness / 2), fillet)
    sets = tabs * holes_per_tab
    holes = [disc(x, y, bobbin_hole / 2) for x, y in around(tabs, circle)]
    for row in range(rows):
        first = 360 / sets * (row + 0.5) / rows
        holes += [disc(x, y, hole_diameter / 2) for x, y in around(sets, inner + (row + 1) * pitch, first)]
    bond(rotor=cut(ring, *holes))

    name_faces("friction_faces", lambda x, y, z: np.isclose(abs(z), thickness / 2))
    name_faces("rim", lambda x, y, z: np.isclose(np.hypot(x, y), rim))
    centres = np.array(around(tabs, circle))
    name_faces(
        "bobbin_holes",
        lambda x, y, z: np.isclose(np.hypot(x - centres[:, :1], y - centres[:, 1:]).min(axis=0), bobbin_hole / 2),
    )


if __name__ == "__main__":
    main(build)
