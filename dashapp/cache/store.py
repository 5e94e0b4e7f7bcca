"""Bytes under keys. A store may lose any of them at any time."""

from contextlib import AbstractContextManager
from typing import Protocol


class StoreError(Exception):
    """The store cannot be used just now. The text is for the user."""


class Store(Protocol):
    """Every method raises StoreError."""

    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, value: bytes, seconds: float) -> None: ...

    def has(self, key: str) -> bool: ...

    def drop(self, key: str) -> None: ...

    def locked(self, key: str) -> AbstractContextManager[None]:
        """For a moment's reading and writing."""
