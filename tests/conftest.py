import pytest
from hypothesis import HealthCheck, settings

from hazardline.cli.main import main

# The same examples on every run, and no deadlines: speed belongs in the benchmarks.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys):
    """Runs a command in this process, and gives its exit status, its output and its errors."""

    def call(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call
