"""What one contact does under one load, on one mesh."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array, components, norm
from femkit.fem.bores import Bore, bores_among
from femkit.fem.free_motions import rigid_motions
from femkit.fem.mortar import Interface
from femkit.fem.supports import BoundaryCondition
from femkit.model.materials import Properties
from femkit.statics.solving.contact_state import ContactState

# This only tells rounding from a true value, and lies far from both.
_ROUNDING = 1e-6  # of all the contacts' forces: a node that would carry less at its pressure all over is open

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# A patch is resolved if the nodes on its rim carry less than this share of its force: a roller's then has three
# elements to each side. Between faces that fit each other the pressure fades gently, and a coarser patch will do.
_ON_THE_RIM, _IF_CONFORMING = 0.25, 0.6
_MINOR_PATCH = 0.01  # of the contact's force: a patch with less is let be
# Two contacts are alike if their areas within this share of their reach differ by less than the second share. That
# may make one's peak 5 % higher, which a force of under the third share outweighs.
_NEAR, _ALIKE, _LIGHTER = 0.3, 0.05, 0.85
_GIVES_WAY = 0.8  # of its grip
_SLIPS = 1e-3  # a rigid motion whose opening, squared, is under this share of it is one in which the joint can slip


@dataclass(frozen=True, eq=False)
class LoadedContact:
    """One contact in one state: its pressures, gaps and slips."""

    contact_state: ContactState
    index: int

    @property
    def interface(self) -> Interface:
        return self.contact_state.interfaces.contacts[self.index]

    @cached_property
    def forces(self) -> Array:
        return self.contact_state.contact_forces[self.contact_state.interfaces.contact_of == self.index]

    @cached_property
    def pressures(self) -> Array:
        found = self.forces[:, 0] / self.interface.areas
        rounding = (
            _ROUNDING * np.abs(self.contact_state.contact_forces).sum() + 0.01 * self.contact_state.force_tolerance
        )
        return np.where(found > rounding / self.interface.areas.sum(), found, 0)

    @cached_property
    def is_closed(self) -> Array:
        return self.pressures > 0

    @cached_property
    def is_stuck(self) -> Array:
        return self.is_closed & self.contact_state.is_stuck[self.contact_state.interfaces.contact_of == self.index]

    def state(self, conditions: list[BoundaryCondition]) -> str:
        """Faces that creep outward all round, as they do under a bolt, do not slide as a whole."""
        if not self.is_closed.any():
            return "open"
        if self.is_stuck.any() or (self.interface.contact.friction and self.grip_used(conditions, True) < _GIVES_WAY):
            return "stuck"
        return "slipping"

    @property
    def gaps(self) -> Array:
        gap_changes = self.contact_state.interfaces.at_contact_nodes(self.contact_state.moves, self.index)[:, 0]
        return np.maximum(self.interface.gaps + gap_changes, 0) * ~self.is_closed

    @property
    def slips(self) -> Array:
        """Of the slipping nodes, since the joint was assembled."""
        moves = self.contact_state.moves - (self.contact_state.assembled or self.contact_state).moves
        return norm(self.contact_state.interfaces.at_contact_nodes(moves, self.index)[:, 1:]) * (
            self.is_closed & ~self.is_stuck
        )

    @property
    def normal_force(self) -> float:
        return float(self.pressures @ self.interface.areas)

    def resultant(self, parts: tuple[int, int, int]) -> Array:
        """Of these parts of the nodes' forces, on the contact's second body."""
        is_far = self.interface.mesh.bodies[self.interface.bodies[1]] == self.interface.contact.between[1]
        total = self.interface.point_forces(self.forces * parts * self.is_closed[:, None]).sum(axis=0)
        return total if is_far else -total

    @cached_property
    def on_the_rim(self) -> Array:
        """The closed nodes that have an open neighbour."""
        return self.is_closed & (self.interface.neighbours @ ~self.is_closed > 0)

    def rise_at(self, contact_node: int) -> float:
        """How far its pressure stands above the mean round it."""
        near = self.interface.neighbours[[contact_node]].indices
        return max(
            float(self.pressures[contact_node] - np.average(self.pressures[near], weights=self.interface.areas[near])),
            0,
        )

    def coarseness(self, is_clear: Array) -> Array:
        """For each node, above 1 if its patch is too few elements wide. A rim that is not clear does not count."""
        first, second = self.interface.neighbours.nonzero()
        patch, forces = self._patches, self.forces[:, 0] * self.is_closed
        whole, rim = np.bincount(patch, forces), np.bincount(patch, forces * self.on_the_rim * is_clear)
        shares = np.divide(rim, whole, out=np.zeros(len(rim)), where=whole > _MINOR_PATCH * forces.sum())
        gaps, reach = self.interface.gaps, self.interface.reach
        is_curved = np.bincount(first, np.abs(gaps[first] - gaps[second]) > 1e-5 * reach, len(gaps)) > 0
        allowed = np.where(np.bincount(patch, is_curved) > 0, _ON_THE_RIM, _IF_CONFORMING)
        return np.maximum((shares / allowed)[patch], self._touch_unseen() / _ON_THE_RIM)

    def is_lighter_than(self, other: "LoadedContact", materials: list[Properties]) -> bool:
        """Whether it is a contact of the same shape and metals, whose peak is surely the lower.

        By Hertz, a peak falls at least as the cube root of the force, unless the force has moved to one end of a line.
        """
        mine, others = ([materials[body].values for body in each.interface.bodies] for each in (self, other))
        is_alike = (
            mine in (others, others[::-1]) and self.interface.contact.friction == other.interface.contact.friction
        )
        is_alike = is_alike and abs(self._near_area - other._near_area) < _ALIKE * other._near_area
        is_lighter = self.normal_force < _LIGHTER * other.normal_force
        return (
            is_alike and is_lighter and self.normal_force * other._length < _LIGHTER * other.normal_force * self._length
        )

    @cached_property
    def _near_area(self) -> float:
        """Where the faces nearly touch. It grows with their radius of curvature."""
        found = self.interface
        return float(found.pairing.areas @ (found.drawn < found.drawn.min() + _NEAR * found.reach))

    @cached_property
    def _length(self) -> float:
        """Over which its force is spread, as a standard deviation. For several patches, that of the most loaded."""
        if not self.is_closed.any():
            return np.inf
        forces = self.forces[:, 0] * self.is_closed
        own = self._patches == np.bincount(self._patches, forces).argmax()
        arms = self.interface.centres[own] - np.average(self.interface.centres[own], axis=0, weights=forces[own])
        return float(np.sqrt(np.linalg.eigvalsh(arms.T * forces[own] @ arms / forces[own].sum())[-1].clip(0)))

    @cached_property
    def _patches(self) -> Array:
        """For each node, the number of the patch of closed ones that it is in."""
        first, second = self.interface.neighbours.nonzero()
        both = self.is_closed[first] & self.is_closed[second]
        return components(len(self.is_closed), first[both], second[both])

    def _touch_unseen(self) -> Array:
        """Open nodes round which curved faces overlap somewhere, though their mean gap is still positive."""
        found = self.interface
        gap_changes = self.contact_state.interfaces.at_contact_nodes(self.contact_state.moves, self.index)[:, 0]
        overlaps = found.point_gaps + found.shapes @ gap_changes < -1e-6 * found.reach
        is_beside = self.is_closed
        for _ in range(4):  # beside a closed patch the gap is too curved for its means to show an overlap
            is_beside = found.neighbours @ is_beside > 0
        return (found.means @ overlaps > 0) & ~is_beside

    @cached_property
    def bore(self) -> Bore | None:
        """If it is a fit on one axis."""
        facets = np.unique(self.interface.pairing.near.facets)
        bores = [bore for bore in bores_among(self.interface.mesh, facets) if bore.axis is not None]
        return bores[0] if len(bores) == 1 else None

    def grip_used(self, conditions: list[BoundaryCondition], may_open: bool = False) -> float:
        """The share of the load under which the whole joint would slip, at the present pressure.

        It is the highest ratio, over the rigid motions in which it could slip, of the work that its friction now
        would do to the most that friction can do. Friction that only balances itself does none. With `may_open`,
        motions that press the faces together count too, as that of a taper does.
        """
        closed, bounds = self.is_closed, self.interface.contact.friction * self.forces[self.is_closed, 0]
        slips = self._ways_to_slip(conditions, may_open)[:, 1:]
        work = np.einsum("si,sim->m", self.forces[closed, 1:], slips)
        if norm(work) <= 1e-9 * bounds.sum():
            return 0.0
        weights = bounds
        for _ in range(40):  # iteratively reweighted least squares
            way = np.linalg.lstsq(np.einsum("s,sia,sib->ab", weights, slips, slips), work)[0]
            way /= norm(way)
            lengths = norm(slips @ way)
            weights = bounds / np.maximum(lengths, 1e-3 * lengths.max())
        return float(work @ way / (bounds @ lengths))

    def _ways_to_slip(self, conditions: list[BoundaryCondition], may_open: bool) -> Array:
        """(closed node, axis, motion). A plane of symmetry through both bodies allows only the motions in it."""
        found, mesh = self.interface, self.interface.mesh
        centre, size = found.centres.mean(axis=0), float(norm(np.ptp(found.pairing.near.points, axis=0)))
        motions = (found.axes @ rigid_motions(found.centres, centre, size))[self.is_closed]
        weighted = motions * np.sqrt(found.areas[self.is_closed] / found.areas[self.is_closed].sum())[:, None, None]
        barred = [np.zeros((0, 6)) if may_open else weighted[:, 0]]
        for condition in conditions:
            if condition.support.slides and np.isin(found.bodies, mesh.facet_body[condition.patch.facets]).all():
                own = np.isin(condition.nodes, found.nodes)
                barred.append(
                    np.einsum(
                        "ni,nim->nm",
                        condition.directions[own],
                        rigid_motions(mesh.points[condition.nodes[own]], centre, size),
                    )
                )
        sizes, axes = np.linalg.eigh(np.einsum("sia,sib->ab", weighted, weighted))
        scaled = axes[:, sizes > 1e-9] / np.sqrt(sizes[sizes > 1e-9])
        gap_changes = np.vstack(barred) @ scaled
        shares, mixes = np.linalg.eigh(gap_changes.T @ gap_changes)
        return motions @ scaled @ mixes[:, shares < _SLIPS]


def loaded_contacts(contact_state: ContactState | None) -> list[LoadedContact]:
    return (
        [LoadedContact(contact_state, index) for index in range(len(contact_state.interfaces.contacts))]
        if contact_state
        else []
    )
