"""A brake pad: a sector of lining on a backplate. Lengths are in mm.

The disc's axis is z. The rubbing face lies in z = 0, the pad stands above it, and its middle is on the x axis.
`chamfer` is the length of face cut away at each end, at 20 degrees; `slot` the width of a groove across the middle.

Bodies: lining, and backplate if it has any thickness. Regions: face, back.
"""

import gmsh
import numpy as np

from femkit.cad.kit import bond, check_signs, cut, main, name_faces, require

occ = gmsh.model.occ
CHAMFER_SLOPE = np.radians(20)


def build(
    inner_radius: float = 78.0,
    outer_radius: float = 118.0,
    arc_angle: float = 55.0,
    lining: float = 10.0,
    backplate: float = 5.0,
    chamfer: float = 0.0,
    slot: float = 0.0,
) -> None:
    check_signs(locals(), "backplate", "chamfer", "slot")
    arc = np.radians(arc_angle)
    require(inner_radius < outer_radius, "inner_radius is at or past outer_radius. Swap or correct them.")
    require(arc < np.pi, "the arc is half a circle or more. Make it smaller.")
    require(
        2 * chamfer + slot < 0.9 * arc * inner_radius, "the chamfers and the slot leave no face. Make them smaller."
    )
    require(chamfer * np.tan(CHAMFER_SLOPE) < 0.9 * lining, "the chamfer cuts through the lining. Make it shorter.")

    def sector(bottom: float, height: float) -> int:
        solid = occ.addCylinder(0, 0, bottom, 0, 0, height, outer_radius, angle=arc)
        occ.rotate([(3, solid)], 0, 0, 0, 0, 0, 1, -arc / 2)
        return cut(solid, occ.addCylinder(0, 0, bottom, 0, 0, height, inner_radius))

    tools = [_wedge(side, arc, chamfer, 2 * outer_radius) for side in (1, -1) if chamfer]
    tools += [occ.addBox(0, -slot / 2, -1, 2 * outer_radius, slot, 1 + 0.8 * lining)] if slot else []
    bodies = {"lining": cut(sector(0, lining), *tools)}
    bond(**bodies | ({"backplate": sector(lining, backplate)} if backplate else {}))
    name_faces("face", lambda x, y, z: np.isclose(z, 0))
    name_faces("back", lambda x, y, z: np.isclose(z, lining + backplate))


def _wedge(side: int, arc: float, chamfer: float, length: float) -> int:
    """A block under the face, tilted up through one end of the pad."""
    block = [(3, occ.addBox(0, min(0, 2 * side * chamfer), -2 * chamfer, length, 2 * chamfer, 2 * chamfer))]
    occ.rotate(block, 0, 0, 0, 1, 0, 0, side * CHAMFER_SLOPE)
    occ.translate(block, 0, -side * chamfer, 0)
    occ.rotate(block, 0, 0, 0, 0, 0, 1, side * arc / 2)
    return block[0][1]


if __name__ == "__main__":
    main(build)
