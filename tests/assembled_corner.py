"""One model of an upright, a hub, their balls and six links, to hold against the sum of their compliances.

It shares femkit's elements and Hertz's constant, and nothing of the corner's statics. Each ball is a spring between the
two seats where it stands, so that the rings follow the parts.
"""

import numpy as np
from corners import POINTS
from scipy.optimize import brentq, root
from scipy.sparse import block_diag, csr_array
from scipy.sparse.linalg import splu

from femkit.cad.part import Part
from femkit.fem.assembly import Continuum
from femkit.fem.bearing_pair import load_constant
from femkit.fem.surfaces import nodal_forces
from femkit.model.whole import Model

X, Y, Z = np.eye(3)
CENTRE, PADS = np.array(POINTS["wheel_centre"], float), np.array([-75.0, 590, 225])
ROWS = {"outer": 575, "inner": 545}
_GUESS = 3e3  # N/mm for each ball. It only makes the matrix regular, and is taken out again


class _Body:
    def __init__(self, keys, before):
        with Part(Model(**{key: keys[key] for key in ("geometry", "material", "mesh", "regions")})) as part:
            self.mesh, self.before = part.mesh(), before
            self.stiffness = Continuum(self.mesh, part.materials).stiffness()
            self.faces = {
                name: self.mesh.surface(part.regions.outer_facets(self.mesh, [name])) for name in keys["regions"]
            }

    def row(self, name, traction, size):
        """Its product with the displacement is the work of this traction."""
        found, own = np.zeros(size), nodal_forces(self.faces[name], traction, len(self.mesh.points)).ravel()
        found[self.before : self.before + len(own)] = own
        return found

    def force(self, name, force, at, size, moment=(0, 0, 0)):
        return self.row(name, self.faces[name].spread(force, np.array(moment), np.array(at, float)), size)

    def at_a_ball(self, name, angle, pitch, y, is_radial, size):
        """The mean motion of the face beside a ball: outward, or along y."""
        face = self.faces[name]
        arms = (face.points - CENTRE) * [1, 0, 1]
        outward = arms / np.linalg.norm(arms, axis=-1, keepdims=True)
        apart = np.arccos((outward @ [np.cos(angle), 0, np.sin(angle)]).clip(-1, 1))
        weights = (1 - apart / (2 * pitch)).clip(0) * (np.abs(face.points[..., 1] - y) < 5.01)
        way = np.array([np.cos(angle), 0, np.sin(angle)]) if is_radial else Y
        return self.row(name, weights[..., None] * way / face.total(weights), size)


def camber_and_toe(upright, hub, pair, links, rod_outer, forces):
    """In degrees, under each force at the tyre. `links` has each one's stiffness."""
    outer = _Body(upright, 0)
    inner = _Body(hub, outer.mesh.dofs)
    size, pitch = outer.mesh.dofs + inner.mesh.dofs, 2 * np.pi / pair.count
    springs, rows = [], []
    for start, stiffness in links.items():
        joint = {"tie_inner": "tie_outer", "rod_inner": "lower_outer"}.get(start, f"{start[:5]}_outer")
        end = rod_outer if start == "rod_inner" else POINTS[joint]
        way = np.subtract(POINTS[start], end) / np.linalg.norm(np.subtract(POINTS[start], end))
        springs.append(np.sqrt(stiffness) * outer.force(joint, way, end, size))
    springs.append(1e4 * (inner.force("rotor", Z, PADS, size) - outer.force("caliper", Z, PADS, size)))
    for row, y in ROWS.items():
        on_the_hub, lean = ("outer_shoulder", -1) if row == "outer" else ("seat", 1)
        for angle in pitch * np.arange(pair.count):
            ball = angle, pitch, y
            radial = inner.at_a_ball("seat", *ball, True, size) - outer.at_a_ball(f"{row}_seat", *ball, True, size)
            # A ring is rigid across its own section, so it moves along y as its shoulder does, scaled to the balls.
            along = [
                _at_the_pitch(body, name, ball, pair, size)
                for body, name in ((inner, on_the_hub), (outer, f"{row}_shoulder"))
            ]
            rows += [radial, lean * (along[0] - along[1])]
    springs, rows = csr_array(np.array(springs)), csr_array(np.array(rows))
    matrix = block_diag([outer.stiffness, inner.stiffness]) + _GUESS * rows.T @ rows
    solve = _with_springs(matrix, springs, outer, size)
    influence = solve(rows.T.toarray())
    turns = np.array([inner.force("wheel", 0 * X, CENTRE, size, moment) for moment in (-X, -Z)])
    flexibility = rows @ influence

    def balls(motions, shift):
        between = 0.05 * pair.diameter
        offsets = motions.reshape(-1, 2) + between * np.array([np.cos(pair.contact_angle), np.sin(pair.contact_angle)])
        offsets += [0, shift]
        lengths = np.linalg.norm(offsets, axis=1, keepdims=True)
        return (load_constant(pair) * (lengths - between).clip(0) ** 1.5 * offsets / lengths).ravel()

    def settled(free, shift):
        """The balls' forces beyond those of the guess."""
        found = root(lambda d: d - free + flexibility @ (balls(d, shift) - _GUESS * d), 0 * free, method="lm").x
        return balls(found, shift), balls(found, shift) - _GUESS * found

    none = np.zeros(rows.shape[0])
    shift = brentq(lambda each: settled(none, each)[0][1::2].sum() / 2 - pair.preload, 1e-4, 0.1, xtol=1e-6)
    assembled, found = -influence @ settled(none, shift)[1], []
    for force in forces:
        free = solve(inner.force("wheel", np.array(force, float), POINTS["contact_patch"], size)[:, None])[:, 0]
        found.append(np.degrees(turns @ (free - influence @ settled(rows @ free, shift)[1] - assembled)))
    return np.array(found)


def _at_the_pitch(body, name, ball, pair, size):
    """The motion along y of a ring at its balls: that of its face, and what its seat's tilt adds over the offset."""
    angle, pitch, y = ball
    own = body.at_a_ball(name, *ball, False, size)
    outward = np.array([np.cos(angle), 0, np.sin(angle)])
    rotation = np.zeros((len(body.mesh.points), 3))
    rotation[:, 1] = (body.mesh.points - CENTRE) @ outward
    radius = own[body.before : body.before + body.mesh.dofs] @ rotation.ravel()
    seat = "seat" if "seat" in body.faces else name.replace("shoulder", "seat")
    face = body.faces[seat]
    arms = (face.points - CENTRE) * [1, 0, 1]
    apart = np.arccos((arms @ outward / np.linalg.norm(arms, axis=-1)).clip(-1, 1))
    weights = (1 - apart / (2 * pitch)).clip(0) * (np.abs(face.points[..., 1] - y) < 5.01)
    along = face.points[..., 1] - face.total(weights * face.points[..., 1]) / face.total(weights)
    slope = body.row(seat, (weights * along)[..., None] * outward / face.total(weights * along**2), size)
    return own - (pair.pitch_diameter / 2 - radius) * slope


def _with_springs(matrix, springs, outer, size):
    """A solver. The links' rows are wide, so they are added by Woodbury's formula, and light supports taken out."""
    nodes = [np.argmax(outer.mesh.points @ way) for way in (X, -X, Z)] + [outer.mesh.dofs // 3]
    unknowns = (3 * np.array(nodes)[:, None] + np.arange(3)).ravel()
    held = csr_array((np.full(12, 1e2), (np.arange(12), unknowns)), shape=(12, size))
    factors = splu((matrix + held.T @ held).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
    wide, signs = np.vstack([springs.toarray(), held.toarray()]), np.repeat([1, -1], [springs.shape[0], 12])
    influence = factors.solve(wide.T)

    def solve(loads):
        free = factors.solve(loads)
        return free - influence @ np.linalg.solve(np.diag(signs) + wide @ influence, wide @ free)

    return solve
