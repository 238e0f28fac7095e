"""The cache's entries: their hashes, their archives and their folder."""

import json
import os
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from parts import shaft_study

from femkit.base import archive, cache
from femkit.base.errors import collect_warnings, warn
from femkit.mesh.grid import Grid

pytestmark = pytest.mark.usefixtures("kept")


def test_nothing_is_kept_once_a_file_has_changed_during_the_run(kept):
    file = Path("part.step")
    file.write_text("before")
    with cache.caching():
        cache.kept("reading", cache.contents([file]), lambda: file.write_text("meanwhile"))
    assert not kept.exists()


def test_another_femkit_takes_nothing_of_this_one(monkeypatch):
    with cache.caching():
        assert [cache.kept("stage", 1, lambda each=each: each) for each in "ab"] == ["a", "a"]
        monkeypatch.setattr(cache, "_program", lambda: "another")
        assert cache.kept("stage", 1, lambda: "c") == "c"


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("sprung"),)


FORGED = {
    "a function": ["os:system", "touch sprung", ["dict"]],
    "one that femkit imports": ["femkit.base.child:subprocess", None, ["dict"]],
    "a class that starts processes": ["femkit.base.child:Child", None, ["dict"]],
    "a script as a module": ["femkit.bundled.geometry.upright:build", None, ["dict"]],
    "an array of objects": ["array", "|O", [1], 0, 8],
}


@pytest.mark.parametrize("name", [*FORGED, "a pickle"])
def test_an_entry_with_a_sound_checksum_still_runs_no_code(name, kept):
    text = json.dumps(["tuple", FORGED[name], ["list"]]).encode() if name in FORGED else pickle.dumps(Trap())
    with cache.caching():
        cache.kept("stage", 1, lambda: "old")
        (entry,) = kept.iterdir()
        cache._current.get().folder.write(entry.stem, [len(text).to_bytes(8, "little"), text, bytes(8)])
        assert cache.kept("stage", 1, lambda: "new") == "new"
    assert not Path("sprung").exists()


def test_an_archive_gives_back_what_it_was_given():
    given, sparse = np.arange(3.0), np.zeros((3, 5000))
    sparse[1, 7] = 2
    grid = Grid(given, np.zeros((0, 4), np.int32), "tetra", {"a": sparse, "b": sparse})
    plain = {(1, "a"): [None, True, 2, -np.inf, "é", 1j, b"\0", frozenset({(1, 2)}), np.float32(0.1), np.bool_(0)]}
    pieces = archive.written((grid, plain, shaft_study().supports), archive.Inputs([given]))
    equal = given.copy()
    found, same, supports = archive.read(np.frombuffer(b"".join(pieces), np.uint8), archive.Inputs([equal]))
    assert found.points is equal
    assert found.point_data["a"] is found.point_data["b"]
    assert (found.point_data["a"] == sparse).all()
    assert (found.cells.shape, found.cells.dtype) == ((0, 4), np.int32)
    assert repr(same) == repr(plain)
    assert supports == shaft_study().supports
    assert sum(map(len, pieces)) < sparse.nbytes / 10


def test_unlike_inputs_have_unlike_hashes():
    values = [
        1,
        1.0,
        True,
        "1",
        (1,),
        [1],
        (1, ()),
        ((1,),),
        {1: 2},
        {2: 1},
        np.ones(2),
        np.ones((2, 1)),
        np.ones(2, int),
    ]
    assert len({archive.Inputs(value).digest for value in values}) == len(values)


def test_a_warning_comes_back_only_with_the_case_that_gave_it():
    def compute(names):
        if "b" in names:
            warn("of b")
        return dict.fromkeys(names, 0)

    with cache.caching():
        for names in ("ab", "a", "ab", "ab", "a"):
            with collect_warnings() as warnings:
                cache.kept_each("stage", {name: name for name in names}, compute)
            assert warnings == ["of b"] * ("b" in names)


def test_the_entries_used_least_recently_go_at_the_limit_and_other_files_stay(monkeypatch, kept):
    monkeypatch.setenv("FEMKIT_CACHE_GIB", str(450_000 / 2**30))
    kept.mkdir()
    (kept / "thesis.pdf").write_bytes(bytes(10**6))
    with cache.caching():
        for number in (0, 1, 2, 3, 0, 4):
            cache.kept("stage", number, lambda: np.ones(12_500))
            for entry in kept.iterdir():  # a file's clock is coarse
                os.utime(entry, (0, entry.stat().st_mtime - 1))
        assert [cache.is_kept("stage", number) for number in range(5)] == [True, False, True, True, True]
    assert (kept / "thesis.pdf").exists()


def test_runs_side_by_side_share_one_cache(monkeypatch):
    monkeypatch.setenv("FEMKIT_CACHE_GIB", str(450_000 / 2**30))

    def run(seed):
        with cache.caching():
            for number in random.Random(seed).choices(range(6), k=60):
                assert (
                    cache.kept("stage", number, lambda number=number: np.full(12_500, number + 1.0)) == number + 1
                ).all()

    with ThreadPoolExecutor(4) as pool:
        assert len(list(pool.map(run, range(4)))) == 4
