"""Lets a caller keep the slow steps of an analysis. Without a store, the engine computes them each time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

Made = TypeVar("Made")
Store = Callable[[str, Callable[[], Any]], Any]
"""Gives what it holds under a key, or else makes it and keeps it."""
_store = ContextVar[Store | None]("store", default=None)


@contextmanager
def keeping_in(store: Store) -> Iterator[None]:
    token = _store.set(store)
    try:
        yield
    finally:
        _store.reset(token)


def stored(key: str, make: Callable[[], Made]) -> Made:
    """The key must hold all that the result depends on. The result must be made of arrays and our own records."""
    store = _store.get()
    made: Made = store(key, make) if store else make()
    return made
