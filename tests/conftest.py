import os
import tempfile

_CACHE = tempfile.TemporaryDirectory(prefix="flankwise-tests-")
for name in [name for name in os.environ if name.startswith("FLANKWISE_") or name in ("DATABASE_URL", "REDIS_URL")]:
    del os.environ[name]
os.environ.update(FLANKWISE_CACHE_DIR=_CACHE.name, FLANKWISE_DATA_DIR=_CACHE.name, OPENBLAS_NUM_THREADS="1")

pytest_plugins = ["tests.helpers.services"]


def pytest_setup_options():
    """Dash's hook for the browser of its fixtures."""
    from tests.helpers.browser import chromium_options

    return chromium_options()
