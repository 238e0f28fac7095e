"""One corner from a file of hard points, as a left one in millimetres, with x forward, y to the left and z up.

Programs and teams use every choice of axes, and seldom say which. So they are told from the points themselves. The
upper ball joint is above the lower one, a ball joint is outboard of its pivots, and a front pivot is ahead of a rear.
"""

import math
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array, norm, unit
from femkit.base.assumptions import assume
from femkit.base.errors import InputError, warn
from femkit.base.requirement import Criterion
from femkit.formats.point_tables import LOTUS, OPTIMUM_K, NamedPoint, PointTable, read_points

_WISHBONES = [f"{arm}_{end}" for arm in ("lower", "upper") for end in ("front", "rear", "outer")]
# The distances between the ball joints that tell a unit. Between those of inches and of millimetres it could be either
# inches or centimetres.
_UNITS = {"m": (0.06, 0.7), "in": (3, 10), "mm": (60, 700)}
_SAME = 0.5  # mm: two entries for one point may differ by so much


@dataclass(frozen=True, eq=False)
class CornerFile:
    points: dict[str, Array]
    description: str  # of how it was read
    camber: float = 0.0
    toe: float = 0.0
    tyre_radius: float | None = None
    rod_on: str | None = None
    unread: str = ""  # the end of a sentence on the names that were not known


def read_corner(path: Path, axle: str, length_unit: str | None, forward: str | None) -> CornerFile:
    table = read_points(path)
    if not table.points:
        raise InputError("it has no row with a name and three numbers. Give each point such a row, with x, y and z.")
    unknown = list(dict.fromkeys(each.name for each in table.points if each.point is None))
    unread = f", which has names that are not known: {', '.join(unknown[:12])}" if unknown else ""
    entries = _of_the_axle(table, axle)
    if missing := [name for name in _WISHBONES if name not in entries]:
        raise InputError(
            f"no {', '.join(missing)} was found for the {axle} axle{unread.replace(', which', '. It')}. Give each "
            'point a row with x, y, z and a name such as "lower front", "lower outer" or "tie rod inner".'
        )
    scale, unit_words = _scale(entries, length_unit)
    _require_one_place(entries, table, scale)
    raw = {name: own[0].values * (own[0].scale or scale) for name, own in entries.items()}
    axes = _axes(raw, forward, table.kind)
    points = _with_the_rod({name: axes @ point for name, point in raw.items()})
    settings = _settings_of(table, axle)
    camber, toe = _angles(points, settings, table)
    if table.kind == OPTIMUM_K:
        ahead, aside, up = (settings.get(f"{way} offset", 0) for way in ("longitudinal", "lateral", "vertical"))
        points["contact_patch"] = scale * np.array([axes[0].sum() * ahead, abs(settings["half track"]) + aside, up])
    rod_on = table.rod_on.get(axle) or table.rod_on.get(None)
    if rod_on not in (None, "lower", "upper", "upright"):
        raise InputError(f"it has {rod_on}, which femkit does not model. Its toe link must end on the chassis.")
    ways = ", ".join(f"{_name_of(row)} {way}" for row, way in zip(axes, ("forward", "outboard", "up")))
    words = f"{path.name} was read as {table.kind}, for the {axle} axle, in {unit_words}, with its {ways}."
    return CornerFile(points, words, camber, toe, _tyre_radius(settings, scale), rod_on, unread)


def _of_the_axle(table: PointTable, axle: str) -> dict[str, list[NamedPoint]]:
    """Those of the left side, if the file has both."""
    found: dict[str, list[NamedPoint]] = {}
    own = [each for each in table.points if each.point and each.axle in (axle, None)]
    has_a_left = any(each.point == "lower_outer" and not each.is_right for each in own)
    for each in own:
        if not (has_a_left and each.is_right):
            found.setdefault(str(each.point), []).append(each)
    return found


def _settings_of(table: PointTable, axle: str) -> dict[str, float]:
    """The axle's own win over those of no axle. A listing may give one rolling radius for both."""
    found = {}
    if table.kind == LOTUS:
        found = {name: value for (_, name), value in reversed(table.settings.items())}
    for wanted in (None, axle):
        found |= {name: value for (own, name), value in table.settings.items() if own == wanted}
    return found


def _require_one_place(entries: dict[str, list[NamedPoint]], table: PointTable, scale: float) -> None:
    """A mirror image may repeat a point. In a program's export, a third spring may reuse a name."""
    for point, (first, *others) in entries.items():
        for other in others if table.kind != OPTIMUM_K else ():
            one, two = (np.abs(each.values) * (each.scale or scale) for each in (first, other))
            if np.abs(one - two).max() > _SAME:
                raise InputError(
                    f'"{first.name}" in {first.place} and "{other.name}" in {other.place} are both taken for {point}, '
                    'but differ. Remove one, or put a heading "Front" or "Rear" over each axle\'s points.'
                )


def _scale(entries: dict[str, list[NamedPoint]], length_unit: str | None) -> tuple[float, str]:
    """The millimetres in the file's unit, and that in words."""
    lower, upper = entries["lower_outer"][0], entries["upper_outer"][0]
    given = units.convert(f"1 {length_unit}", units.LENGTH) if length_unit else None
    if lower.scale:
        if given and not math.isclose(given, lower.scale):
            raise InputError(
                f'it states a unit of {lower.scale:g} mm, and the study gives "{length_unit}". Remove unit.'
            )
        return lower.scale, {1: "mm", 10: "cm", 25.4: "in", 1000: "m"}.get(round(lower.scale, 6), f"{lower.scale:g} mm")
    if given:
        return given, str(length_unit)
    height = norm(upper.values - lower.values)
    for name, (least, most) in _UNITS.items():
        if least <= height < most:
            return units.convert(f"1 {name}", units.LENGTH), f"{name} (by the upright's size)"
    raise InputError(f'it states no unit, and ball joints that are {height:.3g} apart do not tell. Add unit = "in".')


def _axes(points: dict[str, Array], forward: str | None, kind: str) -> Array:
    """Rows: forward, outboard and up, in the file's axes."""
    front, rear, outer = (points[f"lower_{end}"] + points[f"upper_{end}"] for end in ("front", "rear", "outer"))
    ways = unit(np.array([front - rear, outer - (front + rear) / 2, points["upper_outer"] - points["lower_outer"]]))
    columns = list(max(permutations(range(3)), key=lambda order: np.abs(ways[range(3), order]).sum()))
    axes = np.eye(3)[columns] * np.sign(ways[range(3), columns])[:, None]
    if not (np.abs(ways[range(3), columns]) > 0.5).all():
        raise InputError("its wishbones point no clear way, so its axes cannot be told. Check their six points' names.")
    if forward and forward[-1] != _name_of(axes[0])[-1]:
        raise InputError(f'its pivots lie along {_name_of(axes[0])[-1]}, so forward cannot be "{forward}". Correct it.')
    if forward and forward != _name_of(axes[0]).lstrip("+"):
        axes[0] *= -1
        for arm in ("lower", "upper"):
            points[f"{arm}_front"], points[f"{arm}_rear"] = points[f"{arm}_rear"], points[f"{arm}_front"]
        warn(f'With forward = "{forward}", the pivots that the file calls front are the rear ones.')
    if kind == LOTUS and not forward and _name_of(axes[0]) != "-x":
        cause = "Lotus Shark's x runs rearward, but this listing's front pivots have the higher x"
        cure = 'Set forward = "x" if their names are right, or else "-x"'
        assume(f"{cause}. {cure}.", list(Criterion), unproven=f"{cause}. {cure}")
    return axes


def _name_of(axis: Array) -> str:
    return f"{'+' if axis.sum() > 0 else '-'}{'xyz'[np.abs(axis).argmax()]}"


def _with_the_rod(points: dict[str, Array]) -> dict[str, Array]:
    """With no pushrod, the spring or the damper is the strut. With one, that is on the rocker."""
    ends = {
        part: [points.pop(f"{part}_{end}") for end in ("rocker", "outer", "inner") if f"{part}_{end}" in points]
        for part in ("spring", "damper")
    }
    whole = [own for own in ends.values() if len(own) == 2]
    if len(whole) == 2 and norm(np.array(whole[0]) - whole[1]).max() > 10 * _SAME:
        warn("The spring and the damper have different points. The spring's were taken, with the force of both.")
    has_a_rod = "rod_outer" in points or "rod_inner" in points
    if whole and not has_a_rod:
        points["rod_outer"], points["rod_inner"] = whole[0]
    if "rod_outer" in points and "rod_inner" in points:  # a pullrod's "upper" end is its outer one
        both = points["rod_inner"], points["rod_outer"]
        points["rod_outer"], points["rod_inner"] = sorted(both, key=lambda end: _from_the_upright(points, end))
    if whole and has_a_rod and "rocker_pivot" in points:
        return points | dict(zip(("damper_rocker", "damper_chassis"), whole[0]))
    return {name: point for name, point in points.items() if not name.startswith("rocker")}


def _from_the_upright(points: dict[str, Array], end: Array) -> float:
    return min(float(norm(end - points[f"{arm}_outer"])) for arm in ("lower", "upper"))


def _angles(points: dict[str, Array], settings: dict[str, float], table: PointTable) -> tuple[float, float]:
    """Camber and toe. A spindle's point gives both, whatever signs the file uses."""
    spindle = points.pop("spindle", None)
    if spindle is not None and "wheel_centre" in points and norm(points["wheel_centre"] - spindle) > _SAME:
        axis = unit(points["wheel_centre"] - spindle)
        axis *= np.sign(axis[1])
        return -math.asin(axis[2]), math.atan2(axis[0], axis[1])
    given = (settings.get(f"static {name}", settings.get(name, 0)) for name in ("camber", "toe"))
    camber, toe = (math.radians(table.degrees * each) for each in given)
    if toe and table.kind != OPTIMUM_K:
        warn("The file's toe was taken to be positive inward. If it is not, set suspension.toe.")
    return camber, -toe if table.kind == OPTIMUM_K else toe  # its help file counts toe-out as positive


def _tyre_radius(settings: dict[str, float], scale: float) -> float | None:
    for name, value in settings.items():
        if name.endswith(("radius", "diameter")):
            return value * scale / (2 if name.endswith("diameter") else 1)
    return None
