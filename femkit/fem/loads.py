"""Loads as consistent nodal forces."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, norm, polar, unit
from femkit.base.assumptions import assume
from femkit.base.errors import Cost, InputError, blame, warn
from femkit.base.requirement import UNDER_LOAD
from femkit.cad.part import Part
from femkit.fem.assembly import Continuum
from femkit.fem.bores import PULLS, Bore, bores_among, contacts_on, facets_of, holes_among, through
from femkit.fem.patches import weighted, weights_on
from femkit.fem.rings import through_rings, under_a_ring
from femkit.fem.surfaces import nodal_forces
from femkit.fem.temperatures import Temperatures
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.faces import smooth_patches
from femkit.mesh.mirrors import whole_surface
from femkit.mesh.regions import Regions
from femkit.model.bearings import BearingLoad, ButtonLoad, FitPressure, JointLoad
from femkit.model.hot import ROOM
from femkit.model.loads import Load

# Which of the bores that a model pulls on get a pin: "all", or those whose joint the study has left "unstated".
Pins = Literal["all", "unstated"] | None

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_BY_FRICTION = 0.5  # of the force times the radius: a seat that is twisted by more has lost the brake's reaction


def is_pinned(pins: Pins, is_stated: bool) -> bool:
    """Whether a bore gets a pin in place of what the study gave it."""
    return pins == "all" or (pins == "unstated" and not is_stated)


@dataclass(frozen=True, eq=False)
class Pull:
    """A force or a support that pulls on bores, as no pin could."""

    words: str
    facets: Array
    is_stated: bool  # whether the study says that it does


@dataclass(frozen=True, eq=False)
class LoadCase:
    """The loads of one case, as forces on the nodes."""

    continuum: Continuum  # with the materials as they are at its temperatures
    forces: Array  # (node, 3), thermal expansion included
    temperatures: Temperatures | None
    temperature_rise: Array | None
    acceleration: Array | None
    tractions: list[tuple[Array, Array]]  # facets, and the values at their quadrature points
    sheared: list[Array]  # the facets of each load at whose edge the stress has no limit
    pulling: list[Pull]
    pressures: list[tuple[Array, float]]  # with their facets
    remote: list[tuple[Array, Array, Array]]  # facets, point and nodal forces of each force on an arm or through a pin
    torques: list[tuple[Array, Array, Array]]  # facets, axis and nodal forces of each


@dataclass(frozen=True, eq=False)
class _Traction:
    facets: Array
    surface: Surface
    values: Array
    fades: bool = False  # whether it is on a patch, and so has no sharp end


def load_case(continuum: Continuum, part: Part, loads: Sequence[Load], name: str, pins: Pins = None) -> LoadCase:
    """The `continuum` is the cold one."""
    mesh, temperature_rise, acceleration = continuum.mesh, None, None
    if temperatures := temperatures_of(mesh, part, loads, name):
        continuum = replace(continuum, materials=temperatures.materials(continuum.materials))
        temperature_rise = temperatures.rise(continuum.materials)
    on_faces: list[tuple[Load, _Traction]] = []
    on_bearings = [load for load in loads if name in load.case and isinstance(load, BearingLoad)]
    for index, load in enumerate(loads):
        if name not in load.case or load.is_thermal or isinstance(load, BearingLoad):
            continue
        with blame(f"loads.{index}"):
            if load.on is None:
                continuum.of_elements("density")  # so that a missing one is blamed on this load
                acceleration = _acceleration(mesh, load) + (0 if acceleration is None else acceleration)
            else:
                on_faces += [(load, each) for each in _tractions(mesh, part.regions, load)]
    typed = [(load, each) for load, each in on_faces if load.force and not isinstance(load, JointLoad)]
    _warn_of_torque_on_seats(mesh, [(load, each) for load, each in typed if not load.patch], name)
    pulled = {load: _pulled(mesh, each) for load, each in on_faces if load.force and not load.bearing}
    pulled = {load: holes for load, holes in pulled.items() if holes}
    pinned = [load for load, _ in on_faces if load.bearing]
    pinned += [load for load in pulled if is_pinned(pins, load.bearing is not None)]
    plain = [each for load, each in on_faces if load not in pinned]
    pressed, remote = _through_pins(mesh, [(load, each) for load, each in on_faces if load in pinned])
    if on_bearings:
        on_rings = [_Traction(*each) for each in through_rings(mesh, part.regions, on_bearings)]
        pressed += on_rings
        remote += _arms_of(mesh, on_bearings, on_rings)
    tractions = [(each.facets, each.values) for each in plain + pressed]
    forces = _forces(continuum, temperature_rise, acceleration, tractions)
    torques = []
    for load, each in on_faces:
        if load.line is not None:
            remote.append((each.facets, load.line, nodal_forces(each.surface, each.values, len(forces))))
        if load.torque and load.vector.any():
            torques.append((each.facets, unit(load.vector), nodal_forces(each.surface, each.values, len(forces))))
    return LoadCase(
        continuum,
        forces,
        temperatures,
        temperature_rise,
        acceleration,
        tractions,
        [each.facets for each in plain + pressed if not each.fades and each.surface.is_sheared_by(each.values)],
        [
            Pull(f'the force on "{" + ".join(load.on or ())}"', facets_of(holes), load.bearing is not None)
            for load, holes in pulled.items()
        ],
        [(each.facets, float(load.pressure)) for load, each in on_faces if load.pressure and not each.fades],
        remote,
        torques,
    )


def cubic_forces(case: LoadCase, cubic: Continuum, prolongation: csr_array) -> Array:
    """The same loads on the nodes of twenty-node elements, to which `prolongation` leads."""
    temperature_rise, acceleration = (
        None if each is None else prolongation @ each for each in (case.temperature_rise, case.acceleration)
    )
    return _forces(cubic, temperature_rise, acceleration, case.tractions)


def _forces(
    continuum: Continuum,
    temperature_rise: Array | None,
    acceleration: Array | None,
    tractions: list[tuple[Array, Array]],
) -> Array:
    forces = np.zeros_like(continuum.mesh.points)
    for facets, values in tractions:
        forces += nodal_forces(continuum.mesh.surface(facets), values, len(forces))
    if temperature_rise is not None:
        forces += continuum.expansion_forces(temperature_rise)
    if acceleration is not None:
        forces += continuum.inertia_forces(acceleration)
    return forces


def _through_pins(
    mesh: Mesh, on_bores: list[tuple[Load, _Traction]]
) -> tuple[list[_Traction], list[tuple[Array, Array, Array]]]:
    """The forces on one region share its pins, which press along their sum. Also what that adds to `remote`."""
    pressed, remote = [], []
    for names in dict.fromkeys(frozenset(load.on or ()) for load, _ in on_bores):
        first, *others = (each for load, each in on_bores if frozenset(load.on or ()) == names)
        all_round = sum((each.values for each in others), first.values)
        contacts = contacts_on(bores_among(mesh, first.facets), first.facets, all_round)
        if any(contact.is_missed for contact in contacts):
            raise InputError(
                f'loads: the bearing load points away from "{" + ".join(sorted(names))}". Choose the whole bore.'
            )
        pressed.append(replace(first, values=through(contacts, first.facets, all_round)))
        moved = nodal_forces(first.surface, pressed[-1].values - all_round, len(mesh.points))
        remote.append((first.facets, first.surface.centroid, moved))
    return pressed, remote


def _arms_of(mesh: Mesh, loads: list[BearingLoad], on_rings: list[_Traction]) -> list[tuple[Array, Array, Array]]:
    """For `remote`: the wheel is an arm that turns with the seats."""
    facets, count = np.unique(np.concatenate([each.facets for each in on_rings])), len(mesh.points)
    surface, places = mesh.surface(facets), [np.array(load.at) for load in loads]
    spread = [
        nodal_forces(surface, surface.spread(load.vector, np.zeros(3), at), count) for load, at in zip(loads, places)
    ]
    moved = sum(nodal_forces(each.surface, each.values, count) for each in on_rings) - np.sum(spread, axis=0)
    return [*((facets, *each) for each in zip(places, spread)), (facets, surface.centroid, moved)]


def _warn_of_torque_on_seats(mesh: Mesh, forces: list[tuple[Load, _Traction]], case: str) -> None:
    """A force at the road twists the seats that it is put on, unless the pads' force on the rotor is put there too."""
    for names in dict.fromkeys(load.on for load, _ in forces if load.line is not None and load.bearing is not False):
        own = [(load, each) for load, each in forces if set(load.on or ()) == set(names or ())]
        facets, surface = own[0][1].facets, own[0][1].surface
        bores = bores_among(mesh, facets)
        if len(bores) != 1 or bores[0].axis is None or len(bores[0].facets) < len(facets):
            continue
        are_seats = bores[0].is_hole and len(smooth_patches(mesh, facets)) > 1
        if not are_seats and not any(load.bearing for load, _ in own):
            continue
        force, moment = surface.resultant(np.sum([each.values for _, each in own], axis=0))
        torque, radius = abs(moment @ bores[0].axis), norm(bores[0].across(surface.points - bores[0].centre)).mean()
        if torque > _BY_FRICTION * radius * norm(force):
            assume(
                f'In case "{case}" the forces on "{" + ".join(names or ())}" twist it by {torque / 1000:.3g} N·m, '
                "which no bearing can carry. A brake's torque goes through the caliper's mounts, which are spared "
                "here. Add the pads' force on the mounts and its opposite on the seats, or use [placement].",
                UNDER_LOAD,
                case=case,
            )


def resultants_of(mesh: Mesh, regions: Regions, load: Load) -> list[tuple[Array, Array, Array, float]]:
    """Of a load on faces: their centroid, the force, the moment about it, and the sum of its parts' sizes."""
    if load.line is not None:  # its line is known without its bores, beside which a bearing has shoulders too
        load = load.model_copy(update={"bearing": None})
    return [
        (each.surface.centroid, *each.surface.resultant(each.values), float(each.surface.total(norm(each.values))))
        for each in _tractions(mesh, regions, load)
    ]


def _tractions(mesh: Mesh, regions: Regions, load: Load) -> list[_Traction]:
    assert load.on is not None
    if load.preload is not None:
        seats = [regions.outer_facets(mesh, [name]) for name in load.on]
        first, second = (whole_surface(mesh, facets) for facets in seats)
        squeeze = load.preload * unit(second.centroid - first.centroid)
        if squeeze @ first.total(first.normals) >= 0 or squeeze @ second.total(second.normals) <= 0:
            raise InputError("the two seats of a preload must face away from each other. Check the regions.")
        return [
            _Traction(seats[0], first, first.spread(squeeze, np.zeros(3))),
            _Traction(seats[1], second, second.spread(-squeeze, np.zeros(3))),
        ]
    facets = regions.outer_facets(mesh, load.on)
    surface = whole_surface(mesh, facets)
    if isinstance(load, FitPressure):
        weights = under_a_ring(surface, load.through, load.row)
    elif load.patch:
        weights = weights_on(mesh, facets, surface, load.patch)
    else:
        return [_Traction(facets, surface, _traction(mesh, facets, surface, load))]
    traction = weights[..., None] * _traction(mesh, facets, weighted(surface, weights), load)
    if isinstance(load, FitPressure):  # a ring is in balance, though the mesh does not follow its edges
        left = weighted(surface, weights).spread(*surface.resultant(traction), surface.centroid)
        traction -= weights[..., None] * left
    return [_Traction(facets, surface, traction, fades=True)]


def _traction(mesh: Mesh, facets: Array, surface: Surface, load: Load) -> Array:
    if load.pressure is not None:
        return -load.pressure * surface.normals
    if load.torque is not None:
        return surface.spread(np.zeros(3), load.vector)
    if load.is_polar:
        return np.array(load.force) / surface.area * polar(str(load.direction), surface.points, load.axis, load.at)
    if isinstance(load, ButtonLoad):
        return _on_buttons(mesh, facets, surface, load)
    if load.bearing:
        return _bearing(mesh, facets, surface, load)
    return surface.spread(load.vector, np.zeros(3), load.line)


def _on_buttons(mesh: Mesh, facets: Array, surface: Surface, load: ButtonLoad) -> Array:
    """Like buttons share a force and a torque so that the sum of their forces' squares is least."""
    holes, traction = holes_among(mesh, facets), np.zeros_like(surface.points)
    arms, axis = np.array([hole.centre for hole in holes]) - surface.centroid, np.asarray(holes[0].axis)
    ways = unit(np.cross(axis, arms))
    effects = np.column_stack([ways, np.cross(arms, ways) @ axis])
    wanted = np.append(load.vector, np.cross(load.at - surface.centroid, load.vector) @ axis)
    for hole, way, force in zip(holes, ways, np.linalg.lstsq(effects.T, wanted, rcond=1e-5)[0]):
        traction[np.searchsorted(facets, hole.facets)] = force * way / hole.surface.area
    # What the buttons cannot carry round the axis, such as the moment of the rotor's offset, is spread over them.
    whole = surface.resultant(surface.spread(load.vector, np.zeros(3), load.line))
    force, moment = np.subtract(whole, surface.resultant(traction))
    return traction + surface.spread(force, moment)


def _bearing(mesh: Mesh, facets: Array, surface: Surface, load: Load) -> Array:
    """A force through the middle of its bores, or through `at`, as yet spread all round them."""
    bores, force, at = bores_among(mesh, facets), load.vector, load.at
    if sum(len(bore.facets) for bore in bores) < len(facets):
        raise InputError("the region is not a cylinder. Choose a bore or a shaft for a bearing load.")
    has_thrust = any(norm(force - bore.across(force)) > 0.01 * norm(force) for bore in bores)
    if has_thrust and not isinstance(load, JointLoad):  # of which the placement's chapter says so
        warn(
            "A bearing load has a part along its axis, which is spread as shear. A shoulder would carry it.", Cost.NOTE
        )
    middle = sum(bore.centre * bore.surface.area for bore in bores) / surface.area
    return surface.spread(force, np.zeros(3), np.array(at or middle))


def _pulled(mesh: Mesh, traction: _Traction) -> list[Bore]:
    """The holes among the facets, if the traction pulls on them."""
    facets = traction.facets
    holes, forces = holes_among(mesh, facets), traction.values * traction.surface.areas[..., None]
    pull = sum(
        hole.pull(hole.surface.points.reshape(-1, 3), forces[np.searchsorted(facets, hole.facets)].reshape(-1, 3))
        for hole in holes
    )
    return holes if pull > PULLS * norm(forces).sum() else []


def _about_axis(mesh: Mesh, load: Load) -> tuple[Array, Array]:
    """Each node's distance along the load's axis, and its offset across it."""
    axis, arms = np.array(load.axis or (0, 0, 1)), mesh.points - (load.at or 0)
    along = arms @ axis
    return along, arms - along[:, None] * axis


def _acceleration(mesh: Mesh, load: Load) -> Array:
    if load.spin is not None:
        return load.spin**2 * _about_axis(mesh, load)[1]
    return np.broadcast_to(load.vector, mesh.points.shape)


def temperatures_of(mesh: Mesh, part: Part, loads: Sequence[Load], case: str) -> Temperatures | None:
    """Its loads' rises add up, from the ambient of a field among them or else from room temperature."""
    loads = [load for load in loads if case in load.case and load.is_thermal]
    fields = [part.hot_fields[load.temperatures] for load in loads if load.temperatures]
    ambient = fields[0].ambient if fields else ROOM
    rises = [field.at_nodes(mesh) - ambient for field in fields]
    for load in (load for load in loads if not load.temperatures):
        along, across = _about_axis(mesh, load)
        gradients = (load.axial_gradient or 0) * along + (load.radial_gradient or 0) * norm(across)
        rises.append((load.temperature_rise or 0) + gradients)
    return Temperatures(mesh, ambient + np.sum(rises, axis=0), ambient) if rises else None
