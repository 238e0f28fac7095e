"""The disc of Ansys's brake squeal showcase, with dimensions measured from its published mesh."""

import gmsh
import numpy as np

from femkit.cad.kit import around, bond, cut, fuse, revolve

occ = gmsh.model.occ


def build():
    hat = revolve([(40, 65), (105, 65), (105, 0), (175, 0), (175, 10), (112.5, 10), (112.5, 75), (40, 75)])
    cheek = revolve([(125, 25), (175, 25), (175, 35), (125, 35)])
    vanes = [occ.addBox(100, -14.35, 10, 100, 28.7, 15) for _ in range(21)]
    for index, vane in enumerate(vanes):
        occ.rotate([(3, vane)], 0, 0, 0, 0, 0, 1, np.radians(4 + index * 360 / 21))
    ring = revolve([(125, 10), (175, 10), (175, 25), (125, 25)])
    vanes = [tag for _, tag in occ.intersect([(3, ring)], [(3, vane) for vane in vanes])[0]]
    bond(disc=cut(fuse(hat, cheek, *vanes), *(occ.addCylinder(x, y, 60, 0, 0, 20, 10) for x, y in around(5, 75, 90))))
