"""Each link's worst forces, and its checks against yield, buckling and fatigue."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array, across, norm
from femkit.base.assumptions import assume
from femkit.base.errors import InputError, blame
from femkit.base.requirement import Criterion
from femkit.corner.suspension.forces import Forces, member_forces
from femkit.corner.suspension.linkage import Pose
from femkit.corner.suspension.results import ARMS, MEMBERS, SLOPE, Cycles, LinkResult, Worst, link_of
from femkit.corner.suspension.settings import Link, RodEnd
from femkit.corner.suspension.tubes import Tube, Tubes
from femkit.model.threads import thread

# From the IIW's recommendations and Eurocode 3, as they are recalled. A class is the range of stress in MPa that lasts
# two million cycles. The slope is kept for small ranges too, and Miner's sum may reach a half.
_WELDED = {"steel": 40.0, "stainless steel": 40.0, "wrought aluminium": 14.0}
_THREAD = 50.0
_CYCLES, _MINER = 2e6, 0.5

# From AISC 360: a round tube whose diameter over its wall passes this share of E over yield can buckle locally.
_THIN_WALLED = 0.11

# From Eurocode 3's limit on a column's bow, which [static] takes too.
_BOW = 1e-3  # of the length

# From Eurocode 9: next to a weld, 6082-T6 keeps half of its yield strength.
_BESIDE_A_WELD = 2.0

# This only tells rounding from a true value, and lies far from both.
_ROUNDING = 1e-6  # N


@dataclass(frozen=True, eq=False)
class MemberLoad:
    tension: float
    shear: Array  # at a leg's pivot, in its wishbone's own axes
    at_the_joint: float  # the force in the wishbone's ball joint

    def minus(self, other: "MemberLoad") -> "MemberLoad":
        return MemberLoad(self.tension - other.tension, self.shear - other.shear, 0.0)


def member_loads(pose: Pose, forces: Forces) -> dict[str, MemberLoad]:
    found = {}
    for member, force in member_forces(pose, forces).items():
        line, arm = pose.line(*reversed(MEMBERS[member])), link_of(member)
        if arm in ARMS:
            shear, joint = across(force, line) @ pose.bodies[arm].rotation, norm(forces.on[arm][f"{arm}_outer"])
            found[member] = MemberLoad(float(force @ line), shear, float(joint))
        else:
            found[member] = MemberLoad(float(force @ line), np.zeros(3), 0.0)
    return found


def link_result(
    member: str, at_rest: Pose, loads: dict[str, MemberLoad], tubes: Tubes, blocks: Sequence[Cycles]
) -> LinkResult:
    """`loads` has those of each case."""
    inner, outer = MEMBERS[member]
    length = float(norm(at_rest.points[outer] - at_rest.points[inner]))
    found = LinkResult(
        length,
        _highest({case: load.tension for case, load in loads.items()}),
        _highest({case: -load.tension for case, load in loads.items()}),
        _highest({case: float(norm(load.shear)) * length * units.TO_NM for case, load in loads.items()}),
    )
    if not tubes.has(member):
        return found
    link, line = tubes.links[link_of(member)], at_rest.line(inner, outer)
    with blame(f"links.{link_of(member)}"):
        tube, material = Tube.of(link), link.material.properties()
        strength, modulus, end = material["yield_strength"], material["youngs_modulus"], link.rod_end
        _state_the_assumptions(link, tube, link_of(member), bool(blocks))
        return replace(
            found,
            stiffness_n_per_mm=float(1 / (line @ tubes.flexibility(at_rest, member) @ line)),
            mass_kg=tube.area * length * material["density"] * units.TO_KG if "density" in material.values else None,
            yield_factor=_least({case: _stress(tube, load, length) / strength for case, load in loads.items()}),
            buckling_factor=_least(
                {case: _bowing(tube, load, length, strength, modulus) for case, load in loads.items()}
            ),
            rod_end_factor=_least({case: _in_a_rod_end(end, load) for case, load in loads.items()}) if end else None,
            damage=_damage(link, length, loads, blocks) if blocks else None,
        )


def _highest(values: dict[str, float]) -> Worst | None:
    case = max(values, key=lambda case: values[case], default=None)
    return Worst(values[case], case) if case is not None and values[case] > _ROUNDING else None


def _least(used: dict[str, float]) -> Worst | None:
    """The factor, from the share of the strength that each case uses."""
    most = _highest(used)
    return most and Worst(1 / most.value, most.case)


def _stress(tube: Tube, load: MemberLoad, arm: float) -> float:
    return tube.stress(load.tension, float(norm(load.shear)) * arm)


def _bowing(tube: Tube, load: MemberLoad, length: float, strength: float, modulus: float) -> float:
    """One over the factor at which a pinned strut first yields, as its bow and its bending grow (Perry's formula)."""
    if load.tension >= 0:
        return 0.0
    of_euler = -load.tension * length**2 / (math.pi**2 * modulus * tube.second_moment)
    squash = tube.stress(load.tension, 0) / strength
    bending = tube.stress(0, (float(norm(load.shear)) - _BOW * load.tension) * length) / strength
    half = (squash + of_euler + bending) / 2
    return half + math.sqrt(half**2 - squash * of_euler)


def _shank(end: RodEnd) -> Tube:
    return Tube(thread(str(end.thread)).stress_diameter, 0)


def _in_a_rod_end(end: RodEnd, load: MemberLoad) -> float:
    """The share of its rating that is used, or of its shank's strength."""
    used = max(math.hypot(load.tension, norm(load.shear)), load.at_the_joint) / end.rating
    if end.overhang and end.yield_strength:
        return max(used, _stress(_shank(end), load, end.overhang) / end.yield_strength)
    return used


def _damage(link: Link, length: float, loads: dict[str, MemberLoad], blocks: Sequence[Cycles]) -> float:
    """At the tube's end or in a rod end's thread, by the nominal stress. The widest cycle of all comes once."""
    places = [(Tube.of(link), length, _fatigue_class(link))]
    if link.rod_end and link.rod_end.overhang:
        places.append((_shank(link.rod_end), link.rod_end.overhang, _THREAD))
    unloaded = MemberLoad(0.0, np.zeros(3), 0.0)
    ends = [[*(loads[case] for case in block.between), unloaded][:2] for block in blocks]
    damages = []
    for tube, arm, fatigue_class in places:
        ranges = [_stress(tube, one.minus(other), arm) for one, other in ends]
        widest = max(_stress(tube, one.minus(other), arm) for one, other in combinations(np.ravel(np.array(ends)), 2))
        total = sum(block.cycles * each**SLOPE for block, each in zip(blocks, ranges)) + widest**SLOPE
        damages.append(total / fatigue_class**SLOPE / _CYCLES / _MINER)
    return max(damages)


def _fatigue_class(link: Link) -> float:
    if found := link.fatigue_class or _WELDED.get(link.material.known_family or ""):
        return found
    raise InputError('a duty needs fatigue_class, or a material with a family. Add one, like fatigue_class = "40 MPa".')


def _state_the_assumptions(link: Link, tube: Tube, name: str, has_a_duty: bool) -> None:
    material = link.material.properties()
    link.material.warn_if_assumed([Criterion.LINKS])
    link.material.warn_if_typical([Criterion.LINKS])
    if material.is_aluminium and link.material.yield_strength is None:
        message = f'If link "{name}" is welded, it is far weaker than its table says. Give its yield_strength as built.'
        assume(message, [Criterion.LINKS], _BESIDE_A_WELD)
    if has_a_duty and link.fatigue_class is None:
        message = "The links' ends are taken to last as fillet welds do. Confirm that with fatigue_class."
        assume(message, [Criterion.LINK_FATIGUE], _BESIDE_A_WELD)
    slenderness = 2 * tube.diameter / (tube.diameter - tube.bore)
    if slenderness > _THIN_WALLED * material["youngs_modulus"] / material["yield_strength"]:
        cause = f'the wall of link "{name}" is so thin that it may buckle by itself'
        unproven = f"{cause}. Thicken it, or analyse the link as a part"
        assume(f"{cause.capitalize()}.", [Criterion.LINKS], unproven=unproven)
