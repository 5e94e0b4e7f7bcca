"""Successful results, by job, design and engine."""

import hashlib
import io
import logging
import pickle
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
from engine.contact.compliance.structure import Structure
from engine.inputs import Design, Section

Made = TypeVar("Made")
KEPT_SECONDS = 30 * 24 * 3600
UPLOAD_SECONDS = 24 * 3600
"""For users' files, and all that is made from them."""
_OF_ARRAYS = {"dtype", "ndarray", "_reconstruct", "_frombuffer", "scalar"}
_OUR_RECORDS = {"dashapp.export", "dashapp.jobs.inspection", "dashapp.library.designs", "dashapp.library.merging"}
_log = logging.getLogger(__name__)


class Results:
    """Only our own code pickles what is put here. Raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._store = open_store(settings, "results")

    def has(self, job: str, design: Design) -> bool:
        return self._store.has(result_key(job, design))

    def get(self, job: str, design: Design) -> Any:
        """None if it is not there, or is damaged."""
        return self.under(result_key(job, design))

    def put(self, job: str, design: Design, result: object, seconds: float = KEPT_SECONDS) -> None:
        self._store.put(result_key(job, design), pickle.dumps(result), seconds)

    def remembered(self, what: str, subject: str, make: Callable[[], Made], seconds: float = KEPT_SECONDS) -> Made:
        """A step that several jobs share. It does without the cache where that cannot be used."""
        made: Made | None = None
        with suppress(StoreError):
            made = self.under(_key(what, subject))
        if made is None:
            made = make()
            with suppress(StoreError):
                self._store.put(_key(what, subject), pickle.dumps(made), seconds)
        return made

    def compliance(self, tooth: str, make: Callable[[], Structure]) -> Structure:
        """A store for `keeping_in`."""
        return self.remembered("tooth", tooth, make)

    def keep_upload(self, content: bytes) -> str:
        """Hands a user's file to the jobs. Gives its digest, which only those who have the file can know."""
        digest = hashlib.sha256(content).hexdigest()
        self._store.put(_key("upload", digest), pickle.dumps(content), UPLOAD_SECONDS)
        return digest

    def upload(self, digest: str) -> bytes:
        content: bytes | None = self.under(_key("upload", digest))
        if content is None:
            raise StoreError("The server no longer has your file. Upload it again.")
        return content

    def under(self, key: str) -> Any:
        """As `get`, by a `result_key`."""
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
        if (module.startswith("engine.") or module in _OUR_RECORDS) and "." not in name:
            found = super().find_class(module, name)
            if (
                isinstance(found, type)
                and found.__module__ == module
                and (is_dataclass(found) or issubclass(found, Section))
            ):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not part of a result.")


def result_key(job: str, design: Design) -> str:
    return _key(job, design.cache_key())


def _key(job: str, subject: str) -> str:
    return hashlib.sha256(f"{engine_version()} {job} {subject}".encode()).hexdigest()


@cache
def engine_version() -> str:
    """The release with a digest of the source, so that an edited checkout serves no old result."""
    roots, digest = (Path(engine.__file__).parent, Path(__file__).parents[1]), hashlib.sha256()
    for path in sorted(path for root in roots for path in root.rglob("*") if path.suffix in (".py", ".toml", ".typ")):
        digest.update(path.read_bytes())
    return f"{engine.__version__}+{digest.hexdigest()[:12]}"
