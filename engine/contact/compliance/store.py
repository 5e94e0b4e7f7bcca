"""Keeps the compliance of the last few teeth in memory, and in a caller's own store if there is one."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from engine.contact.compliance.structure import ToothCompliance

Store = Callable[[str, Callable[[], ToothCompliance]], ToothCompliance]
"""Gives what it holds under a key, or else makes it and keeps it."""

_KEPT = 8
_recent, _lock = OrderedDict[str, ToothCompliance](), threading.Lock()
_store = ContextVar[Store | None]("store", default=None)


@contextmanager
def keeping_in(store: Store) -> Iterator[None]:
    """Within this context, compliances are also kept in `store`, which processes can share."""
    token = _store.set(store)
    try:
        yield
    finally:
        _store.reset(token)


def cached_compliance(key: str, make: Callable[[], ToothCompliance]) -> ToothCompliance:
    store = _store.get()
    structure = _recent.get(key) or (store(key, make) if store else make())
    with _lock:
        _recent[key] = structure
        _recent.move_to_end(key)
        if len(_recent) > _KEPT:
            _recent.popitem(last=False)
    return structure
