"""Mending a STEP file before Open CASCADE reads it.

A ball seat is often exported as a degenerate torus: a circle revolved about an axis that cuts it. Open CASCADE revolves
the whole circle, and may then take the wrong piece for the face. Given only the arc on one side of the axis, it cannot.
"""

import itertools
import re

import numpy as np

from femkit.base.arrays import Array, frame, unit
from femkit.base.errors import InputError

_ENTITY = re.compile(r"#(\d+)\s*=\s*([A-Z][A-Z_0-9]*)\s*\(\s*'(?:[^']|'')*'\s*,([^;]*)\)\s*;")
_LABEL = r"\s*\(\s*'(?:[^']|'')*'\s*,\s*"
_TORUS = re.compile(rf"(DEGENERATE_)?TOROIDAL_SURFACE{_LABEL}#\d+\s*,([^,]+),([^,)]+)")
_FACE = re.compile(rf"((?:ADVANCED_FACE|FACE_SURFACE){_LABEL}\(([^)]*)\)\s*,\s*)(#\d+)")
_TO_A_VERTEX = {"FACE_BOUND", "FACE_OUTER_BOUND", "EDGE_LOOP", "ORIENTED_EDGE", "EDGE_CURVE", "VERTEX_POINT"}
_SEGMENTS = 4  # each under a quarter of the circle


Entities = dict[str, tuple[str, str]]  # by their names: the kind, and the arguments after the label


def with_tori_mended(text: str) -> tuple[str, int]:
    """The text, and how many faces were given new surfaces."""
    if "TOROIDAL_SURFACE" not in text or not any(
        0 < _real(major) < _real(minor) or kind for kind, major, minor in _TORUS.findall(text)
    ):
        return text, 0
    entities = {f"#{number}": (kind, "".join(rest.split())) for number, kind, rest in _ENTITY.findall(text)}
    numbers = itertools.count(max(map(int, re.findall(r"#(\d+)\s*=", text))) + 1)
    added: list[str] = []

    def add(entity: str) -> str:
        name = f"#{next(numbers)}"
        added.append(f"{name}={entity};\n")
        return name

    def mended(face: re.Match[str]) -> str:
        """Only the face moves to the new surface. Curves that are drawn in the old one's parameters stay with it."""
        try:
            sheet = _sheet(entities, face[3], face[2])
        except (ValueError, KeyError):
            raise InputError(f"the torus {face[3]} cannot be read. Remodel it as a revolved spline.") from None
        if sheet is None:
            return face[0]
        origin, axes, (poles, weights) = sheet
        points = [add(f"CARTESIAN_POINT('',{_listed(origin + pole @ axes)})") for pole in poles]
        through, along = add(f"CARTESIAN_POINT('',{_listed(origin)})"), add(f"DIRECTION('',{_listed(axes[2])})")
        curve, axis = add(_spline(points, weights)), add(f"AXIS1_PLACEMENT('',{through},{along})")
        return face[1] + add(f"SURFACE_OF_REVOLUTION('',{curve},{axis})")

    head, _, tail = _FACE.sub(mended, text).rpartition("ENDSEC")
    return f"{head}{''.join(added)}ENDSEC{tail}", sum("=SURFACE_OF_REV" in line for line in added)


def _real(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan


def _sheet(entities: Entities, surface: str, bounds: str) -> tuple[Array, Array, tuple[Array, Array]] | None:
    """The origin, the axes and the arc of a face that needs mending."""
    kind, rest = entities.get(surface, ("", ""))
    if not kind.endswith("TOROIDAL_SURFACE"):
        return None
    placement, first, second, *is_outer = rest.split(",")
    major, minor = float(first), float(second)
    if not abs(major) < minor or (major <= 0 and not is_outer):
        return None
    origin, axes = _placement(entities, placement)
    if is_outer:
        return origin, axes, _arc(abs(major) * (1 if is_outer == [".T."] else -1), minor)
    # A plain torus does not say which sheet it means. Only a face across the outer one's equator is misread.
    x, y, z = ((_vertices(entities, bounds) - origin) @ axes.T).T
    is_on_outer = np.abs(np.hypot(np.hypot(x, y) - major, z) - minor) < min(1e-3 * minor, major / 2)
    is_across = len(z) and z.min() < -1e-6 * minor and z.max() > 1e-6 * minor
    return (origin, axes, _arc(major, minor)) if is_across and is_on_outer.all() else None


def _vertices(entities: Entities, bounds: str) -> Array:
    points, todo, seen = [], re.findall(r"#\d+", bounds), set()
    while todo:
        kind, rest = entities.get(name := todo.pop(), ("", ""))
        if name not in seen and kind == "CARTESIAN_POINT":
            points.append(_vector(entities, name))
        elif name not in seen and kind in _TO_A_VERTEX:
            todo += re.findall(r"#\d+", rest)
        seen.add(name)
    return np.reshape(points, (-1, 3))


def _vector(entities: Entities, name: str) -> Array:
    return np.array(entities[name][1].strip("()").split(","), float)


def _placement(entities: Entities, name: str) -> tuple[Array, Array]:
    origin, along, across = entities[name][1].split(",")
    z = np.array([0.0, 0, 1]) if along == "$" else unit(_vector(entities, along))
    x = frame(z)[0] if across == "$" else unit(_vector(entities, across) - (_vector(entities, across) @ z) * z)
    return _vector(entities, origin), np.array([x, np.cross(z, x), z])


def _arc(centre: float, radius: float) -> tuple[Array, Array]:
    """The poles and weights of the arc from the axis up to the axis, round a centre at this distance from it."""
    angles = np.linspace(-1, 1, 2 * _SEGMENTS + 1) * np.arccos(-centre / radius)
    weights = np.where(np.arange(len(angles)) % 2, np.cos(angles[1] - angles[0]), 1)
    poles = np.column_stack([centre + radius * np.cos(angles) / weights, 0 * angles, radius * np.sin(angles) / weights])
    poles[[0, -1], 0] = 0
    return poles, weights


def _listed(values: Array) -> str:
    return "(" + ",".join(f"{value:.15E}" for value in values) + ")"


def _spline(points: list[str], weights: Array) -> str:
    repeats, knots = ",".join(["3", *"2" * (_SEGMENTS - 1), "3"]), _listed(np.arange(_SEGMENTS + 1.0))
    return (
        f"(BOUNDED_CURVE()B_SPLINE_CURVE(2,({','.join(points)}),.CIRCULAR_ARC.,.F.,.F.)"
        f"B_SPLINE_CURVE_WITH_KNOTS(({repeats}),{knots},.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()"
        f"RATIONAL_B_SPLINE_CURVE({_listed(weights)})REPRESENTATION_ITEM(''))"
    )
