"""From the last mesh's sites to the life, its range and its warnings."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from femkit.base import units
from femkit.base.arrays import as_vector
from femkit.base.assumptions import assume
from femkit.base.errors import Cost, InputError, spot, warn
from femkit.base.requirement import Criterion
from femkit.fatigue.curves import SCATTER, SURE, Curve
from femkit.fatigue.hot_spots import JOINTS, HotSpots
from femkit.fatigue.results import CurveResult, DamageClass, FatigueResult, Place
from femkit.fatigue.settings import Fatigue
from femkit.fatigue.sites import Site
from femkit.statics.pin_check import CURE
from femkit.statics.refinement.requests import RefinementRequest

_FATIGUE = (Criterion.FATIGUE,)

# From the textbooks of machine design, as they are remembered. The manual states both.
# Fatigue notch factors. Press fits and clamps on steel shafts have up to about the first, and cracks the second.
_USUAL_NOTCH, _WORST_NOTCH = 3, 5

# These only choose what is named, listed, drawn or remarked on.
_CLASSES = 8  # of amplitude, in the table of damage
_MOST_PLACES = 8

_KM = units.scale("mm", "km")


class Verdict:
    def __init__(self, spots: HotSpots, settings: Fatigue) -> None:
        self.spots, self._settings, self._repeats = spots, settings, spots.task.repeats
        plain = [*spots.smooth, *spots.bolts]
        # Each site as it is expected, and as it may be at worst.
        self._sites = {site: site for site in plain} | dict(map(self._notched, spots.at_edges))
        self._factors = {site: site.stress_factor(self._repeats) for site in self._sites}
        self.ranked = sorted(self._sites, key=lambda site: (-site.damage(), self._factors[site]))
        self.governing = self.ranked[0]

    def _notched(self, site: Site) -> tuple[Site, Site]:
        given = self._settings.notch_factor
        usual, worst = (given or 1, given or _USUAL_NOTCH) if site.kind in JOINTS else (1, 1)
        if site.kind == "sharp_corner":
            usual, worst = _USUAL_NOTCH, _WORST_NOTCH
        return _with_a_notch(site, usual), _with_a_notch(site, worst)

    @cached_property
    def corner(self) -> Site | None:
        """The sharp corner at which the crack would start."""
        peak = self.spots.peaks.highest
        if self.governing.kind == "sharp_corner":
            return self.governing
        if peak.status != "singular" or self.governing.kind != "surface":
            return None
        body = self.spots.mesh.bodies[peak.point.body]
        return replace(self.governing, kind="sharp_corner", at=as_vector(peak.point.at), body=body)

    @cached_property
    def request(self) -> RefinementRequest:
        """What the next mesh has to settle."""
        return self.spots.request(self.governing, {site: self._lead(site) for site in self.spots.smooth})

    def _lead(self, site: Site) -> float:
        """The share by which its stress must rise, for it to have the shortest life or the least factor on stress."""
        factor, most = self._factors[site] / min(self._factors.values()), self.governing.damage()
        if most == math.inf:
            return 0.0
        if most > 0:
            factor = min(factor, site.stress_factor(1 / most))
        return max(factor - 1, 0.0)

    @cached_property
    def _highs(self) -> dict[Site, float]:
        return {site: worst.damage(self._at_most(site)) for site, worst in self._sites.items()}

    def _at_most(self, site: Site) -> float:
        """The factor on its stress."""
        return (1 + site.relative_error) * (self.spots.task.with_pins if site.kind == "surface" else 1)

    def result(self, converged: bool) -> FatigueResult:
        site, duty, lap = self.corner or self.governing, self.spots.task.duty, self._settings.lap
        if not site.spectrum.amplitudes.any():
            raise InputError("fatigue: the stress never changes in this duty. Check its cases and the axis.")
        damage = math.inf if self.corner else site.damage()
        status = "sharp_corner" if self.corner else {0: "endless", math.inf: "out_of_range"}.get(damage, "finite")
        is_bounded = damage < math.inf and not self.spots.peaks.hidden and not self.spots.peaks.buried_edges
        high = max(self._highs.values()) if is_bounded else math.inf
        low = (
            max(each.damage(max(1 - each.relative_error, 0.01)) for each in self._sites)
            if damage < math.inf
            else math.inf
        )
        laps, km = float(lap.laps) if lap else None, duty.distance and duty.distance * _KM
        least = min(worst.stress_factor(self._repeats) / self._at_most(each) for each, worst in self._sites.items())
        by_scatter = _by_scatter(site) if damage < math.inf else (None, None)
        self._warn(site, status, high)
        return FatigueResult(
            status=status,
            damage=_finite(damage),
            damage_low=_finite(low),
            damage_high=_finite(high),
            repeats=_life(damage),
            repeats_low=_life(high),
            repeats_high=_life(low),
            scatter_low=by_scatter[0],
            scatter_high=by_scatter[1],
            laps=_life(damage, laps),
            laps_low=_life(high, laps),
            distance_km=_life(damage, km),
            distance_low_km=_life(high, km),
            laps_per_repeat=laps,
            distance_per_repeat_km=km,
            wanted_repeats=self._repeats,
            stress_factor=None if self.corner else min(self._factors.values()),
            stress_factor_low=None if self.spots.peaks.hidden or self.corner else float(least),
            at_mm=site.at,
            body=site.body,
            kind=site.kind,
            amplitude_mpa=float(site.spectrum.amplitudes.max()),
            stress_error_percent=100 * float(site.relative_error),
            converged=converged,
            tolerance_percent=100 * self.spots.task.tolerance,
            dofs=self.spots.dofs,
            curve=_curve(site),
            harm=() if self.corner else _damages(site, [history.name for history in duty.histories]),
            places=tuple(map(self._place, self._listed())),
            turns=bool(self._settings.axis and (lap or self._settings.rolling)),
            lap_columns=duty.lap.columns if duty.lap else None,
            lap=duty.lap.summary if duty.lap else None,
            lap_levels=duty.lap.levels if duty.lap else None,
            unproven=self._open_point(least),
        )

    def _open_point(self, least: float) -> str | None:
        """What keeps the least factor on the stress under one, if the mesh's error alone would not."""
        if self.corner:
            return "a sharp corner has none. Model its real radius"
        if least >= 1 or min(factor / (1 + site.relative_error) for site, factor in self._factors.items()) < 1:
            return None
        weakest = min(
            self._sites, key=lambda site: self._sites[site].stress_factor(self._repeats) / self._at_most(site)
        )
        if weakest.kind == "surface":
            return f"it is too short with pins in the bores that the model pulls on. {CURE}"
        cure = "Model its real radius" if weakest.kind == "sharp_corner" else "Set fatigue.notch_factor"
        return f"it is too short if the notch at {spot(weakest.at)} is a bad one. {cure}"

    def _listed(self) -> list[Site]:
        """The worst of each kind in each body."""
        worst = {(site.kind, site.body): site for site in reversed(self.ranked)}
        listed = sorted(worst.values(), key=lambda site: (site is not self.governing, -self._highs[site]))
        return listed[:_MOST_PLACES]

    def _place(self, site: Site) -> Place:
        damage = None if site.kind == "sharp_corner" else _finite(site.damage())
        amplitude = float(site.spectrum.amplitudes.max())
        return Place(site.kind, site.at, site.body, amplitude, damage, _finite(self._highs[site]))

    def _warn(self, site: Site, status: str, high: float) -> None:
        place, weakest = f'{spot(site.at)} in "{site.body}"', max(self._highs, key=self._highs.__getitem__)
        if status == "sharp_corner":
            message = f"The crack would start at a sharp corner, at {place}, so there is no life."
            assume(f"{message} Model its real radius.", _FATIGUE)
        elif status == "out_of_range":
            warn(f"The life is out of range at {place}: {_why_out_of_range(site)}", Cost.FAILURE)
        elif self.spots.peaks.hidden:
            assume(
                "The mesh does not resolve a small radius at which a crack may start, so the life has no lower bound.",
                _FATIGUE,
                unproven="the mesh does not resolve a small radius. Raise static.max_meshes or static.max_dofs",
            )
        elif weakest.kind == "sharp_corner" and high:
            warn(f"A sharp corner at {spot(weakest.at)} sets the life's lower bound. Model its real radius.")
        elif weakest.kind in JOINTS and high and self._settings.notch_factor is None:
            warn(
                f"The joint at {spot(weakest.at)} has a notch that the model lacks, and may fret. The life leaves that "
                f"out, and its lower bound takes a factor of {_USUAL_NOTCH}. Set fatigue.notch_factor if you know it."
            )
        elif high == math.inf:
            warn(f"Within its error bar the stress at {spot(weakest.at)} is out of range, so there is no least life.")
        if self.spots.task.with_pins > 1 and status in ("finite", "endless"):
            warn(
                f"Pins in the bores that the model pulls on would raise the peak {self.spots.task.with_pins:.2g} "
                "times. The life leaves that out, and its lower bound counts it. Model the joint as it is."
            )
        if status == "finite" and site.curve.source == "given":
            _warn_of_the_scatter(site.curve)


def _warn_of_the_scatter(curve: Curve) -> None:
    cure = "For a curve that is a lower bound already, set its scatter = 1."
    if curve.deviation is None:
        message = "The sn_curve has no scatter, and is used as given. If it is a median, half of all parts fail sooner."
        assume(f"{message} {cure}", _FATIGUE, 10 ** (SURE * SCATTER))
    elif curve.deviation:
        message = "The life is that of the sn_curve's median, and half of all parts fail sooner."
        assume(f"{message} {cure}", _FATIGUE, 10 ** (SURE * curve.deviation))


def _with_a_notch(site: Site, factor: float) -> Site:
    """It raises the amplitudes. The mean stays the section's own, as it does in a calculation by hand."""
    return replace(site, spectrum=replace(site.spectrum, amplitudes=factor * site.spectrum.amplitudes))


def _finite(damage: float) -> float | None:
    return damage if damage < math.inf else None


def _life(damage: float, per_repeat: float | None = 1.0) -> float | None:
    return per_repeat / damage if per_repeat and 1e-100 < damage < math.inf else None


def _by_scatter(site: Site) -> tuple[float | None, float | None]:
    curve, unlimited = site.curve, replace(site, limit=math.inf)
    if curve.deviation is None:
        return None, None

    def life(deviations: float) -> float | None:
        factor = 10 ** ((curve.deviation or 0) * (curve.margin + deviations))
        if curve.strain:  # the scatter of a curve that is given is one of life
            return _life(site.damage(), factor**curve.slope)
        return _life(replace(unlimited, curve=replace(curve, strength=curve.strength * factor)).damage())

    return life(-SURE), life(SURE)


def _curve(site: Site) -> CurveResult:
    curve, left = site.curve, float(site.spectrum.fatigue_shares[site.damages_on_the_slope.argmax()])
    factors = curve.factors | {"temperature": left * curve.factors.get("temperature", 1)} if left < 1 else curve.factors
    numbers = float(left * curve.strength), float(curve.cycles), float(curve.slope)
    return CurveResult(curve.source, *numbers, curve.mean_stress, factors, site.allowed_sum, bool(curve.strain))


def _damages(site: Site, names: list[str]) -> tuple[DamageClass, ...]:
    """If the life is endless, they are the shares that the cycles would have above the fatigue limit."""
    cycles, damages = site.spectrum, site.damages_on_the_slope
    classes = np.ceil(_CLASSES * cycles.amplitudes / cycles.amplitudes.max())
    found = []
    for source, size in np.unique(np.column_stack([cycles.sources, classes]).astype(int), axis=0):
        own = (cycles.sources == source) & (classes == size)
        amplitude, mean = (
            float(np.average(each[own], weights=damages[own])) for each in (cycles.amplitudes, cycles.means)
        )
        share = float(damages[own].sum() / damages.sum())
        found.append(DamageClass(names[source], amplitude, mean, float(cycles.counts[own].sum()), share))
    return tuple(sorted(found, key=lambda each: -each.share))


def _why_out_of_range(site: Site) -> str:
    material, peak = site.curve.material, site.spectrum.peak
    if material is None:
        return f"an amplitude of {peak:.0f} MPa would break the bolt within 10,000 cycles. Keep its joint closed."
    if material.brittleness:
        return f"{peak:.0f} MPa breaks it at once. Lower the stress."
    if site.curve.strain:
        return "it yields deep into its section, where Neuber's rule does not hold. Lower the stress."
    return (
        f"{peak:.0f} MPa is past its yield strength of {material.strength:g} MPa. Lower the stress, or give the "
        "material an sn_curve and a strain_curve."
    )
