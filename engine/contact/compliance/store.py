"""Keeps the compliance of the last few teeth in memory, and in a caller's own store if there is one."""

import threading
from collections import OrderedDict
from collections.abc import Callable

from engine.contact.compliance.structure import ToothCompliance
from engine.store import stored

# About ten blanks on the normal mesh.
_KEPT_BYTES = 150 * 2**20
_recent, _lock = OrderedDict[str, ToothCompliance](), threading.Lock()


class _MissingError(Exception):
    pass


def cached_compliance(key: str, make: Callable[[], ToothCompliance]) -> ToothCompliance:
    structure = _recent.get(key) or stored(key, make)
    with _lock:
        is_new, _recent[key] = key not in _recent, structure
        _recent.move_to_end(key)
        while is_new and sum(own.compliance.nbytes + own.stress.nbytes for own in _recent.values()) > _KEPT_BYTES:
            _recent.popitem(last=False)
    return structure


def is_kept(key: str) -> bool:
    """In memory or in the store, from which it is then read into memory."""

    def miss() -> ToothCompliance:
        raise _MissingError

    try:
        cached_compliance(key, miss)
    except _MissingError:
        return False
    return True
