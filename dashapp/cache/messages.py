"""Short messages as JSON: a job's progress and outcome, and what each client has asked for."""

import json
from contextlib import AbstractContextManager
from typing import Any

from dashapp.cache.choice import open_store
from dashapp.settings import Settings

_SECONDS = 3600.0


class MessageStore:
    """Every method raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._store = open_store(settings, "messages")

    def read(self, key: str) -> Any:
        """None if there is no such message, or none that can be read."""
        try:
            return json.loads(self._store.get(key) or b"null")
        except ValueError:
            return None

    def post(self, key: str, message: Any, seconds: float = _SECONDS) -> None:
        self._store.put(key, json.dumps(message).encode(), seconds)

    def drop(self, key: str) -> None:
        self._store.drop(key)

    def locked(self, key: str) -> AbstractContextManager[None]:
        return self._store.locked(key)
