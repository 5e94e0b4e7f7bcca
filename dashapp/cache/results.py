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
from typing import Any

import engine
from dashapp.cache.folder import FolderStore
from dashapp.cache.store import Store, StoreError
from dashapp.settings import Settings
from engine.contact.compliance.structure import Structure
from engine.inputs import Design, Section

_KEPT_SECONDS = 30 * 24 * 3600
_OF_ARRAYS = {"dtype", "ndarray", "_reconstruct", "_frombuffer", "scalar"}
_log = logging.getLogger(__name__)


class Results:
    """Only what a job has computed is ever put here. Raises StoreError."""

    def __init__(self, settings: Settings) -> None:
        self._store = _results(settings)

    def has(self, job: str, design: Design) -> bool:
        return self._store.has(_key(job, design.model_dump_json()))

    def get(self, job: str, design: Design) -> Any:
        """None if it is not there, or is damaged."""
        return self._load(_key(job, design.model_dump_json()))

    def put(self, job: str, design: Design, result: object) -> None:
        self._store.put(_key(job, design.model_dump_json()), pickle.dumps(result), _KEPT_SECONDS)

    def compliance(self, tooth: str, make: Callable[[], Structure]) -> Structure:
        """A store for `keeping_in`. It does without the cache where that cannot be used."""
        structure: Structure | None = None
        with suppress(StoreError):
            structure = self._load(_key("tooth", tooth))
        if structure is None:
            structure = make()
            with suppress(StoreError):
                self._store.put(_key("tooth", tooth), pickle.dumps(structure), _KEPT_SECONDS)
        return structure

    def _load(self, key: str) -> Any:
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
        if (module.startswith("engine.") or module == "dashapp.export") and "." not in name:
            found = super().find_class(module, name)
            if (
                isinstance(found, type)
                and found.__module__ == module
                and (is_dataclass(found) or issubclass(found, Section))
            ):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not part of a result.")


@cache
def _results(settings: Settings) -> Store:
    size = settings.cache_megabytes * 2**20
    if not settings.redis_url:
        return FolderStore(settings.cache_folder, "results", size)
    from dashapp.cache.redis_store import RedisStore

    return RedisStore(settings.redis_url, "results", size)


def _key(job: str, subject: str) -> str:
    return hashlib.sha256(f"{engine_version()} {job} {subject}".encode()).hexdigest()


@cache
def engine_version() -> str:
    """The release with a digest of the source, so that an edited checkout serves no old result."""
    roots, digest = (Path(engine.__file__).parent, Path(__file__).parents[1]), hashlib.sha256()
    for path in sorted(path for root in roots for path in root.rglob("*") if path.suffix in (".py", ".toml", ".typ")):
        digest.update(path.read_bytes())
    return f"{engine.__version__}+{digest.hexdigest()[:12]}"
