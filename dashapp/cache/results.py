"""Successful results, by job, design and engine."""

import hashlib
import io
import logging
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import engine
from dashapp.cache.choice import open_store
from dashapp.cache.store import StoreError
from dashapp.settings import Settings
from engine.inputs.fields import Section

Made = TypeVar("Made")
KEPT_SECONDS = 30 * 24 * 3600
UPLOAD_SECONDS = 24 * 3600
"""For users' files, and all that is made from them."""
_OF_ARRAYS = {"dtype", "ndarray", "_reconstruct", "_frombuffer", "scalar"}
_log = logging.getLogger(__name__)


class Results:
    """Only our own code pickles what is put here. Raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._store = open_store(settings, "results")

    def has(self, key: str) -> bool:
        return self._store.has(key)

    def put(self, key: str, result: object, seconds: float = KEPT_SECONDS) -> None:
        self._store.put(key, pickle.dumps(result), seconds)

    def remembered(self, what: str, subject: str, make: Callable[[], Made], seconds: float = KEPT_SECONDS) -> Made:
        """A step that several jobs share. It does without the cache where that cannot be used."""
        made: Made | None = None
        with suppress(StoreError):
            made = self.get(cache_key(what, subject))
        if made is None:
            made = make()
            with suppress(StoreError):
                self.put(cache_key(what, subject), made, seconds)
        return made

    def step(self, key: str, make: Callable[[], Made]) -> Made:
        """A store for the engine's `keeping_in`."""
        return self.remembered("step", key, make)

    def keep_upload(self, content: bytes) -> str:
        """Hands a user's file to the jobs. Gives its digest, which only those who have the file can know."""
        digest = hashlib.sha256(content).hexdigest()
        self.put(cache_key("upload", digest), content, UPLOAD_SECONDS)
        return digest

    def upload(self, digest: str) -> bytes:
        content: bytes | None = self.get(cache_key("upload", digest))
        if content is None:
            raise StoreError("The server no longer has your file. Upload it again.")
        return content

    def get(self, key: str) -> Any:
        """None if it is not there, or is damaged."""
        if (raw := self._store.get(key)) is None:
            return None
        try:
            return _DataUnpickler(io.BytesIO(raw)).load()
        # A damaged pickle can raise nearly anything.
        except Exception as error:
            _log.warning("A result that cannot be read was dropped from the cache: %r", error)
            self._store.drop(key)
            return None


class _DataUnpickler(pickle.Unpickler):
    """Builds arrays and our own records, and calls nothing else."""

    def find_class(self, module: str, name: str) -> Any:
        if module.partition(".")[0] == "numpy" and name in _OF_ARRAYS:
            return super().find_class(module, name)
        # Importing a page would register it, so the dashboard's records come only from what is loaded.
        is_ours = module.startswith("engine.") or (module.startswith("dashapp.") and module in sys.modules)
        if is_ours and "." not in name:
            found = super().find_class(module, name)
            if (
                isinstance(found, type)
                and found.__module__ == module
                and (is_dataclass(found) or issubclass(found, Section))
            ):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not part of a result.")


def cache_key(job: str, subject: str) -> str:
    return hashlib.sha256(f"{engine_version()} {job} {subject}".encode()).hexdigest()


@cache
def engine_version() -> str:
    """The release with a digest of the source, so that an edited checkout serves no old result."""
    roots, digest = (Path(engine.__file__).parent, Path(__file__).parents[1]), hashlib.sha256()
    for path in sorted(path for root in roots for path in root.rglob("*") if path.suffix in (".py", ".toml", ".typ")):
        digest.update(path.read_bytes())
    return f"{engine.__version__}+{digest.hexdigest()[:12]}"
