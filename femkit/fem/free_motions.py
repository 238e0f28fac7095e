"""The rigid motions that the supports leave free, and those that joints hold twice."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.linalg import null_space

from femkit.base.arrays import Array, norm, sum_at, unit
from femkit.base.errors import InputError, spot
from femkit.fem.supports import BoundaryCondition, fixed_directions
from femkit.mesh.core import Mesh
from femkit.mesh.pieces import gaps_of


def rigid_motions(points: Array, centre: Array, reach: float) -> Array:
    """(node, 3, 6): three unit translations, and three rotations that move a point at `reach` by one."""
    turns = np.cross(np.eye(3), ((points - centre) / reach)[:, None]).transpose(0, 2, 1)
    return np.concatenate([np.broadcast_to(np.eye(3), turns.shape), turns], axis=2)


def free_motions(mesh: Mesh, conditions: list[BoundaryCondition]) -> Array:
    """(motion, piece, 6): the rigid motions that the supports allow, about the middle of the mesh."""
    pieces = mesh.piece.max() + 1
    piece = piece_of_nodes(mesh)
    rows = [np.zeros((6 * pieces, pieces, 6))]
    for condition in conditions:
        # A row for each held direction, and for each joint: the work of its forces in each rigid motion.
        nodes, directions = (
            fixed_directions(mesh, condition.patch.nodes, condition.support)
            if condition.foundation
            else (condition.nodes, condition.directions)
        )
        motions = rigid_motions(mesh.points[nodes], _middle(mesh), mesh.extent)
        block = np.zeros((len(nodes), pieces, 6))
        block[np.arange(len(block)), piece[nodes]] = np.einsum("ni,nim->nm", directions, motions)
        rows.append(block / np.sqrt(max(len(block), 1)))
        nodes = condition.patch.nodes
        for forces in condition.rows.reshape(len(condition.rows), len(mesh.points), 3)[:, nodes]:
            work = np.einsum("ni,nim->nm", forces, rigid_motions(mesh.points[nodes], _middle(mesh), mesh.extent))
            rows.append(sum_at(piece[nodes], work, pieces)[None])
    _, strengths, motions = np.linalg.svd(np.concatenate(rows).reshape(-1, 6 * pieces), full_matrices=False)
    # Normals of a free-form frictionless face are only approximate, and seem to hold what they do not.
    rough = any(condition.support.holds_normal for condition in conditions)
    return motions[strengths < (1e-3 if rough else 1e-6)].reshape(-1, pieces, 6)


def at_nodes(mesh: Mesh, free: Array) -> Array:
    """(motion, node, 3): the displacements of some of `free_motions`."""
    return np.einsum(
        "nim,knm->kni", rigid_motions(mesh.points, _middle(mesh), mesh.extent), free[:, piece_of_nodes(mesh)]
    )


def piece_of_nodes(mesh: Mesh) -> Array:
    piece = np.zeros(len(mesh.points), int)
    piece[mesh.elements] = mesh.piece[:, None]
    return piece


def _middle(mesh: Mesh) -> Array:
    return (mesh.points.min(axis=0) + mesh.points.max(axis=0)) / 2


def refuse_free(mesh: Mesh, free: Array) -> None:
    """If there are any of these `free_motions`."""
    if len(free):
        piece = int(np.abs(free).sum(axis=(0, 2)).argmax())
        subject = "the part" if mesh.piece.max() == 0 else f'the loose piece "{mesh.piece_name(piece)}"'
        raise InputError(
            f"supports: {subject} can still move: {', '.join(_describe(mesh, free[:, piece]))}. "
            f"Add a support, or hold more directions.{gaps_of(mesh, [piece]) if mesh.piece.max() else ''}"
        )


def _describe(mesh: Mesh, motions: Array) -> list[str]:
    """Name the motions, after elimination has made each as plain as it can be."""
    rows, done = motions.copy(), 0
    for column in (3, 4, 5, 0, 1, 2):
        if done < len(rows) and np.abs(rows[done:, column]).max() > 1e-3:
            best = done + int(np.abs(rows[done:, column]).argmax())
            rows[[done, best]] = rows[[best, done]]
            pivot = rows[done] / rows[done, column]
            rows -= np.outer(rows[:, column], pivot)
            rows[done], done = pivot, done + 1
    slides, turns = [], []
    for slide, turn in zip(rows[:done, :3], rows[:done, 3:]):
        if norm(turn) < 1e-2:
            slides.append(f"translation along {_direction(slide)}")
        else:
            through = _middle(mesh) + mesh.extent * np.cross(turn, slide) / (turn @ turn)
            turns.append(f"rotation about {_direction(turn)} through {spot(through)}")
    return slides + turns


def _direction(vector: Array) -> str:
    along = np.abs(unit(vector))
    return "xyz"[along.argmax()] if along.max() > 0.9999 else spot(unit(vector))


@dataclass(frozen=True)
class Lock:
    """Joints that can load each other through the part, with no load on it. They are statically indeterminate."""

    words: str
    is_stated: bool  # whether each of their balls has its directions from the study


def locked_joints(mesh: Mesh, conditions: list[BoundaryCondition]) -> list[Lock]:
    """Of rigid balls and links. Clamps and pins hold more than is needed by their nature, as bolts do."""
    joints = [each for each in conditions if each.support.type in ("ball", "link")]
    joints = [each for each in joints if not (each.support.gives or each.support.is_polar)]
    pieces = piece_of_nodes(mesh)
    found: list[Lock] = []
    for piece in np.unique([pieces[each.patch.nodes[0]] for each in joints]):
        own = [each for each in joints if pieces[each.patch.nodes[0]] == piece]
        pairs = [lock for pair in combinations(own, 2) if (lock := _lock(mesh, list(pair)))]
        found += pairs[:1] or filter(None, [_lock(mesh, own)])
    return found


def _lock(mesh: Mesh, joints: list[BoundaryCondition]) -> Lock | None:
    rows = [_about_the_middle(mesh, each) for each in joints]
    balanced = null_space(np.vstack(rows).T, 1e-6)  # reactions whose sum is nothing
    if not balanced.size:
        return None
    shares = np.split(balanced, np.cumsum([len(own) for own in rows])[:-1])
    locked = [each for each, own in zip(joints, shares) if np.abs(own).max(initial=0) > 1e-6]
    if len(locked) < 2:
        return None
    force = shares[0][:, 0] @ rows[0][:, :3]
    is_a_line = len(joints) == 2 and balanced.shape[1] == 1 and norm(force) > 1e-6
    how = f"both hold along {_direction(force)}" if is_a_line else "they hold more than the part's six motions need"
    *others, last = (f'"{each.support.name}"' for each in locked)
    return Lock(
        f"The joints {', '.join(others)} and {last} lock each other: {how}. Real links give, so the part may be far "
        "more stressed than this shows. Let a ball hold fewer directions, or give the joints a stiffness.",
        all(each.support.type == "link" or each.support.directions is not None for each in locked),
    )


def _about_the_middle(mesh: Mesh, joint: BoundaryCondition) -> Array:
    """For each reaction that it can exert, the force and the moment."""
    forces, moments = np.hsplit(np.asarray(joint.resultants).reshape(-1, 6), 2)
    return unit(np.hstack([forces, (moments + np.cross(joint.centre - _middle(mesh), forces)) / mesh.extent]))
