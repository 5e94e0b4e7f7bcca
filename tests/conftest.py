import os
import tempfile

_CACHE = tempfile.TemporaryDirectory(prefix="flankwise-tests-")
os.environ.update(FLANKWISE_CACHE_DIR=_CACHE.name, OPENBLAS_NUM_THREADS="1")
