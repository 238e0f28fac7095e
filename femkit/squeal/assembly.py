"""The reduced parts, joined: the disc between its two pads, and any caliper round them."""

from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.fem.free_motions import rigid_motions
from femkit.squeal.brake import Brake
from femkit.squeal.parts import Parts
from femkit.squeal.settings import Squeal
from femkit.squeal.sliding import Side

# This only tells rounding from a true value, and lies far from both.
_STEADYING = 1e-9  # of the highest eigenvalue: springs far too soft to matter, for a caliper that floats


def assembled(parts: Parts, settings: Squeal) -> Brake:
    pads, spans = settings.pads, parts.spans
    assert pads is not None
    values = np.concatenate([each.values for each in parts.components])
    ratios = [settings.damping_ratio, pads.damping_ratio, pads.damping_ratio]
    ratios += [settings.housing.damping_ratio] if settings.housing else []
    stiffness, advances = np.diag(values), np.zeros((2, len(values)))
    lining, backplates = np.zeros((2, *stiffness.shape))
    for side, (pad, span) in enumerate(zip(parts.corner.pads, spans[1:])):
        advances[side, span] = pad.pushed @ pad.shapes.shapes
        lining[span, span] = pad.shapes.projected(pad.of_the_lining)
        backplates[span, span] = pad.shapes.projected(pad.of_the_backplate)
        if parts.corner.caliper:
            _join_to_the_caliper(parts, side, stiffness, advances[side])
    # In a steady state each piston has moved up, so the springs behind a pad resist only its tilting and bending.
    following = -pads.caliper_stiffness * advances.T @ advances + _STEADYING * parts.highest * np.diag(values == 0)
    brake = Brake(
        settings,
        [name for each in parts.components for name in each.names],
        stiffness,
        2 * np.repeat(ratios, [len(each.values) for each in parts.components]) * np.sqrt(values),
        lining,
        backplates,
        pads.shim_loss_factor,
        [_side(parts, side, settings.sense) for side in (0, 1)],
        following,
        advances.sum(axis=0),
        parts.highest,
    )
    return _stressed(brake, parts) if settings.pressure == "sliding" else brake


def _side(parts: Parts, side: int, sense: int) -> Side:
    contact, pad, spans = parts.contacts[side], parts.corner.pads[side], parts.spans
    closing, slip, drift = (
        np.hstack([on_disc @ parts.disc.shapes, -(on_pad @ pad.shapes.shapes)])
        for on_disc, on_pad in zip(contact.on_disc, pad.face.along)
    )
    return Side(np.r_[spans[0], spans[1 + side]], closing, sense * slip, drift, contact.areas, pad.face.radii)


def _join_to_the_caliper(parts: Parts, side: int, stiffness: Array, advance: Array) -> None:
    """The pad's own stiffness has its springs ending on the ground. This adds what their ends' motion makes of that."""
    caliper, pad, contact = parts.corner.caliper, parts.corner.pads[side], parts.contacts[side]
    assert caliper is not None
    own, its = parts.spans[1 + side], parts.spans[3]
    for name, seat in caliper.seats[side].items():
        placed = contact.origin + pad.mesh.points @ contact.axes
        carried = (contact.axes @ rigid_motions(placed, seat.centre, 1)).reshape(-1, 6)  # in the pad's own axes
        forces, moves = pad.springs[name] @ carried, seat.rows @ caliper.shapes.shapes
        across = pad.shapes.shapes.T @ forces @ moves
        stiffness[own, its] -= across
        stiffness[its, own] -= across.T
        stiffness[its, its] += moves.T @ (carried.T @ forces) @ moves
        if name == "pushes":
            advance[its] = -(pad.pushed @ carried) @ moves


def _stressed(brake: Brake, parts: Parts) -> Brake:
    """The stress is taken in proportion to the preload, and as linear in friction between none and the brake's own."""
    settings = brake.settings
    if "disc rigid" in parts.disc.names:
        raise InputError('squeal.pressure: "sliding" needs a disc that is held against the torque. Add [[supports]].')
    if settings.pads and settings.pads.abutment_stiffness == 0:
        raise InputError("squeal.pads.abutment_stiffness: a sliding pad must be held. Give more than zero.")
    friction, preload = settings.friction or 0.1, settings.preload or 1.0
    clamped, dragged = (
        block_diag(*(each.stress_stiffness(amounts[span]) for each, span in zip(parts.components, parts.spans)))
        for amounts in (brake.state(0).amounts, brake.state(friction).amounts)
    )
    return replace(brake, of_clamping=clamped / preload, of_drag=(dragged - clamped) / (friction * preload))
