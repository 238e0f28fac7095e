"""What is drawn for each support and each load, and whether the supports hold the part."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.linalg import null_space

from femkit.base import units
from femkit.base.arrays import Array, as_vector, norm, unit
from femkit.base.errors import InputError, blame
from femkit.fem.free_motions import free_motions, locked_joints, refuse_free
from femkit.fem.loads import resultants_of
from femkit.fem.supports import BoundaryCondition, boundary_conditions
from femkit.mesh.core import Mesh
from femkit.mesh.mirrors import planes_of
from femkit.mesh.regions import Regions
from femkit.model.loads import Load
from femkit.model.whole import Model
from femkit.report.tables import number

Symbol = dict[str, Any]  # as symbols.js takes it
_NOTHING = 1e-3  # of a load's own size: a smaller resultant is not drawn


def with_its_planes(mesh: Mesh, regions: Regions, model: Model) -> Mesh:
    mirrors = {each.name: regions.outer_facets(mesh, each.on) for each in model.supports if each.type == "symmetry"}
    return replace(mesh, planes=planes_of(mesh, mirrors)) if mirrors else mesh


def of_supports(mesh: Mesh, regions: Regions, model: Model) -> tuple[list[Symbol], list[BoundaryCondition]]:
    conditions = boundary_conditions(mesh, regions, model.supports)
    return [_of_a_support(each) for each in conditions], conditions


def _of_a_support(condition: BoundaryCondition) -> Symbol:
    support = condition.support
    if condition.resultants is not None:
        rows = condition.resultants
        along, about = (unit(own[norm(own) > 1e-9]) for own in (rows[:, :3], rows[:, 3:]))
    else:
        is_even = support.type in ("fixed", "elastic") and not support.is_polar
        along = np.reshape(support.directions or np.eye(3), (-1, 3)) if is_even else _common(condition.directions)
        about = np.zeros((0, 3))
    return {
        "kind": "support",
        "at": as_vector(condition.centre),
        "along": along.tolist(),
        "about": about.tolist(),
        "is_a_joint": condition.resultants is not None,
        "text": f"{support.name}: {support.type}",
    }


def _common(directions: Array) -> Array:
    """The one direction in which all nodes are held, if there is one."""
    return directions[:1] if np.abs(directions @ directions[0]).min() > 0.99 else directions[:0]


def of_loads(mesh: Mesh, regions: Regions, model: Model) -> list[Symbol]:
    found = []
    for index, load in enumerate(model.loads):
        with blame(f"loads.{index}"):
            own = _on_faces(mesh, regions, load) if load.on else _on_the_whole(mesh, load)
        found += [symbol | {"kind": "load", "cases": load.case} for symbol in own]
    return found


def _on_faces(mesh: Mesh, regions: Regions, load: Load) -> list[Symbol]:
    """A force goes through its own point. Any other load goes through the nearest point on its line of action."""
    found = []
    for centroid, force, moment, whole in resultants_of(mesh, regions, load):
        has_force = norm(force) > _NOTHING * whole
        at = centroid + np.cross(force, moment) / (force @ force) if has_force else centroid
        at = at if load.line is None else load.line
        moment = moment - np.cross(at - centroid, force)
        has_moment = norm(moment) > _NOTHING * whole * mesh.extent
        sizes = [f"{number(float(norm(force)), 3)} N"] * bool(has_force)
        sizes += [f"{number(float(norm(moment)) * units.TO_NM, 3)} N·m"] * bool(has_moment)
        found.append(
            {
                "at": as_vector(at),
                "from": as_vector(centroid),
                "along": [as_vector(unit(force))] * bool(has_force),
                "about": [as_vector(unit(moment))] * bool(has_moment),
                "text": f"{_in_brief(load.on or ())}: {' and '.join(sizes) or 'no resultant'}",
            }
        )
    return found


def _in_brief(names: tuple[str, ...]) -> str:
    return " + ".join(names) if len(names) < 3 else f"{names[0]} + {len(names) - 1} more"


def _on_the_whole(mesh: Mesh, load: Load) -> list[Symbol]:
    middle = as_vector(mesh.volumes @ mesh.points[mesh.elements[:, :4]].mean(axis=1) / mesh.volumes.sum())
    if load.gravity is not None:
        text = f"{number(abs(load.gravity) / units.GRAVITY, 3)} g"
        return [{"at": middle, "along": [as_vector(unit(load.vector))], "about": [], "text": text}]
    if load.spin is not None:
        axis = as_vector(np.sign(load.spin) * np.array(load.axis))
        return [{"at": as_vector(load.at or (0, 0, 0)), "along": [], "about": [axis], "text": "spin"}]
    return []


def how_it_is_held(mesh: Mesh, conditions: list[BoundaryCondition], model: Model) -> list[tuple[str, str]]:
    """Each finding's mark and its words."""
    found = [("doubt", each.words) for each in locked_joints(mesh, conditions)]
    if not conditions and model.loads and all(load.is_thermal for load in model.loads):
        return found  # a free part that is only warmed is in balance
    try:
        refuse_free(mesh, _together(mesh, free_motions(mesh, conditions), model))
    except InputError as error:
        words = str(error).removeprefix("supports: ")
        return [("bad", words[0].upper() + words[1:]), *found]
    if model.contacts or model.bolts:
        return [("good", "The supports hold the part, if its contacts close. Only the run can show that."), *found]
    return found or [("good", "The supports hold the part.")]


def _together(mesh: Mesh, free: Array, model: Model) -> Array:
    """Those of the free motions in which bodies that are in contact move as one."""
    pairs = [[mesh.bodies.index(name) for name in each.between if name in mesh.bodies] for each in model.contacts]
    pieces = [np.unique(mesh.piece[np.isin(mesh.body, pair)]) for pair in pairs]
    if not pieces or not len(free):
        return free
    apart = np.hstack([(free[:, own] - free[:, own[:1]]).reshape(len(free), -1) for own in pieces])
    return np.einsum("km,kpc->mpc", null_space(apart.T, 1e-6), free) if apart.any() else free
