"""For geometry scripts: checks on dimensions, named regions, fillets, and running alone.

A script defines `build(**parameters)`, which makes solids in the open Gmsh model. In the examples, `kit` is this
module and `occ` is `gmsh.model.occ`.
"""

import argparse
import inspect
import math
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.errors import InputError, spot
from femkit.base.gmsh_api import boundary, gmsh, occ, quiet, tags

__all__ = [
    "Where",
    "around",
    "bond",
    "check_signs",
    "cut",
    "fuse",
    "intersect",
    "main",
    "name_faces",
    "nose",
    "prism",
    "require",
    "revolve",
    "round_edges",
]

Where = Callable[[Any, Any, Any], Any]  # true for arrays x, y, z of the wanted points


def require(holds: bool, message: str) -> None:
    """Refuse impossible dimensions.

    Args:
        holds: What must be true.
        message: It names the parameters and says what to change.

    >>> kit.require(20 < 30, "bore is larger than diameter. Make it smaller.")
    """
    if not holds:
        raise InputError(message)


def around(count: int, radius: float, first: float = 0.0) -> list[tuple[float, float]]:
    """(x, y) of points spaced evenly on a circle.

    Args:
        count, radius: How many, and how far from z.
        first: The angle of the first, in degrees.

    >>> kit.around(4, 50)[0]
    (50.0, 0.0)
    """
    angles = [math.radians(first) + 2 * math.pi * index / count for index in range(count)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def revolve(corners: Sequence[Sequence[float]]) -> int:
    """Revolve a profile about z, and return the solid's tag.

    Args:
        corners: Each is (r, z), or (r, z, radius) to round it.

    >>> shoulder = kit.revolve([(0, 0), (15, 0), (15, 10), (10, 10, 2), (10, 40), (0, 40)])
    """
    section = _section(corners, lambda r, z: (r, 0, z), "rz")
    solid = next(tag for dim, tag in occ.revolve([(2, section)], 0, 0, 0, 0, 0, 1, 2 * math.pi) if dim == 3)
    occ.remove([(2, section)], recursive=True)
    return solid


def prism(corners: Sequence[Sequence[float]], axis: str, start: float, stop: float) -> int:
    """Extrude an outline along an axis, and return the solid's tag.

    Args:
        corners: Each has the other two coordinates in the order x, y, z, and then a radius if it is rounded.
        axis: "x", "y" or "z".
        start, stop: Where on that axis the solid begins and ends.

    >>> bar = kit.prism([(0, 0), (40, 0, 5), (40, 20, 5), (0, 20)], "z", 0, 8)
    """
    require(axis in ("x", "y", "z"), f'axis is "{axis}". Choose "x", "y" or "z".')
    along = "xyz".index(axis)
    section = _section(corners, lambda *at: np.insert(at, along, start), "xyz".replace(axis, ""))
    return next(tag for dim, tag in occ.extrude([(2, section)], *(stop - start) * np.eye(3)[along]) if dim == 3)


def nose(centre: Sequence[float], radius: float, before: Sequence[float], after: Sequence[float]) -> tuple[float, ...]:
    """The rounded corner of an outline that wraps a circle, as a lug wraps its hole.

    Args:
        centre, radius: The circle's.
        before, after: The corners on either side. The outline runs anticlockwise.

    >>> [round(each, 2) for each in kit.nose((0, 0), 5, (-5, -15), (-5, 15))]
    [6.25, 0.0, 5]
    """
    normals = []
    for corner, side in ((before, 1), (after, -1)):
        x, y = np.subtract(corner[:2], centre)
        require(math.hypot(x, y) > radius, f"the corner at {spot(corner[:2])} lies in the circle round {spot(centre)}.")
        angle = math.atan2(y, x) + side * math.acos(radius / math.hypot(x, y))
        normals.append((math.cos(angle), math.sin(angle)))
    require(np.linalg.det(normals) > 1e-3, f"the sides do not meet beyond {spot(centre)}. Widen the root.")
    return (*(np.linalg.solve(normals, [radius, radius]) + centre).tolist(), radius)


def _section(corners: Sequence[Sequence[float]], place: Callable[..., Any], names: str) -> int:
    """The flat face within the corners. `place` puts their two coordinates, which have these `names`, in space."""
    ring = [(corners[k - 1], corner, corners[(k + 1) % len(corners)]) for k, corner in enumerate(corners)]
    reaches = [_reach(*each) for each in ring]
    for k, (before, at, _) in enumerate(ring):
        tight = at if reaches[k] > reaches[k - 1] else before
        if len(tight) > 2 and reaches[k] + reaches[k - 1] >= math.dist(before[:2], at[:2]) - 1e-6:
            where = f"{names[0]} = {tight[0]:g}, {names[1]} = {tight[1]:g}"
            raise InputError(f"a radius of {tight[2]:g} does not fit the corner at {where}. Make it smaller.")
    ends, curves = [_corner(*each, place) for each in ring], []
    for (_, last, arc), (first, _, _) in zip(ends, ends[1:] + ends[:1]):
        curves += [*arc, occ.addLine(last, first)]
    return occ.addPlaneSurface([occ.addCurveLoop(curves)])


def _sides(before: Sequence[float], at: Sequence[float], after: Sequence[float]) -> tuple[Any, Any, float]:
    """The directions from a corner to its neighbours, and half the angle between them."""
    back, on = (np.subtract(other[:2], at[:2]) / math.dist(other[:2], at[:2]) for other in (before, after))
    return back, on, math.acos(np.clip(back @ on, -1, 1)) / 2


def _reach(before: Sequence[float], at: Sequence[float], after: Sequence[float]) -> float:
    """How much a corner's arc takes off each of its sides."""
    return at[2] / math.tan(_sides(before, at, after)[2]) if len(at) > 2 and at[2] else 0.0


def _corner(
    before: Sequence[float], at: Sequence[float], after: Sequence[float], place: Callable[..., Any]
) -> tuple[int, int, list[int]]:
    """The points where a profile's sides meet a corner, and the arc between them if it is rounded."""

    def point(offset: Any) -> int:
        return occ.addPoint(*place(*(np.array(at[:2], float) + offset)))

    if len(at) == 2 or at[2] == 0:
        tip = point(0)
        return tip, tip, []
    (back, on, half), reach = _sides(before, at, after), _reach(before, at, after)
    first, last = point(reach * back), point(reach * on)
    centre = point((back + on) / np.linalg.norm(back + on) * at[2] / math.sin(half))
    arc = occ.addCircleArc(first, centre, last)
    occ.remove([(0, centre)])
    return first, last, [arc]


def fuse(solid: int, *others: int) -> int:
    """Unite solids into one, and return its tag.

    Args:
        solid, others: Their tags.

    >>> tee = kit.fuse(occ.addBox(0, 0, 0, 30, 10, 10), occ.addBox(10, 0, 0, 10, 30, 10))
    """
    return _single(occ.fuse([(3, solid)], [(3, tag) for tag in others])[0])


def cut(solid: int, *tools: int) -> int:
    """Take some solids away from another, and return the tag of what is left.

    Args:
        solid, tools: Their tags.

    >>> plate = kit.cut(occ.addBox(-20, -20, 0, 40, 40, 5), occ.addCylinder(0, 0, 0, 0, 0, 5, 6))
    """
    return _single(occ.cut([(3, solid)], [(3, tag) for tag in tools])[0]) if tools else solid


def intersect(solid: int, other: int) -> int:
    """Keep what two solids have in common, and return its tag. It makes no re-entrant edge that they lack.

    Args:
        solid, other: Their tags.

    >>> dome = kit.intersect(occ.addSphere(0, 0, 0, 10), occ.addBox(-10, -10, 5, 20, 20, 10))
    """
    return _single(occ.intersect([(3, solid)], [(3, other)])[0])


def round_edges(solid: int, where: Where, radius: float) -> int:
    """Fillet some edges, and return the new solid's tag.

    Args:
        solid, radius: Its tag, and the fillet's radius.
        where: True for arrays x, y, z of the wanted points. An edge counts if it lies wholly there.

    >>> block = kit.round_edges(occ.addBox(0, 0, 0, 30, 20, 10), lambda x, y, z: z > 9, 2)
    """
    occ.synchronize()
    edges = sorted({edge for edge in boundary(2, boundary(3, [solid])) if _lies(edge, where)})
    require(bool(edges), "there is no edge to fillet at these dimensions.")
    try:
        return _single(occ.fillet([solid], edges, [radius]))
    except Exception:
        raise InputError(f"a fillet of {radius:g} does not fit. Make it smaller.") from None


def bond(**bodies: int | list[int]) -> None:
    """Join solids where they touch, and name them. Call it last, before naming faces.

    Args:
        bodies: For each name, a solid's tag or several.

    >>> kit.bond(lining=occ.addBox(0, 0, 0, 60, 30, 8), backplate=occ.addBox(0, 0, 8, 60, 30, 4))
    """
    solids = [(name, tag) for name, some in bodies.items() for tag in np.atleast_1d(some)]
    entities = [(3, int(tag)) for _, tag in solids]
    pieces = occ.fragment(entities, [])[1] if len(solids) > 1 else [entities]
    occ.synchronize()
    for name in bodies:
        own = [tag for (owner, _), found in zip(solids, pieces) if owner == name for tag in tags(found)]
        gmsh.model.addPhysicalGroup(3, own, name=name)


def name_faces(name: str, where: Where) -> None:
    """Make a region of some outer faces.

    Args:
        name: The region's.
        where: True for arrays x, y, z of the wanted points. A face counts if all its edges lie there.

    >>> kit.bond(block=occ.addBox(0, 0, 0, 30, 20, 10))
    >>> kit.name_faces("top", lambda x, y, z: z > 9)
    """
    skin = boundary(3, tags(gmsh.model.getEntities(3)), combined=True)
    faces = [face for face in skin if all(_lies(edge, where) for edge in boundary(2, [face]))]
    require(bool(faces), f'at these dimensions no face is left for the region "{name}".')
    gmsh.model.addPhysicalGroup(2, faces, name=name)


def _lies(edge: int, where: Where) -> bool:
    (start,), (stop,) = gmsh.model.getParametrizationBounds(1, edge)
    return bool(np.all(where(*gmsh.model.getValue(1, edge, np.linspace(start, stop, 7)).reshape(-1, 3).T)))


def _single(entities: list[tuple[int, int]]) -> int:
    require(len(entities) == 1, f"at these dimensions the part falls into {len(entities)} pieces.")
    return entities[0][1]


def check_signs(parameters: dict[str, Any], *may_be_zero: str) -> None:
    """Refuse negative sizes.

    Args:
        parameters: Hand it locals() on the first line of build.
        may_be_zero: The names of those that may.

    >>> kit.check_signs({"diameter": 20, "fillet": 0}, "fillet")
    """
    for name, value in parameters.items():
        if isinstance(value, int | float):
            least = "zero or more" if name in may_be_zero else "greater than zero"
            require(value > 0 or (value == 0 and name in may_be_zero), f"{name} is {value:g}. It must be {least}.")


def main(build: Callable[..., None]) -> None:
    """Run a script alone: an option for each parameter, and a STEP file out.

    Args:
        build: The script's function.

    >>> def build(radius=10.0):
    ...     kit.bond(ball=occ.addSphere(0, 0, 0, radius))
    >>> kit.main(build)  # under `if __name__ == "__main__":`
    Wrote ball.step
    """
    parser = argparse.ArgumentParser(description=sys.modules[build.__module__].__doc__)
    parser.add_argument("out", nargs="?", default=Path(sys.argv[0]).stem + ".step", help="the STEP file to write")
    for name, parameter in inspect.signature(build).parameters.items():
        parser.add_argument(
            f"--{name}", type=type(parameter.default), default=parameter.default, help="default: %(default)s"
        )
    parameters = vars(parser.parse_args())
    out = parameters.pop("out")
    gmsh.initialize()
    quiet()
    try:
        build(**parameters)
    except InputError as error:
        parser.exit(2, f"Error: {error}\n")
    gmsh.write(out)
    gmsh.finalize()
    print(f"Wrote {out}")
