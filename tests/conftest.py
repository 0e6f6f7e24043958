import gc

import pytest
from hypothesis import HealthCheck, settings

from red_envelopes import _engine
from red_envelopes._engine import python

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=200,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure():
    # The tests hold millions of small tuples, which the collector would walk again and again.
    gc.set_threshold(100_000, 50, 100)


@pytest.fixture(params=[pytest.param("C", marks=pytest.mark.accelerated), "Python"])
def engine(request, monkeypatch):
    """Run a test once on each engine, in this process and in those it starts."""
    pure = request.param == "Python"
    module = python if pure else pytest.importorskip("red_envelopes._engine._accelerator")
    monkeypatch.setattr(_engine, "active", module)
    monkeypatch.setenv("RED_ENVELOPES_PURE", str(int(pure)))
    return module
