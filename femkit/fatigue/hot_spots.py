"""The duty on one mesh: where a crack may start, and what the next mesh needs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from femkit.accuracy.singular import CAUSES
from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, as_vector, norm, unit
from femkit.cad.part import Part
from femkit.fatigue import edges
from femkit.fatigue.bolts import bolt_sites
from femkit.fatigue.curves import Curve
from femkit.fatigue.duty import Duty, pressed_bores
from femkit.fatigue.sites import Site, Spectrum, peak_of, spectrum
from femkit.fatigue.surface import Usage
from femkit.mesh.locate import Locator
from femkit.statics.peaks.finder import Peak, PeakFinder, Tolerance
from femkit.statics.peaks.samples import samples_of
from femkit.statics.refinement.requests import RefinementRequest, enough_error, is_unsettled_at, request_of
from femkit.statics.refinement.section_errors import SectionEstimate, section_estimates
from femkit.statics.refinement.survey import singular_edges
from femkit.statics.solving.solution import Solution

JOINTS = ("support_edge", "bond_edge", "contact_edge")


# test_fatigue_laps.py proves these on drawn laps, against a count of the cycles at every node.
_MAY_GOVERN = 0.6  # of the highest rough usage: what is lower cannot come first when its cycles are counted
_RECOUNTED = 12  # places whose cycles are counted, beside the local maxima
_FOLLOWED = 3  # of the worst, round which a worse place is sought
_SAMPLED = 40  # cycles that stand for a place's own in that search
_ALIKE = 0.1  # the distance between two places' unit responses to the cases, under which one stands for the other

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_BENEATH = 0.15  # of the wall: Neuber's rule holds while the stress so deep is elastic
_MIXED_PINS = 0.2  # the error of the stress at a hole, if the pressures of pins on two of its sides are added up

# This only steers the mesh. The error bars do not rest on it.
_ROUGH = 0.1  # the bar that will do for a joint's section, while its notch is not known to a factor of three


@dataclass(frozen=True, eq=False)
class Task:
    part: Part
    duty: Duty
    curves: dict[int, Curve]  # of the bodies that are judged
    repeats: float  # that are wanted
    notch_factor: float | None  # at joints, if it is known
    with_pins: float  # by how much pins in the bores that the model pulls on would raise the peak
    tolerance: float
    walls: Walls


class HotSpots:
    """The peaks of the usage, with the cycles counted at each."""

    def __init__(self, task: Task, solution: Solution, before: "HotSpots | None", with_sections: bool) -> None:
        self.task, self.mesh = task, solution.mesh
        self.dofs: tuple[int, ...] = (*(before.dofs if before else ()), solution.mesh.dofs)
        self.usage = Usage(solution, task.duty, task.curves, task.repeats)
        in_the_duty = replace(solution, cases={name: solution.cases[name] for name in task.duty.cases})
        singularities, of_cases = singular_edges(in_the_duty, task.walls)
        singular = list(dict.fromkeys(edge for own in of_cases.values() for edge in own))
        field, zones = self.usage.as_field(), singularities.zones(singular)
        samples = samples_of(field, zones)
        tolerance = Tolerance(task.tolerance, float(samples.value.max()))
        earlier = [*before.peaks.earlier, before.peaks.samples] if before else []
        self.peaks: PeakFinder = PeakFinder(
            field, samples, singularities, zones, tolerance, earlier, has_contacts=bool(solution.interfaces)
        )
        self._edges = edges.sections(self.usage, singular if with_sections else [], task.walls)
        self._sections: list[SectionEstimate] = section_estimates(
            [replace(edge.section, value=self._notch_at(edge) * edge.section.value) for edge in self._edges],
            [1.0] * len(self._edges),
            [estimate.section for estimate in before._sections] if before else [],
            self.peaks,
        )
        self.bolts: list[Site] = bolt_sites(solution, task.duty, before.bolts if before else [], task.tolerance)

    @cached_property
    def smooth(self) -> dict[Site, Peak]:
        """The places outside the singular zones at which the life could be shortest."""
        floor = _MAY_GOVERN * self.peaks.smooth[0].value
        maxima = [*self.peaks.of_each_body(), *self.peaks.smooth]
        peaks = [peak for peak in maxima if peak.point.body in self.task.curves and peak.value >= floor]
        sites = self._sites([*peaks, *map(self.peaks.at_sample, self._past_the_knee())])
        if not self.task.duty.lap:
            return sites
        # A lap's rough cycle is not exact, so the worst place may lie beside a maximum of the usage.
        recounted = sites | self._sites(map(self.peaks.at_sample, self._unlike_one_another(floor)))
        worst = sorted(recounted, key=lambda site: -site.damages_on_the_slope.sum())[:_FOLLOWED]
        beside = {self._worst_for(site, floor) for site in worst}
        return sites | {site: recounted[site] for site in worst} | self._sites(map(self.peaks.at_sample, beside))

    @cached_property
    def at_edges(self) -> list[Site]:
        """The worst of each cause in each body, as yet without a notch."""
        worst = {}
        for estimate, edge in sorted(zip(self._sections, self._edges), key=lambda pair: pair[0].value):
            worst[edge.section.body, estimate.cause] = estimate, edge
        return [self._site_at_an_edge(estimate, edge) for estimate, edge in worst.values()]

    def request(self, governing: Site, leads: dict[Site, float]) -> RefinementRequest:
        """What the next mesh has to settle. `leads` has the share by which each site's stress must rise to govern.

        The counted cycles decide that, since the rough usage of a lap may peak where its life is long.
        """
        request, tolerance = request_of(self.peaks, self._sections), self.peaks.tolerance
        sections = [each for each in request.sections if not self.is_close_enough(each.cause, each.relative_error)]
        counted = {peak.node for peak in self.smooth.values()}
        points = [(peak, enough) for peak, enough in request.points if peak.node not in counted]
        points += [(self.peaks.hidden, tolerance.allowed(self.peaks.hidden.value))] if self.peaks.hidden else []
        asked = {peak.node for peak, _ in request.points}
        for site, peak in self.smooth.items():
            enough = enough_error(tolerance, peak.value, leads[site] * peak.value)
            could_govern = site is governing or peak.relative_error > leads[site] + tolerance.share
            if (could_govern or peak.node in asked) and is_unsettled_at(self.peaks, peak, enough):
                points.append((peak, enough))
        return replace(request, points=points, sections=sections, governing=self.smooth.get(governing))

    def is_close_enough(self, kind: str, relative_error: float) -> bool:
        """Whether a finer mesh would leave the range of life at such a place as wide as it is."""
        return kind in JOINTS and self.task.notch_factor is None and relative_error < _ROUGH

    def _past_the_knee(self) -> set[int]:
        """The samples with the highest amplitude, and with the most damage above the knee of the S-N curve.

        A place with few, large cycles may have the shorter life, though another has less margin to its fatigue limit.
        """
        samples = self.peaks.samples
        amplitudes = self.usage.highest[samples.node]
        damages = self.usage.on_the_slope[samples.node] ** self.usage.slopes[samples.node]
        is_past = amplitudes >= min(1, amplitudes.max())
        found = {int(amplitudes.argmax()), int((damages * is_past).argmax())}
        return {index for index in found if samples.body[index] in self.task.curves}

    def _notch_at(self, edge: edges.AtAnEdge) -> float:
        return (self.task.notch_factor or 1) if CAUSES[edge.section.cause] in JOINTS else 1

    def _sites(self, peaks: Iterable[Peak]) -> dict[Site, Peak]:
        """One for each place."""
        by_place = {as_vector(peak.point.at): peak for peak in peaks}
        return {self._site(peak): peak for peak in by_place.values()}

    def _site(self, peak: Peak) -> Site:
        node, curve = peak.node, self.task.curves[peak.point.body]
        between_nodes = peak.value / (self.usage.values[node] or 1.0)
        stresses = self.usage.stresses[:, node] * between_nodes
        cycles = spectrum(self.task.duty.histories, stresses, curve, self.usage.temperatures[:, node])
        curve = curve.at(self.usage.gradients[node], cycles.largest @ stresses)
        return Site(
            kind="sharp_corner" if peak.status == "singular" else "surface",
            at=as_vector(peak.point.at),
            body=self.mesh.bodies[peak.point.body],
            spectrum=cycles,
            curve=curve,
            limit=_strength(curve) * (self._concentration(node, cycles, curve) if curve.strain else 1),
            relative_error=peak.relative_error + (_MIXED_PINS if self._is_at_mixed_pins(peak.point.at) else 0),
            converged=peak.status == "converged",
        )

    def _site_at_an_edge(self, estimate: SectionEstimate, edge: edges.AtAnEdge) -> Site:
        curve = self.task.curves[edge.section.body]
        cycles = spectrum(self.task.duty.histories, edge.stresses, curve, edge.temperatures)
        means = edge.means_of(cycles).clip(0, _strength(curve))  # past yield, the section sheds its steady stress
        return Site(
            kind=estimate.cause,
            at=as_vector(edge.section.at),
            body=self.mesh.bodies[edge.section.body],
            spectrum=replace(cycles, means=means, peak=float((cycles.amplitudes / cycles.static_shares).max())),
            curve=curve.at(0, cycles.largest @ edge.stresses),
            limit=_strength(curve),
            relative_error=estimate.relative_error,
            converged=estimate.status == "converged",
        )

    def _unlike_one_another(self, floor: float) -> list[int]:
        """Samples of high usage, each as unlike those before as can be in how it responds to the cases."""
        samples = self.peaks.samples
        own = np.flatnonzero(samples.value > floor)
        stresses = self.usage.stresses[:, samples.node[own]]  # (case, sample, 6)
        responses = unit(np.hstack(list(stresses)))
        heights, distances = samples.value[own] - floor, np.ones(len(own))
        chosen: list[int] = []
        while len(chosen) < _RECOUNTED and distances.max(initial=0) > _ALIKE:
            chosen.append(int((distances * heights).argmax()))
            distances = np.minimum(distances, norm(responses - responses[chosen[-1]]))
        return own[chosen].tolist()

    def _worst_for(self, site: Site, floor: float) -> int:
        """The sample at which this site's cycles would do most damage."""
        samples, body, cycles = self.peaks.samples, self.mesh.bodies.index(site.body), site.spectrum
        curve, slope = self.task.curves[body], site.curve.slope
        # Cycles are drawn by their damage, so that each stands for an equal share of it.
        damages = cycles.counts * cycles.amplitudes**slope + 1e-300
        drawn = np.searchsorted(np.cumsum(damages), (np.arange(_SAMPLED) + 0.5) / _SAMPLED * damages.sum())
        stands_for = (cycles.counts / damages)[drawn]

        heights = np.where(samples.body == body, samples.value, -1)
        own = np.flatnonzero(heights >= min(floor, _MAY_GOVERN * heights.max()))
        stresses = self.usage.stresses[:, samples.node[own]]
        alternating = np.tensordot(cycles.load_amplitudes[drawn], stresses, 1)
        steady = np.tensordot(cycles.load_means[drawn], stresses, 1)
        amplitudes = curve.reversed(curve.amplitude(alternating), curve.mean(steady, alternating))
        supported = amplitudes / self.usage.support[samples.node[own]]
        return int(own[(stands_for @ supported**slope).argmax()])

    def _concentration(self, node: int, cycles: Spectrum, curve: Curve) -> float:
        """The peak over that at some depth. A section that yields all through strains far more than Neuber says."""
        recovery, mesh, at = self.usage.recovery, self.mesh, self.usage.recovery.points[node]
        distances = norm(mesh.points[mesh.facets[mesh.outer]] - at).min(axis=1)
        count = (distances <= mesh.sizes[recovery.source[node]] / 2).sum()
        near = mesh.outer[np.argsort(distances)[:count]]
        near = near[mesh.facet_body[near] == recovery.body[node]]
        faces, nearest = np.unique(mesh.facet_face[near], return_index=True)
        if not len(faces):
            return 1.0
        depths = _BENEATH * np.array([self.task.walls.under(mesh, int(face)) for face in faces])
        normals = mesh.normals_at(near[nearest], np.array([[1 / 3, 1 / 3]]))[:, 0]
        elements, shapes, _ = Locator.of(mesh).find(at - depths[:, None] * normals)
        stresses = [shape @ self.usage.stresses[:, own] for own, shape in zip(recovery.elements[elements], shapes)]
        beneath = min(peak_of(self.task.duty.histories, each, curve) for each in stresses)
        return max(cycles.peak / (beneath or 1e-9), 1.0)

    def _is_at_mixed_pins(self, at: Array) -> bool:
        """Whether a point is at a hole on which the duty adds up the pressures of a pin in several directions."""
        if not self.task.duty.mixes_pins:
            return False
        for bore in pressed_bores(self.task.part, self.usage.solution):
            points = bore.surface.points.reshape(-1, 3)
            radius = norm(bore.across(points - bore.centre)).mean()
            if bore.is_hole and norm(points - at).min() < radius:
                return True
        return False


def _strength(curve: Curve) -> float:
    assert curve.material is not None and curve.material.strength is not None
    return curve.material.strength
