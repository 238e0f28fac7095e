"""Smaller models cut from a disc that stands upright: its section, its plan and one sector.

Each replaces the solid in Gmsh's model.
"""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, Cost, InputError, warn
from femkit.base.gmsh_api import boundary, gmsh, nodes, occ, tags
from femkit.cad import meshing
from femkit.cad.assembly import Assembly, faces_of
from femkit.cad.bodies import bonded
from femkit.cad.messages import Sizing
from femkit.mesh.flat import FlatMesh
from femkit.mesh.raw import RawMesh

# Stress is singular in a sharp inside corner, and frequencies converge slowly unless the mesh is graded there.
_CORNER_GRADING = 12


def _reach() -> float:
    return float(2 * np.abs(gmsh.model.getBoundingBox(-1, -1)).max())


def _keep_only(entities: list[tuple[int, int]]) -> None:
    for dimension in (3, 2, 1, 0):
        if dimension >= entities[0][0]:
            occ.remove([entity for entity in occ.getEntities(dimension) if entity not in entities], recursive=True)
    occ.synchronize()


def _samples(curve: int, count: int = 25) -> Array:
    (start,), (stop,) = gmsh.model.getParametrizationBounds(1, curve)
    return gmsh.model.getValue(1, curve, np.linspace(start, stop, count)).reshape(-1, 3)


def _flat_mesh(sizing: Sizing, body_of: dict[int, int]) -> FlatMesh:
    meshing.generate(2, sizing)
    points, row = nodes()
    triangles = {face: row[meshing.cells(2, face)] for face in body_of}
    edges = {curve: row[meshing.cells(1, curve)] for curve in sorted(set(boundary(2, list(body_of))))}
    cell = np.repeat(list(triangles), [len(block) for block in triangles.values()])
    curve = np.repeat(list(edges), [len(block) for block in edges.values()])
    used, all_triangles = np.unique(np.concatenate(list(triangles.values())), return_inverse=True)
    all_edges = np.searchsorted(used, np.concatenate(list(edges.values())))
    body = np.array([body_of[face] for face in cell])
    return FlatMesh(points[used, :2], all_triangles.reshape(-1, 6), cell, body, all_edges, curve)


class SectionCut:
    """The cut through a solid of revolution, as (r, z)."""

    def __init__(self, assembly: Assembly) -> None:
        reach = _reach()
        self.body_of: dict[int, int] = {}
        for index, volumes in enumerate(assembly.bodies.values()):
            sheet = [(2, occ.addRectangle(0, -reach, 0, reach, 2 * reach))]
            occ.rotate(sheet, 0, 0, 0, 1, 0, 0, np.pi / 2)
            occ.rotate(sheet, 0, 0, 0, 0, 0, 1, 0.7)  # clear of the seams of revolved faces
            found = occ.copy(occ.intersect(sheet, [(3, tag) for tag in volumes], removeTool=False)[0])
            occ.rotate(found, 0, 0, 0, 0, 0, 1, -0.7)
            occ.rotate(found, 0, 0, 0, 1, 0, 0, -np.pi / 2)
            self.body_of |= dict.fromkeys(tags(found), index)
        faces = [(2, tag) for tag in self.body_of]
        _keep_only(faces)
        if len(faces) > 1:
            became = occ.fragment(faces, [])[1]
            self.body_of = {tag: self.body_of[old] for (_, old), new in zip(faces, became) for tag in tags(new)}
            occ.synchronize()

    def mesh(self, sizing: Sizing, fine_curves: dict[int, float]) -> FlatMesh:
        """`fine_curves` gives the size along some curves. Inside corners are graded."""
        corners = [tag for tag in tags(gmsh.model.getEntities(0)) if self._is_inside_corner(tag)]
        graded = [("PointsList", corners, sizing.size / _CORNER_GRADING)] if corners else []
        graded += [("CurvesList", [curve], size) for curve, size in fine_curves.items()]
        return _flat_mesh(replace(sizing, graded=graded), self.body_of)

    def _is_inside_corner(self, point: int) -> bool:
        centre = gmsh.model.getValue(0, point, [])
        step = 0.05 * min(occ.getMass(1, curve) for curve in gmsh.model.getAdjacencies(0, point)[0])
        angles = np.linspace(0, 2 * np.pi, 16, endpoint=False) + 0.1
        ring = centre + step * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
        return sum(gmsh.model.isInside(2, face, ring.ravel()) for face in self.body_of) > 8


class PlanCut:
    """The disc seen along its axis, in cells of one thickness each."""

    def __init__(self, assembly: Assembly) -> None:
        reach, outlines, seen = _reach(), [], set()
        for curve in sorted(set(boundary(2, faces_of(assembly)))):
            points = _samples(curve)
            centre = np.round(occ.getCenterOfMass(1, curve)[:2], 5)
            key = (*centre, round(occ.getMass(1, curve), 5))
            if np.ptp(points[:, 2]) < 1e-6 * reach and key[2] > 0 and key not in seen:
                seen.add(key)
                outlines += occ.copy([(1, curve)])
                occ.translate(outlines[-1:], 0, 0, -points[0, 2])
        sheet = occ.addRectangle(-reach, -reach, 0, 2 * reach, 2 * reach)
        cells = tags(occ.fragment([(2, sheet)], outlines)[1][0])
        occ.synchronize()
        self.body_of, self.levels = {}, {}
        for cell, points in {cell: self._inner_points(cell) for cell in cells}.items():
            layers = [self._layer(assembly, x, y, reach) for x, y in points]
            solid = np.array([layer for layer in layers if layer])
            if len(solid):
                self.body_of[cell], self.levels[cell] = int(solid[0, 0]), solid[:, 1:].mean(axis=0)
                if len(solid) < len(layers) or np.ptp(solid[:, 2] - solid[:, 1]) > 0.05 * np.ptp(solid[:, 1:]):
                    warn("The plate model gives sloping and rounded parts of the disc their mean thickness.", Cost.NOTE)
        _keep_only([(2, cell) for cell in self.body_of])

    def mesh(self, sizing: Sizing) -> FlatMesh:
        flat = _flat_mesh(sizing, self.body_of)
        return replace(flat, levels=np.array([self.levels[cell] for cell in flat.cell]))

    def _inner_points(self, cell: int) -> Array:
        """Three points on a line across the cell, from its longest edge inward."""
        edge = max(boundary(2, [cell]), key=lambda curve: occ.getMass(1, curve))
        before, start, after = _samples(edge, 2001)[702:705]
        across = np.cross(after - before, [0, 0, 1]) / norm(after - before)
        width = occ.getMass(2, cell) / sum(occ.getMass(1, curve) for curve in boundary(2, [cell]))
        for depth in width * 0.5 ** np.arange(12):
            for sign in (1, -1):
                points = start + sign * depth * np.array([[1 / 3], [1], [5 / 3]]) * across
                if gmsh.model.isInside(2, cell, points.ravel()) == 3:
                    return points[:, :2]
        raise AnalysisError('the plan of this part has a sliver. Use model = "solid".')

    def _layer(self, assembly: Assembly, x: float, y: float, reach: float) -> tuple[int, float, float] | None:
        """The body, underside and top of the material on a line along the axis."""
        spans = []
        for index, volumes in enumerate(assembly.bodies.values()):
            line = occ.addLine(occ.addPoint(x, y, -reach), occ.addPoint(x, y, reach))
            pieces = occ.intersect([(1, line)], [(3, tag) for tag in volumes], removeTool=False)[0]
            spans += [(index, box[2], box[5]) for box in (occ.getBoundingBox(*piece) for piece in pieces)]
            occ.remove(pieces, recursive=True)
        if len(spans) > 1:
            raise InputError(
                "a plate has one layer, but this part has more (vents, an undercut or stacked bodies). "
                'Use model = "auto".'
            )
        return spans[0] if spans else None


class SectorCut:
    """One of `count` equal sectors, meshed alike on its two cut sides."""

    def __init__(self, assembly: Assembly, count: int) -> None:
        self.angle, reach = 2 * np.pi / count, _reach()
        self.start = self._clear_angle(assembly)
        bodies = {}
        for name, volumes in assembly.bodies.items():
            wedge = [(3, occ.addCylinder(0, 0, -reach, 0, 0, 2 * reach, reach, angle=self.angle))]
            occ.rotate(wedge, 0, 0, 0, 0, 0, 1, self.start)
            bodies[name] = tags(occ.intersect([(3, tag) for tag in volumes], wedge, removeObject=False)[0])
        self.assembly = Assembly(bodies, {})
        _keep_only(self.assembly.volumes)
        self.assembly = bonded(self.assembly) if len(self.assembly.volumes) > 1 else self.assembly
        self._pair_sides()

    def mesh(self, sizing: Sizing, attempt: int) -> RawMesh:
        meshing.generate(3, sizing, attempt)
        return meshing.extract(self.assembly)

    def _clear_angle(self, assembly: Assembly) -> float:
        """The angle farthest from every corner and every edge's end of sweep, so that the cuts leave no sliver."""
        angles = []
        for curve in set(boundary(2, faces_of(assembly))):
            points = _samples(curve)
            swept = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
            angles += [swept[0], swept[-1], swept.min(), swept.max()]
        marks = np.sort(np.mod(angles, self.angle))
        gaps = np.diff(marks, append=marks[0] + self.angle)
        return float(marks[gaps.argmax()] + gaps.max() / 2)

    def _pair_sides(self) -> None:
        def side(angle: float) -> dict[int, Array]:
            normal = np.array([-np.sin(angle), np.cos(angle), 0])
            centres = {face: np.array(occ.getCenterOfMass(2, face)) for face in faces_of(self.assembly)}
            return {
                face: centre
                for face, centre in centres.items()
                if gmsh.model.getType(2, face) == "Plane"
                and centre @ np.cross(normal, [0, 0, 1]) > 0
                and all(np.abs(_samples(curve, 3) @ normal).max() < 1e-5 for curve in boundary(2, [face]))
            }

        cos, sin = np.cos(self.angle), np.sin(self.angle)
        turn = np.array([[cos, -sin, 0, 0], [sin, cos, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
        first, second = side(self.start), side(self.start + self.angle)
        if not first or len(first) != len(second):
            raise AnalysisError("the two sides of its sector differ")
        twins = [min(second, key=lambda face: float(norm(second[face] - turn[:3, :3] @ at))) for at in first.values()]
        gmsh.model.mesh.setPeriodic(2, twins, list(first), turn.ravel())
        self.assembly.regions.update(first=[(2, face) for face in first], second=[(2, face) for face in twins])
