"""The folder that the server's workers and jobs share, and the results that are kept in it."""

import hashlib
import os
import stat
from collections.abc import Callable
from functools import cache
from pathlib import Path

from diskcache import Cache

import engine
from dashapp.settings import Settings
from engine.contact.compliance.structure import Structure
from engine.errors import refusal
from engine.inputs import Design

_KEPT_SECONDS = 30 * 24 * 3600


def private_folder(settings: Settings) -> Path:
    """diskcache unpickles what it reads, so nobody else may be able to write there."""
    folder = settings.cache_folder / "private"
    advice = "Set FLANKWISE_CACHE_DIR to a folder of your own."
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        found = folder.lstat()
        if os.name == "posix":
            if found.st_uid != os.getuid() or not stat.S_ISDIR(found.st_mode) or found.st_mode & 0o022:
                raise refusal(f"Other users can write to the cache folder {folder}. Delete it, or: {advice}")
            folder.chmod(0o700)
    except OSError as error:
        raise refusal(f"Cannot use the cache folder {folder}: {error.strerror}. {advice}") from None
    return folder


@cache
def messages(settings: Settings) -> Cache:
    """Progress and outcomes, on their way from a job to the browser. They expire, and are never pushed out."""
    return Cache(str(private_folder(settings) / "messages"), eviction_policy="none")


class Results:
    """Successful results, by job, design and engine. The least recently used go first."""

    def __init__(self, settings: Settings) -> None:
        self._cache = _results(settings)

    def get(self, job: str, design: Design) -> object | None:
        found: object = self._cache.get(_key(job, design), retry=True)
        return found

    def put(self, job: str, design: Design, result: object) -> None:
        self._cache.set(_key(job, design), result, expire=_KEPT_SECONDS, retry=True)

    def compliance(self, tooth: str, make: Callable[[], Structure]) -> Structure:
        """A store for `keeping_in`."""
        key = f"{engine_version()} tooth {tooth}"
        structure: Structure | None = self._cache.get(key, retry=True)
        if structure is None:
            self._cache.set(key, structure := make(), expire=_KEPT_SECONDS, retry=True)
        return structure


@cache
def _results(settings: Settings) -> Cache:
    folder, limit = private_folder(settings) / "results", settings.cache_megabytes * 2**20
    return Cache(str(folder), size_limit=limit, eviction_policy="least-recently-used", cull_limit=2)


def _key(job: str, design: Design) -> str:
    return hashlib.sha256(f"{engine_version()} {job} {design.model_dump_json()}".encode()).hexdigest()


@cache
def engine_version() -> str:
    """The release with a digest of the source, so that an edited checkout serves no old result."""
    roots, digest = (Path(engine.__file__).parent, Path(__file__).parents[1]), hashlib.sha256()
    for path in sorted(path for root in roots for path in root.rglob("*") if path.suffix in (".py", ".toml", ".typ")):
        digest.update(path.read_bytes())
    return f"{engine.__version__}+{digest.hexdigest()[:12]}"
