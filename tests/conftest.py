import gc
import inspect
import os
import signal

import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")

# A shell's background job ignores Ctrl-C, and would hand that on to the runs that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

# A test must work out what it checks. Those that repeat a run switch the cache on, by the fixture `kept`.
os.environ["FEMKIT_CACHE_GIB"] = "0"

gc.set_threshold(200_000, 5, 5)  # as the command does

IS_A_WORKER = "PYTEST_XDIST_WORKER" in os.environ
if IS_A_WORKER:  # one core for each
    os.environ["FEMKIT_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = os.environ["RAYON_NUM_THREADS"] = "1"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def with_shared_meshes(request, tmp_path_factory, monkeypatch):
    """Many tests mesh the same few parts, so Gmsh's answers alone are kept for all tests that do not meddle."""
    from femkit.base import cache
    from femkit.base.cache_folder import CacheFolder
    from femkit.cad import solid

    meddles = {"monkeypatch", "caplog"} & set(inspect.signature(request.function).parameters)
    if meddles or "kept" in request.fixturenames or request.node.get_closest_marker("own_meshes"):
        return
    own = tmp_path_factory.getbasetemp()
    folder = CacheFolder((own.parent if IS_A_WORKER else own) / "meshes", 2**30)

    def with_the_cache(function):
        def call(*arguments):
            token = cache._current.set(cache._Cache(folder))
            try:
                return function(*arguments)
            finally:
                cache._current.reset(token)

        return call

    for name in ("contents", "kept", "is_kept"):
        monkeypatch.setattr(solid, name, with_the_cache(getattr(cache, name)))


@pytest.fixture
def kept(monkeypatch, tmp_path):
    """The cache is on, in this new folder."""
    monkeypatch.setenv("FEMKIT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("FEMKIT_CACHE_GIB", "1")
    return tmp_path / "cache"


def pytest_addoption(parser):
    parser.addoption("--vary-judgements", action="store_true", help="see test_thresholds.py")


@pytest.fixture
def other_judgements(request, monkeypatch):
    from constants import vary_judgements

    vary_judgements(request.node.name, monkeypatch)


@pytest.fixture(autouse=True)
def with_other_judgements_if_asked(request):
    if request.config.getoption("--vary-judgements"):
        request.getfixturevalue("other_judgements")
