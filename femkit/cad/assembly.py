"""The bodies and regions of Gmsh's model, by their names."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from femkit.base.gmsh_api import boundary, gmsh, tags


@dataclass(frozen=True)
class Assembly:
    bodies: dict[str, list[int]]  # name: volumes
    regions: dict[str, list[tuple[int, int]]]  # name: faces, curves and points

    @property
    def volumes(self) -> list[tuple[int, int]]:
        return [(3, tag) for volumes in self.bodies.values() for tag in volumes]

    @cached_property
    def creases(self) -> frozenset[tuple[int, int]]:
        """The pairs of faces that meet at over three degrees. A coarse mesh cannot tell these from small fillets."""
        found = set()
        for _, curve in gmsh.model.getEntities(1):
            (start,), (stop,) = gmsh.model.getParametrizationBounds(1, curve)
            along = start + np.array([0.2, 0.5, 0.8]) * (stop - start)
            normals = {
                int(face): gmsh.model.getNormal(face, gmsh.model.reparametrizeOnSurface(1, curve, along, face))
                for face in gmsh.model.getAdjacencies(1, curve)[0]
            }
            for one, other in combinations(sorted(normals), 2):
                if np.abs((normals[one] * normals[other]).reshape(-1, 3).sum(axis=1)).min() < np.cos(np.radians(3)):
                    found.add((one, other))
        return frozenset(found)


def faces_of(assembly: Assembly) -> list[int]:
    return sorted(set(boundary(3, tags(assembly.volumes))))
