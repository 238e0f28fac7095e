"""Which of a part's bodies touch, for `femkit inspect`."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from femkit.base.arrays import norm
from femkit.cad.gaps import facing, reach_between, true_gaps
from femkit.cad.part import Part
from femkit.mesh.core import Mesh
from femkit.mesh.parting import parted

_NEAR = 0.2  # of a contact's reach: bodies that are closer are listed with their gap
_TOGETHER = 1e-6  # of the part's extent


@dataclass(frozen=True)
class Touch:
    between: tuple[str, str]
    kind: str  # face, line, point, overlap or gap
    area_mm2: float  # of the faces that touch or overlap
    gap_mm: float  # the least; negative for an overlap


def touches(part: Part, mesh: Mesh) -> Iterator[Touch]:
    nodes = [np.unique(mesh.facets[mesh.facet_body == body, :3]) for body in range(len(mesh.bodies))]
    boxes = np.array([[mesh.points[own].min(axis=0), mesh.points[own].max(axis=0)] for own in nodes])
    bonds = [np.unique(mesh.facet_face[mesh.facet_bonded & (mesh.facet_body == body)]) for body in range(len(nodes))]
    extents = norm(boxes[:, 1] - boxes[:, 0])
    pairs = list(combinations(range(len(nodes)), 2))
    apart, together = parted(mesh, pairs) if pairs else mesh, _TOGETHER * mesh.extent
    for one, other in pairs:
        between = boxes[[one, other], 0].max(axis=0) - boxes[[one, other], 1].min(axis=0)
        if between.max() > 0.05 * extents[[one, other]].min():
            continue
        names, bond = (mesh.bodies[one], mesh.bodies[other]), np.intersect1d(bonds[one], bonds[other])
        if len(bond) and part.solid:
            own = mesh.facet_bonded & (mesh.facet_body == one) & np.isin(mesh.facet_face, bond)
            yield Touch(names, "face", mesh.surface(np.flatnonzero(own)).area, 0.0)
            continue
        near = _NEAR * reach_between(mesh, (one, other))
        pairing, shared = facing(apart, (one, other), near / _NEAR), len(np.intersect1d(nodes[one], nodes[other]))
        gaps = true_gaps(part, pairing) if len(pairing.weights) else np.zeros(0)
        area, least = float(pairing.areas @ (gaps < together)), float(gaps.min(initial=np.inf))
        if least < -10 * together:
            yield Touch(names, "overlap", area, least)
        elif np.isin(pairing.near.facets, pairing.near.facets[gaps >= together], invert=True).any():
            yield Touch(names, "face", area, 0.0)
        elif shared:
            yield Touch(names, "line" if shared > 1 else "point", 0.0, 0.0)
        elif least < near:
            yield Touch(names, "gap", 0.0, max(least, 0.0))
