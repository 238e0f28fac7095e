"""The pieces of a mesh that share no face with each other."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, components, norm
from femkit.mesh.core import Mesh
from femkit.mesh.pairing import paired, reaching
from femkit.mesh.raw import RawMesh

# These only choose what is named.
_NEAR = 0.02  # of a piece's extent: a wider gap is no slip of the CAD
_MOST_PIECES = 8


def with_pieces_named(raw: RawMesh, kept: Collection[str]) -> RawMesh:
    """Each loose piece of a body becomes a body, unless the body is among those `kept`.

    It is called as the smallest element set that holds it and no other piece, or else is numbered.
    """
    corners = raw.elements[:, :4]
    piece = components(len(raw.points), np.repeat(corners[:, 0], 3), corners[:, 1:].ravel())[corners[:, 0]]
    body, names = np.empty_like(raw.body), list[str]()
    for index, name in enumerate(raw.bodies):
        own = raw.body == index
        labels, firsts = np.unique(piece[own], return_index=True)
        pieces = [own] if name in kept else [own & (piece == label) for label in labels[np.argsort(firsts)]]
        for count, is_in in enumerate(pieces, 1):
            body[is_in] = len(names)
            taken = {*raw.bodies, *names}
            names.append(name if len(pieces) == 1 else _set_of(raw, is_in, own, taken) or f"{name}_{count}")
    return replace(raw, body=body, bodies=tuple(names))


def _set_of(raw: RawMesh, is_in: Array, is_in_its_body: Array, taken: set[str]) -> str | None:
    count = int(is_in.sum())
    fits = [name for name, own in raw.element_sets.items() if is_in[own].sum() == is_in_its_body[own].sum() == count]
    return min((name for name in fits if name not in taken), key=lambda name: len(raw.element_sets[name]), default=None)


def gaps_of(mesh: Mesh, pieces: Collection[int]) -> str:
    """Sentences on how near each of these lies to another piece, with the cure. Empty if none lies near."""
    gaps: dict[frozenset[int], float] = {}
    for piece in list(pieces)[:_MOST_PIECES]:
        if found := _nearest(mesh, piece):
            gaps.setdefault(frozenset({piece, found[0]}), found[1])
    if not gaps:
        return ""
    said = [
        f"a gap of {gap:.2g} mm between " + " and ".join(f'"{mesh.piece_name(piece)}"' for piece in sorted(pair))
        for pair, gap in gaps.items()
    ]
    if mesh.creases is None:
        return f" There is {', and '.join(said)}. Join them with [[contacts]], or mesh them as one."
    return (
        f" There is {', and '.join(said)}. To bond across it, set geometry.bond_gap = {1.5 * max(gaps.values()):.2g}."
    )


def _nearest(mesh: Mesh, piece: int) -> tuple[int, float] | None:
    """The piece that faces it across the least gap, and that gap. None if it is wide, or if they touch."""
    of_facets = mesh.piece[mesh.facet_element]
    own, others = (mesh.outer[is_in] for is_in in (of_facets[mesh.outer] == piece, of_facets[mesh.outer] != piece))
    reach = _NEAR * float(norm(np.ptp(mesh.points[mesh.facets[own, 0]], axis=0)))
    others = reaching(mesh, others, own, reach)
    if not len(others):
        return None
    pairing = paired(mesh, reaching(mesh, own, others, reach), others, reach)
    near = np.flatnonzero(np.abs(pairing.gaps) < reach)
    if not len(near):
        return None
    # Curved facets scatter about their true faces, so a low quantile is nearer to the truth than the least.
    chosen = near[np.argsort(pairing.gaps[near])[len(near) // 4]]
    gap = float(pairing.gaps[chosen])
    return (int(of_facets[pairing.far.facets[chosen]]), gap) if gap > 1e-7 * reach else None
