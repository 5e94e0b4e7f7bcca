"""Keeps the linear algebra on one thread.

NumPy and SciPy each bring threads of their own, which get in each other's way: one is twice as fast as two.
"""

import importlib
from contextlib import AbstractContextManager
from functools import cache

from threadpoolctl import ThreadpoolController


def one_thread() -> AbstractContextManager[object]:
    limited: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limited


@cache
def _controller() -> ThreadpoolController:
    # Looking for the libraries takes milliseconds, so it is done once, with SciPy's loaded.
    importlib.import_module("scipy.linalg")
    return ThreadpoolController()
