"""A brake disc. The axis is z; lengths are in mm.

`kind` is flat, hat, drilled, vented or vented_drilled; all but the first have a hat. `thickness` is the
metal of the friction ring, and a vented disc is thicker by `vent`. The default hat disc is a stand-in
for the one of Gonçalves (2001), whose drawing is lost.

Body: disc. Regions: bore, rim, friction_faces, and bolt_holes if it has any.
"""

import gmsh
import numpy as np

from femkit.cad.kit import around, bond, check_signs, cut, fuse, main, name_faces, require, revolve

occ = gmsh.model.occ
KINDS = ("flat", "hat", "drilled", "vented", "vented_drilled")


def build(
    kind: str = "hat",
    diameter: float = 240.0,
    thickness: float = 12.0,
    bore: float = 60.0,
    hat_diameter: float = 140.0,
    hat_height: float = 28.0,
    wall: float = 6.0,
    fillet: float = 3.0,
    bolts: int = 5,
    bolt_circle: float = 95.0,
    bolt_hole: float = 12.5,
    vent: float = 8.0,
    vanes: int = 30,
    vane_width: float = 6.0,
    hole_sets: int = 15,
    holes_per_set: int = 3,
    hole_diameter: float = 6.0,
) -> None:
    check_signs(locals(), "fillet", "bolts")
    kind = str(kind).lower()
    require(kind in KINDS, f'kind is "{kind}". Choose from: {", ".join(KINDS)}.')
    require(bore < diameter, "bore is past the rim. Make it smaller than diameter.")
    rim, hat = diameter / 2, hat_diameter / 2
    top = thickness + (vent if "vented" in kind else 0)
    rubbed = hat + fillet + 2  # where the pads' track starts
    if kind == "flat":
        disc = revolve([(bore / 2, 0), (rim, 0), (rim, top), (bore / 2, top)])
    else:
        require(
            bore / 2 + fillet < hat - wall and rubbed + 10 < rim,
            "the hat must lie between the bore and the rim. Change hat_diameter or wall.",
        )
        require(hat_height > wall + fillet, "the hat is too low for its wall and fillet. Raise hat_height.")
        low, crown = top - thickness / 2 if "vented" in kind else 0, top + hat_height
        disc = revolve(
            [
                (bore / 2, crown - wall),
                (hat - wall, crown - wall, fillet),
                (hat - wall, low),
                (rim, low),
                (rim, top),
                (hat, top, fillet),
                (hat, crown),
                (bore / 2, crown),
            ]
        )
    if "vented" in kind:
        require(
            vanes * (vane_width + 1) < 2 * np.pi * (rubbed + 2),
            "the vanes touch. Use fewer vanes, or reduce vane_width.",
        )
        require(vane_width < rim - rubbed - 5, "the vanes are wider than they are long. Reduce vane_width.")
        cheek = revolve([(rubbed, 0), (rim, 0), (rim, thickness / 2), (rubbed, thickness / 2)])
        disc = fuse(
            disc, cheek, *(_vane(rubbed + 2, rim - 2, vane_width, thickness / 2, vent, k / vanes) for k in range(vanes))
        )

    seat = rim if kind == "flat" else hat - wall - fillet
    require(
        not bolts
        or (
            bore + 2 < bolt_circle - bolt_hole
            and bolt_circle + bolt_hole < 2 * seat - 2
            and bolts * (bolt_hole + 1) < 3 * bolt_circle
        ),
        "the bolt holes do not fit round the bore. Change bolt_circle, bolt_hole or bolts.",
    )
    holes = [(x, y, bolt_hole) for x, y in around(bolts, bolt_circle / 2)]
    if "drilled" in kind:
        pitch = (rim - rubbed) / (holes_per_set + 1)
        require(
            hole_diameter + 1 < min(pitch, 2 * np.pi * rubbed / hole_sets),
            "the drilled holes touch. Use fewer, or reduce hole_diameter.",
        )
        require(
            "vented" not in kind
            or (vanes % hole_sets == 0 and hole_diameter + vane_width + 1 < 2 * np.pi * (rubbed + pitch) / vanes),
            (
                "the drilled holes must fall between the vanes. Make vanes a multiple of hole_sets, or reduce "
                "hole_diameter."
            ),
        )
        for row in range(holes_per_set):
            first = 180 / vanes + 360 / vanes * (row % 2) if "vented" in kind else 5.0 * row
            holes += [(x, y, hole_diameter) for x, y in around(hole_sets, rubbed + (row + 1) * pitch, first)]
    bond(disc=cut(disc, *(occ.addCylinder(x, y, -1, 0, 0, top + hat_height + 2, size / 2) for x, y, size in holes)))

    name_faces("bore", lambda x, y, z: np.isclose(np.hypot(x, y), bore / 2))
    name_faces("rim", lambda x, y, z: np.isclose(np.hypot(x, y), rim))
    name_faces("friction_faces", lambda x, y, z: np.isclose(z, 0) | np.isclose(z, top))
    if bolts:
        name_faces("bolt_holes", lambda x, y, z: abs(np.hypot(x, y) - bolt_circle / 2) < 0.501 * bolt_hole)


def _vane(inner: float, outer: float, width: float, bottom: float, height: float, turn: float) -> int:
    vane = occ.addBox(inner, -width / 2, bottom, outer - inner, width, height)
    occ.rotate([(3, vane)], 0, 0, 0, 0, 0, 1, 2 * np.pi * turn)
    return vane


if __name__ == "__main__":
    main(build)
