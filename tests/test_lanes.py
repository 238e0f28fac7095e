"""The plain lanes, which stand in if a new Numba breaks the vector ones, give the same answers."""

import numpy as np
import pytest
from parts import TWIST, shaft_study
from scipy.sparse import random_array

import femkit
from femkit.base import lanes
from femkit.solvers import blocks


def use_plain_lanes(monkeypatch):
    monkeypatch.setattr(lanes, "has_vector_lanes", lambda: False)
    assert isinstance(lanes.lanes(4, float), lanes.PlainLanes)


def test_this_numba_has_vector_lanes():
    assert lanes.has_vector_lanes()


def test_lanes_that_do_not_compile_are_left_out(monkeypatch):
    def broken(*_):
        raise NotImplementedError

    monkeypatch.setattr(lanes, "_try_each_operation", broken)
    assert not lanes.has_vector_lanes.__wrapped__()


@pytest.mark.parametrize("are_plain", [False, True])
def test_either_kind_multiplies_as_scipy_does(monkeypatch, are_plain):
    if are_plain:
        use_plain_lanes(monkeypatch)
    random = np.random.default_rng(0)
    matrix, block = random_array((30, 30), density=0.3, rng=random).tobsr((3, 3)), random.normal(size=(30, 4))
    assert blocks.multiply(matrix, block) == pytest.approx(matrix @ block, rel=1e-12)
    assert blocks.dots(block, 2 * block) == pytest.approx(2 * (block**2).sum(axis=0), rel=1e-12)


@pytest.mark.proof
def test_a_study_comes_out_the_same_in_plain_lanes(monkeypatch):
    """It takes every kernel that has lanes: the two-level solver's, and those of the cubic elements."""
    loads = [TWIST | {"case": "twisted"}, {"on": "tip", "force": "1 kN", "direction": "x", "case": "bent"}]
    study = shaft_study(loads=loads, mesh={"size": 3}, static={"max_meshes": 1})
    fast = femkit.run(study)
    use_plain_lanes(monkeypatch)
    plain = femkit.run(study)
    assert plain.static.meshes[0].solver == "two-level"
    for name, values in fast.fields["stress"].point_data.items():
        assert np.abs(plain.fields["stress"].point_data[name] - values).max() < 1e-4 * np.abs(values).max(), name
