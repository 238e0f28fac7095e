"""How much of its fatigue strength each node uses, from the histories' rough cycles.

This finds the hot spots, steers the mesh and is drawn. The life itself is counted at the hot spots.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from femkit.base.arrays import Array, norm, sum_at, unit
from femkit.fatigue.counting import Cycles, History, joined
from femkit.fatigue.curves import KNEE, Curve
from femkit.fatigue.duty import Duty
from femkit.fem.stress import Recovery, Stress
from femkit.fem.tensors import von_mises
from femkit.mesh.ordering import TET_EDGES
from femkit.mesh.shapes import TETRAHEDRA, TRIANGLES, evaluate
from femkit.model.hot import ROOM
from femkit.statics.peaks.field import Approximation, ScalarField
from femkit.statics.solving.solution import Solution
from femkit.statics.solving.sums import most_scatter, scatter_of_sums


@dataclass(frozen=True, eq=False)
class _RoughDamage:
    """Of one history, at each node."""

    amplitude: Array
    used: Array  # of the strength at the curve's knee, without the support of the gradient
    count: float
    scatter: Array  # as a share, as is the next
    cubic_change: Array  # by how much higher the mesh's own elements read than cubic ones


class Usage:
    """It is one where the wanted life is just reached, and grows as the stress does. Its nodes are the Recovery's."""

    def __init__(self, solution: Solution, duty: Duty, curves: dict[int, Curve], repeats: float) -> None:
        """`curves` has those of the bodies that are judged."""
        self.solution, self.duty, self.curves, self.recovery = solution, duty, curves, solution.recovery
        self.cases = [solution.cases[name] for name in duty.cases]
        self.stresses = np.array([case.best.stress.tensor for case in self.cases])  # (case, node, 6)
        self.rough, self.sources = joined([history.rough for history in duty.histories])
        self.temperatures = np.array([self._hottest_in(each) for each in duty.histories])  # (history, node)
        self._nodes = {body: np.flatnonzero(self.recovery.body == body) for body in curves}
        self.slopes, self._repeats = self._of_bodies(lambda curve, _: curve.slope), repeats
        self._damages = [self._rough_damage(each.rough, own) for each, own in zip(duty.histories, self.temperatures)]
        shares = np.array([each.count * each.used**self.slopes for each in self._damages]) + 1e-300
        shares /= shares.sum(axis=0)
        self._scatter = (shares * [each.scatter for each in self._damages]).sum(axis=0)
        self._cubic_change = (shares * [each.cubic_change for each in self._damages]).sum(axis=0)
        self.gradients = np.zeros(len(self.slopes))
        if any(curve.is_estimated for curve in curves.values()):
            self.gradients = self._relative_gradients((shares * [each.amplitude for each in self._damages]).sum(axis=0))
        self.support = self._of_bodies(lambda curve, nodes: curve.support(self.gradients[nodes]))
        self.highest = np.max([each.used for each in self._damages], axis=0) / self.support  # of the knee's strength
        self.on_the_slope = self._summed(self.slopes)  # as if the curve had no knee
        below = self._summed(self._of_bodies(lambda curve, _: curve.slope_below))
        self.values = np.minimum(self.on_the_slope, np.maximum(self.highest, below))

    def _hottest_in(self, history: History) -> Array:
        heats = [case.loads.temperatures for case, weights in zip(self.cases, history.states.T) if weights.any()]
        cold = np.full(len(self.recovery.source), ROOM)
        return np.max([cold, *(heat.nodal[self.recovery.source] for heat in heats if heat)], axis=0)

    def _of_bodies(self, value: Callable[[Curve, Array], Any]) -> Array:
        found = np.ones(len(self.recovery.body))
        for body, nodes in self._nodes.items():
            found[nodes] = value(self.curves[body], nodes)
        return found

    def _summed(self, slopes: Array) -> Array:
        """The usage by Miner's sum, on curves of these slopes."""
        return self._by_miner(np.array([each.used for each in self._damages]), slopes) / self.support

    def _by_miner(self, used: Array, slopes: Array | float) -> Array:
        """`used` has a row for each history."""
        top = np.maximum(used.max(axis=0), 1e-30)
        cycles = np.array([each.count for each in self._damages]) @ (used / top) ** slopes
        return top * (cycles * self._repeats / KNEE) ** (1 / slopes)

    def of_section(self, curve: Curve, amplitudes: Array, means: Array, temperatures: Array) -> float:
        """From the amplitude, the mean and the temperature of each history's rough cycle."""
        used = _used(curve, np.maximum(amplitudes, 1e-15), means, temperatures)
        on_the_slope, below = (float(self._by_miner(used, slope)) for slope in (curve.slope, curve.slope_below))
        return min(on_the_slope, max(float(used.max()), below))

    def as_field(self) -> ScalarField:
        """With what is known of its error. Each case's error energy counts by the square of its amplitude."""
        weights = np.abs(self.rough.load_amplitudes).max(axis=0) ** 2

        def approximation(values: Array, stresses: list[Stress]) -> Approximation:
            errors, energies = [each.error_energy for each in stresses], [each.energy for each in stresses]
            return Approximation(values[:, None], weights @ errors, weights @ energies)

        low_order = self.values * (1 + self._cubic_change).clip(0)
        return ScalarField(
            self.recovery,
            min(case.order for case in self.cases),
            approximation(self.values, [case.best.stress for case in self.cases]),
            approximation(low_order, [case.low_order.stress for case in self.cases]),
            scatter=self.values * self._scatter,
            weights=np.ones(len(self.values)),
            second_order_share=max((case.deformed.change for case in self.cases if case.deformed), default=0.0),
        )

    @cached_property
    def normals(self) -> Array:
        """Outward on a body's skin, and zero inside."""
        mesh, facets = self.solution.mesh, self.recovery.facets
        own = mesh.normals_at(np.arange(len(facets)), TRIANGLES[facets.shape[1]].doflocs)
        return unit(sum_at(facets, own, len(self.recovery.points)))

    def _rough_damage(self, rough: Cycles, temperatures: Array) -> _RoughDamage:
        """The parts of a rough cycle add up by their squares, and its mean is theirs weighted by those."""
        size = len(self.slopes)
        squares, means = np.zeros((2, size))
        for load_amplitude, load_mean in zip(rough.load_amplitudes, rough.load_means):
            alternating = np.tensordot(load_amplitude, self.stresses, 1)
            steady = np.tensordot(load_mean, self.stresses, 1)
            for body, nodes in self._nodes.items():
                square = self.curves[body].amplitude(alternating[nodes]) ** 2
                squares[nodes] += square
                means[nodes] += square * self.curves[body].mean(steady[nodes], alternating[nodes])
        squares = np.maximum(squares, 1e-30)
        amplitudes, means, used = np.sqrt(squares), means / squares, np.zeros(size)
        for body, nodes in self._nodes.items():
            used[nodes] = _used(self.curves[body], amplitudes[nodes], means[nodes], temperatures[nodes])
        scatter = self._scatter_of(rough, amplitudes, means, temperatures)
        return _RoughDamage(amplitudes, used, rough.counts[0], scatter, self._cubic_change_of(rough, amplitudes))

    def _scatter_of(self, rough: Cycles, amplitudes: Array, means: Array, temperatures: Array) -> Array:
        """The share by which the scatter of the amplitude and of the mean could raise what is used."""
        of_amplitudes = np.linalg.norm(scatter_of_sums(self.cases, rough.load_amplitudes), axis=0)
        of_means = most_scatter(self.cases, rough.load_means).max(axis=0)
        found = np.linalg.norm(most_scatter(self.cases, rough.load_amplitudes), axis=0) / amplitudes
        for body, nodes in self._nodes.items():
            plain, raised = (
                _used(self.curves[body], amplitude[nodes], mean[nodes], temperatures[nodes])
                for amplitude, mean in ((amplitudes, means), (amplitudes + of_amplitudes, means + of_means))
            )
            found[nodes] = np.minimum(found[nodes], raised / plain - 1)
        return found.clip(0, 1)

    def _cubic_change_of(self, rough: Cycles, amplitudes: Array) -> Array:
        changes, excesses = np.zeros((2, len(amplitudes)))
        low_orders = np.array([case.low_order.stress.tensor for case in self.cases])
        for load_amplitude in rough.load_amplitudes:
            best, low_order = (np.tensordot(load_amplitude, each, 1) for each in (self.stresses, low_orders))
            changes += von_mises(low_order - best) ** 2
            excesses += von_mises(low_order) ** 2 - von_mises(best) ** 2
        return np.copysign((np.sqrt(changes) / amplitudes).clip(0, 1), excesses)

    def _relative_gradients(self, amplitudes: Array) -> Array:
        """FKM's related stress gradient: by what share of itself the amplitude falls in a millimetre, into the part."""
        gradients = _gradient(self.recovery, amplitudes)
        is_on_the_skin = self.normals.any(axis=1)
        inward_fall = np.where(is_on_the_skin, (gradients * self.normals).sum(axis=1), norm(gradients))
        return inward_fall.clip(0) / np.maximum(amplitudes, 1e-30)


def _used(curve: Curve, amplitudes: Array, means: Array, temperatures: Array) -> Array:
    fatigue, static = curve.when_hot(temperatures)
    return curve.reversed(amplitudes / fatigue, means / static) / curve.strength


def _gradient(recovery: Recovery, values: Array) -> Array:
    """At each corner node the mean over its elements, and linear between them."""
    elements, count = recovery.elements, len(values)
    total = np.zeros((count, 3))
    for corner, local_gradients in enumerate(evaluate(TETRAHEDRA[elements.shape[1]], TETRAHEDRA[4].doflocs)[1]):
        jacobians, rises = local_gradients.T @ recovery.points[elements], values[elements] @ local_gradients
        duals = np.cross(jacobians[:, [1, 2, 0]], jacobians[:, [2, 0, 1]])
        sizes = np.maximum((duals[:, 0] * jacobians[:, 0]).sum(axis=1), 1e-30)
        total += sum_at(elements[:, corner], np.einsum("ek,eki->ei", rises, duals) / sizes[:, None], count)
    total /= np.maximum(np.bincount(elements[:, :4].ravel(), minlength=count), 1)[:, None]
    if elements.shape[1] > 4:
        total[elements[:, 4:]] = total[elements[:, TET_EDGES]].mean(axis=2)
    return total
