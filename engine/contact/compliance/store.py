"""Keeps the compliance of the last few teeth in memory, and in a caller's own store if there is one."""

import threading
from collections import OrderedDict
from collections.abc import Callable

from engine.contact.compliance.structure import ToothCompliance
from engine.store import stored

_KEPT = 8
_recent, _lock = OrderedDict[str, ToothCompliance](), threading.Lock()


def cached_compliance(key: str, make: Callable[[], ToothCompliance]) -> ToothCompliance:
    structure = _recent.get(key) or stored(key, make)
    with _lock:
        _recent[key] = structure
        _recent.move_to_end(key)
        if len(_recent) > _KEPT:
            _recent.popitem(last=False)
    return structure
