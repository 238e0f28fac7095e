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

from femkit.base.errors import InputError
from femkit.base.gmsh_api import boundary, gmsh, occ, quiet, tags

__all__ = [
    "Where",
    "around",
    "bond",
    "check_signs",
    "cut",
    "fuse",
    "main",
    "name_faces",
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
    ends = [_corner(corners[k - 1], corner, corners[(k + 1) % len(corners)]) for k, corner in enumerate(corners)]
    curves = []
    for (_, last, arc), (first, _, _) in zip(ends, ends[1:] + ends[:1]):
        curves += [*arc, occ.addLine(last, first)]
    section = occ.addPlaneSurface([occ.addCurveLoop(curves)])
    solid = next(tag for dim, tag in occ.revolve([(2, section)], 0, 0, 0, 0, 0, 1, 2 * math.pi) if dim == 3)
    occ.remove([(2, section)], recursive=True)
    return solid


def _corner(before: Sequence[float], at: Sequence[float], after: Sequence[float]) -> tuple[int, int, list[int]]:
    """The points where a profile's sides meet a corner, and the arc between them if it is rounded."""

    def point(position: Any) -> int:
        return occ.addPoint(position[0], 0, position[1])

    if len(at) == 2 or at[2] == 0:
        tip = point(at)
        return tip, tip, []
    tip_at, sides = np.array(at[:2]), [np.subtract(other[:2], at[:2]) for other in (before, after)]
    back, on = (side / np.linalg.norm(side) for side in sides)
    half = math.acos(back @ on) / 2
    reach = at[2] / math.tan(half)
    require(
        reach < min(map(np.linalg.norm, sides)) - 1e-6,
        f"a radius of {at[2]:g} does not fit the corner at r = {at[0]:g}, z = {at[1]:g}. Make it smaller.",
    )
    first, last = point(tip_at + reach * back), point(tip_at + reach * on)
    centre = point(tip_at + (back + on) / np.linalg.norm(back + on) * at[2] / math.sin(half))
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
