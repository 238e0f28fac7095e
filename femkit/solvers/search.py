"""The search for the best design that passes, in few and noisy runs, some of which give no answer at all.

A smooth surface is fitted to the runs so far, and SciPy's differential evolution finds the best design on it. That
design is run next, with others that must keep some distance from all that were tried, after Regis and Shoemaker (2005).
Most runs are rough. A few full ones show by how much those flatter each margin, and only a full one can win.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.optimize import differential_evolution
from scipy.spatial.distance import cdist
from scipy.stats import qmc

from femkit.base.arrays import Array

# These only steer a search, whose winner is judged by a full run. test_search.py tries them on made-up problems.
# Lengths are shares of a range.
_APART = (0.01, 0.05, 0.12, 0.25)  # from all designs so far, for the designs of one round
_SMOOTHING = 1e-3  # the surface ignores wrinkles that are shorter than about its cube root
_NEAR = 0.05
_GAIN = 0.005  # of the objective: a smaller one is not worth another round
_CAUTION = 0.004  # by which the first full runs aim above each limit
_PENALTY = 1e3
_LEAST_RESERVE = 1e-3


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    step: float  # designs are multiples of it

    def value(self, share: Array) -> Array:
        """Stress and mass are near powers of a size, and so near straight on a logarithmic scale."""
        exact = (
            self.low * (self.high / self.low) ** share if self.low > 0 else self.low + share * (self.high - self.low)
        )
        return np.clip(np.round(exact / self.step) * self.step, self.low, self.high)

    def share(self, value: Array) -> Array:
        if self.low > 0:
            return np.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


@dataclass(frozen=True, eq=False)
class Trial:
    values: Array
    is_full: bool
    objective: float | None  # None if the design is impossible
    reserves: dict[str, float | None]  # of each margin: the best estimate if it is rough, and else the lower bound
    passed: bool

    @property
    def is_judged(self) -> bool:
        return self.objective is not None and None not in self.reserves.values()

    def reserve_in(self, name: str) -> float | None:
        """A design may lack a margin, as of an open contact or of a case that cannot govern. Its least stands in."""
        return self.reserves.get(name, min(filter(None, self.reserves.values()), default=1))


Run = Callable[[list[tuple[Array, bool]]], list[Trial]]  # given designs, each with whether it is to be a full run


def winner(trials: Sequence[Trial]) -> Trial | None:
    return min(
        (each for each in trials if each.is_full and each.passed), key=lambda each: each.objective or 0, default=None
    )


class Search:
    def __init__(self, ranges: Sequence[Range], runs: int, run: Run) -> None:
        self._ranges, self._runs, self._run = ranges, runs, run
        self._width = min(max(len(ranges), 2), len(_APART))  # not the workers' number, so that any can resume it
        self._for_proof = max(runs // 6, 4)
        self.trials: list[Trial] = []

    def start(self, own: Sequence[float | None]) -> None:
        """From the design's `own` values, where it has some, and an even spread of others."""
        first = [each.value(np.array(0.5)) if value is None else value for each, value in zip(self._ranges, own)]
        spread = qmc.LatinHypercube(len(own), optimization="random-cd", rng=0).random(2 * len(own))
        self._try([(np.array(first, float), True), (np.array(first, float), False), *self._rough(spread)])

    def go_on(self) -> None:
        while len(self._judged()) < len(self._ranges) + 2 and self._try(self._rough(self._halfway()), self._for_proof):
            pass
        if self._judged():
            self._explore()
            self._prove()

    def _halfway(self) -> Array:
        """From the designs that gave no answer to the nearest that did; or anywhere, if there are not both kinds."""
        good, bad = self._places(self._judged()), self._places([each for each in self.trials if not each.is_judged])
        if not len(good) or not len(bad):
            return np.random.default_rng(len(self.trials)).random((self._width, len(self._ranges)))
        bad = bad[-self._width :]
        return (bad + good[cdist(bad, good).argmin(axis=1)]) / 2

    def _explore(self) -> None:
        promised = math.inf
        while True:
            model = self._model()
            best = model.best()
            is_known = cdist([best], self._places(self._judged())).min() < _NEAR
            if is_known and abs(model.merit(best[None])[0] - promised) < _GAIN:
                return
            promised, tried = model.merit(best[None])[0], self._places(self.trials)
            for apart in _APART[: self._width]:
                tried = np.vstack([tried, model.best(away=(tried, apart))])
            if not self._try(self._rough(tried[-self._width :]), self._for_proof):
                return

    def _prove(self) -> None:
        caution, hopeless = _CAUTION, 0
        while hopeless < 2:
            model, won = self._model(), winner(self.trials)
            best = model.best(caution)
            if won and model.scaled(won.objective) < model.merit(best[None], caution)[0] + 2 * _GAIN:
                return
            if model.shortfall(best[None])[0] > 0:
                hopeless, places = hopeless + 1, [best]
            else:
                places = [best, model.best(4 * caution)]
            if len(self.trials) + 2 >= self._runs and not won:  # the last chance must not be missed by a hair
                places = [model.best(12 * caution), model.best(3 * caution)]
            is_new = self._try([(self._values(place), True) for place in places])
            if winner(self.trials) is won:
                caution *= 2
            if len(self.trials) >= self._runs or (not is_new and caution > 1):
                return

    def _try(self, designs: list[tuple[Array, bool]], kept_back: int = 0) -> bool:
        """Those that are new, as far as the runs go. Returns whether there were any."""
        known = {(*each.values, each.is_full) for each in self.trials}
        new = {key: design for design in designs if (key := (*design[0], design[1])) not in known}
        chosen = list(new.values())[: max(self._runs - kept_back - len(self.trials), 0)]
        self.trials += self._run(chosen) if chosen else []
        return bool(chosen)

    def _judged(self) -> list[Trial]:
        return [each for each in self.trials if each.is_judged and not each.is_full]

    def _model(self) -> "_Model":
        return _Model(self.trials, self._places(self.trials), lambda places: self._shares(self._values(places)))

    def _rough(self, places: Array) -> list[tuple[Array, bool]]:
        return [(self._values(place), False) for place in places]

    def _values(self, places: Array) -> Array:
        return np.stack([each.value(places[..., k]) for k, each in enumerate(self._ranges)], axis=-1)

    def _shares(self, values: Array) -> Array:
        return np.stack([each.share(values[..., k]) for k, each in enumerate(self._ranges)], axis=-1)

    def _places(self, trials: Sequence[Trial]) -> Array:
        return self._shares(np.reshape([each.values for each in trials], (-1, len(self._ranges))))


class _Model:
    """What a full run is expected to give at any place of the unit cube, in logarithms."""

    def __init__(self, trials: list[Trial], places: Array, rounded: Callable[[Array], Array]) -> None:
        is_judged, is_full = np.array([(each.is_judged, each.is_full) for each in trials]).T
        judged = [each for each in trials if each.is_judged]
        self._objectives = np.array([each.objective for each in judged])
        names = sorted({name for each in judged for name in each.reserves})
        reserves = np.reshape([[each.reserve_in(name) for name in names] for each in judged], (len(judged), -1))
        found = np.column_stack([self.scaled(self._objectives), np.log(np.maximum(reserves, _LEAST_RESERVE))])
        self._rounded, self._size, is_proof = rounded, places.shape[1], is_full[is_judged]
        self._rough = _fitted(places[is_judged][~is_proof], found[~is_proof], _SMOOTHING)
        self._proofs = places[is_judged][is_proof]
        self._misses = found[is_proof] - self._rough(self._proofs)
        self._possible = None if is_judged.all() else _fitted(places, np.where(is_judged, 1.0, -1.0)[:, None], 1e-6)

    def scaled(self, objective: Array | float | None) -> Array:
        """So that a difference of 0.01 is one per cent."""
        if self._objectives.min() > 0:
            return np.log(np.asarray(objective))
        return np.asarray(objective) / (np.ptp(self._objectives) or 1.0)

    def merit(self, places: Array, caution: float = 0) -> Array:
        return self._expected(places)[:, 0] + _PENALTY * self.shortfall(places, caution)

    def shortfall(self, places: Array, caution: float = 0) -> Array:
        lacking = (caution - self._expected(places)[:, 1:]).max(axis=1, initial=0)
        return lacking + (10 * (caution - self._possible(places)[:, 0]).clip(0) if self._possible else 0)

    def best(self, caution: float = 0, away: tuple[Array, float] | None = None) -> Array:
        """`away` has places, and the distance to keep from them."""

        def merit(columns: Array) -> Array:
            places = self._rounded(columns.T)
            too_near = (away[1] - cdist(places, away[0]).min(axis=1)).clip(0) if away else 0
            return self.merit(places, caution) + _PENALTY**2 * too_near

        options = {"rng": 0, "polish": False, "vectorized": True, "updating": "deferred", "tol": 0, "atol": 1e-4}
        bounds = [(-_NEAR, 1 + _NEAR)] * self._size  # rounding takes what is beyond an end to the end itself
        return self._rounded(differential_evolution(merit, bounds, popsize=20, maxiter=150, **options).x)

    def _expected(self, places: Array) -> Array:
        if not len(self._proofs):
            return self._rough(places)
        weights = (cdist(places, self._proofs) ** 2 + (_NEAR / 3) ** 2) ** -2
        return self._rough(places) + weights @ self._misses / weights.sum(axis=1, keepdims=True)


def _fitted(places: Array, values: Array, smoothing: float) -> Callable[[Array], Array]:
    if np.linalg.matrix_rank(places - places[0]) < places.shape[1]:  # too few for a slope in every direction
        return RBFInterpolator(places, values, kernel="linear", smoothing=smoothing)
    return RBFInterpolator(places, values, kernel="cubic", smoothing=smoothing)
