"""The search, on made-up problems whose best designs SciPy's SLSQP finds without noise, or a closed form gives."""

import zlib

import numpy as np
import pytest
from scipy.optimize import minimize

from femkit.solvers.search import Range, Search, Trial, winner


def searched(ranges, mass, reserves, runs, seed=0, is_possible=lambda x: True, start=None):
    """A rough run flatters each reserve by 6 %, with 3 % of noise. A full one loses up to 2 % to its error bar."""

    def one(x, is_full):
        if not is_possible(x):
            return Trial(x, is_full, None, {}, False)
        luck, exact = np.random.default_rng([seed, zlib.crc32(x.tobytes())]), np.array(reserves(x))
        found = exact * (1 - 0.02 * luck.random(len(exact)) if is_full else luck.normal(1.06, 0.03, len(exact)))
        return Trial(x, is_full, mass(x), dict(enumerate(found)), bool((found >= 1).all()))

    search = Search(ranges, runs, lambda designs: [one(*design) for design in designs])
    search.start(start or [None] * len(ranges))
    search.go_on()
    assert len(search.trials) <= runs
    return winner(search.trials), search.trials


def stepped_beam(seed):
    """Five lengths of a cantilever, each with a stress limit, and a limit on the tip's deflection."""
    loads = np.random.default_rng(seed).uniform(0.7, 1.3, 5)
    moments, works = loads * [90, 70, 50, 30, 10], loads * [61, 37, 19, 7, 1]
    return (lambda x: 8 + float(np.sum(x))), (lambda x: [*(x**2.5 / moments), 1 / np.sum(works / x**3)])


@pytest.mark.parametrize("seed", range(100, 104))
def test_a_shaft_is_found_to_two_per_cent_in_fifteen_runs(seed):
    size = np.random.default_rng(seed).uniform(12, 36)
    best, _ = searched([Range(10, 40, 0.01)], lambda x: x[0] ** 2, lambda x: [(x[0] / size) ** 3], 15, seed)
    assert size <= best.values[0] <= 1.02 * size


@pytest.mark.slow
@pytest.mark.parametrize("seed", [100, 101])
def test_five_sizes_with_impossible_corners(seed):
    mass, reserves = stepped_beam(seed)
    limits = {"type": "ineq", "fun": lambda x: np.log(reserves(x))}
    exact = minimize(mass, [8] * 5, method="SLSQP", bounds=[(1.5, 10)] * 5, constraints=limits).fun
    best, trials = searched(
        [Range(1.5, 10, 0.01)] * 5, mass, reserves, 59, seed, lambda x: x[4] < x[0] and x[3] < x[1] + 1, [8, 8, 7, 7, 6]
    )
    assert exact <= best.objective <= 1.03 * exact
    assert any(each.objective is None for each in trials)


def test_margins_may_have_other_names_in_other_designs():
    """Near its limit a hub has a margin for each of its angles, and far from it only one."""

    def one(x, is_full):
        reserve = (x[0] / 11) ** 3
        reserves = {"at 0°": 1.02 * reserve, "at 90°": reserve} if 0.8 < reserve < 1.25 else {"only": reserve}
        return Trial(x, is_full, x[0] ** 2, reserves, reserve >= 1)

    search = Search([Range(8, 18, 0.01)], 15, lambda designs: [one(*design) for design in designs])
    search.start([16])
    search.go_on()
    assert 11 <= winner(search.trials).values[0] < 11.2


def test_the_best_design_can_be_at_the_edge_of_the_possible():
    best, _ = searched([Range(10, 40, 0.01)], lambda x: x[0] ** 2, lambda x: [x[0] / 11], 15, 0, lambda x: x[0] > 17)
    assert 17 < best.values[0] < 17.6


def test_whole_numbers_and_an_objective_of_either_sign():
    ranges = [Range(0, 12, 1), Range(-5, 5, 0.01)]
    best, _ = searched(ranges, lambda x: x[0] + (x[1] - 1) ** 2 / 4 - 9, lambda x: [(x[0] + 1) / 5.5], 26)
    assert best.values[0] == 5
    assert best.values[1] == pytest.approx(1, abs=0.7)


def test_if_nothing_passes_the_nearest_is_proved_and_the_search_ends():
    best, trials = searched([Range(10, 40, 0.01)], lambda x: x[0] ** 2, lambda x: [(x[0] / 50) ** 3], 15)
    assert best is None
    assert max(each.values[0] for each in trials if each.is_full) == pytest.approx(40, rel=0.01)


def test_a_rough_pass_that_no_full_run_bears_out_does_not_win():
    def run(designs):
        return [Trial(x, is_full, x[0], {"a": None if is_full else 2.0}, not is_full) for x, is_full in designs]

    search = Search([Range(1, 2, 0.01)], 15, run)
    search.start([None])
    search.go_on()
    assert winner(search.trials) is None
