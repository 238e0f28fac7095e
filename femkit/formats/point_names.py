"""Which hard point a name stands for, as teams and their programs write it: "LCA front", "UBJ", "hpl_tierod_inner"."""

import re

from femkit.formats.cells import plain

_SHORT = {
    "ubj": "upper outer", "lbj": "lower outer", "bj": "outer", "obj": "outer", "ibj": "inner",
    "uca": "upper arm", "lca": "lower arm", "uwb": "upper arm", "lwb": "lower arm",
    "uaa": "upper arm", "laa": "lower arm",
    "tro": "tie outer", "tri": "tie inner", "wc": "wheel centre", "cp": "contact", "tcp": "contact",
    "chas": "inner", "upri": "outer", "upp": "upper", "low": "lower", "top": "upper", "bottom": "lower",
    "fore": "front", "for": "front", "fwd": "front", "forward": "front", "leading": "front", "frt": "front",
    "aft": "rear", "back": "rear", "trailing": "rear", "rearward": "rear",
    "outboard": "outer", "out": "outer", "ob": "outer", "upright": "outer", "knuckle": "outer",
    "inboard": "inner", "in": "inner", "ib": "inner", "chassis": "inner", "body": "inner", "frame": "inner",
    "wishbone": "arm", "aarm": "arm", "wb": "arm", "center": "centre", "ctr": "centre",
    "tierod": "tie", "trackrod": "tie", "toe": "tie", "toelink": "tie", "toerod": "tie", "steering": "tie", "tr": "tie",
    "rack": "tie inner", "pushrod": "push", "pullrod": "push", "pull": "push", "prod": "push", "pr": "push",
    "shock": "damper", "strut": "damper", "coilover": "damper", "bellcrank": "rocker", "crank": "rocker",
    "balljoint": "outer", "contactpatch": "contact", "wheelcenter": "wheel centre", "wheelcentre": "wheel centre",
}  # fmt: skip
_OTHER_PARTS = {
    "arb", "roll", "antiroll", "ubar", "sway", "stabilizer", "stabiliser", "droplink", "drop", "bumpstop", "stop",
    "drive", "driveshaft", "halfshaft", "cg", "cog", "heave", "third", "3rd", "wheelbase", "caliper", "length",
}  # fmt: skip
_SIDES = {"right": True, "rh": True, "hpr": True, "left": False, "lh": False, "hpl": False}
_CORNERS = {"fl": "front left", "fr": "front right", "rl": "rear left", "rr": "rear right"}
_CORNERS |= {"lf": "front left", "rf": "front right", "lr": "rear left"}


def words_of(name: str) -> list[str]:
    without_units = re.sub(r"\[.*?\]|\((?:mm|in|m|cm)\)", " ", name)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z])", " ", without_units)  # as in "LCAFrontPivot"
    words = plain(spaced).replace("track rod", "tie").replace("ball joint", "joint").split()
    if words and words[0] in _CORNERS:
        words[:1] = _CORNERS[words[0]].split()
    return " ".join(_SHORT.get(word, word) for word in words).split()


def is_on_the_right(words: list[str]) -> bool:
    return any(_SIDES.get(word, False) for word in words)


def axle_named(words: list[str]) -> str | None:
    """The one that a heading names, if it names one alone."""
    named = {"front", "rear"} & set(words)
    return named.pop() if len(named) == 1 else None


def point_named(words: list[str]) -> tuple[str | None, str | None]:
    """The point, and its axle if the name has that too, as "rear LCA front" does."""
    ends = [word for word in words if word in ("front", "rear")]
    if len(ends) > 1:
        first = words.index(ends[0])
        return _point(set(words[:first] + words[first + 1 :])), ends[0]
    point = _point(set(words))
    if point is None and {"f", "r"} & set(words[1:]):  # as in LCA_F
        return _point({{"f": "front", "r": "rear"}.get(word, word) for word in words[1:]} | {words[0]}), None
    return point, ends[0] if ends and point and not point.endswith(ends[0]) else None


def _point(words: set[str]) -> str | None:
    if words & _OTHER_PARTS:
        return None
    if "contact" in words or {"tyre", "patch"} <= words or {"tire", "patch"} <= words:
        return "contact_patch"
    if "spindle" in words and "centre" not in words:
        return "spindle"
    if "centre" in words and words & {"wheel", "hub"}:
        return "wheel_centre"
    if "tie" in words:
        return _one_of(words, inner="tie_inner", outer="tie_outer") or ("tie_outer" if "arm" in words else None)
    if "push" in words:
        return "rod_inner" if "rocker" in words else _end("rod", words)
    for part in ("damper", "spring"):
        if part in words:
            return f"{part}_rocker" if "rocker" in words else _end(part, words)
    if "rocker" in words:
        if "axis" in words:
            return "rocker_pivot" if words & {"1", "1st", "first", "a"} else "rocker_axis"
        if "rod" in words:
            return "rod_inner"
        return "rocker_pivot" if words & {"pivot", "inner", "centre"} else None
    return _of_a_wishbone(words)


def _end(part: str, words: set[str]) -> str | None:
    """Of a rod, a damper or a spring. Where "lower" and "upper" turn out wrong, the points' places mend that."""
    if "inner" in words:
        return f"{part}_inner"
    if words & {"outer", "arm"}:
        return f"{part}_outer"
    return _one_of(words, lower=f"{part}_outer", upper=f"{part}_inner")


def _one_of(words: set[str], **points: str) -> str | None:
    found = [point for word, point in points.items() if word in words]
    return found[0] if len(found) == 1 else None


def _of_a_wishbone(words: set[str]) -> str | None:
    arm, leg = _one_of(words, lower="lower", upper="upper"), _one_of(words, front="front", rear="rear")
    if arm and ("outer" in words or ("joint" in words and "inner" not in words and not (leg and "arm" in words))):
        return f"{arm}_outer"
    return f"{arm}_{leg}" if arm and leg else None
