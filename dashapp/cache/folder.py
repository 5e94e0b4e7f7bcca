"""The default store: diskcache, in a private folder. It keeps nothing open, so that may be deleted at any time."""

import errno
import logging
import os
import secrets
import shutil
import sqlite3
import stat
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from diskcache import Cache, Disk, Timeout
from diskcache.core import DBNAME, MODE_BINARY, MODE_RAW
from filelock import FileLock

from dashapp.cache.store import StoreError

Answer = TypeVar("Answer")
_FULL = "The server's disk is full or failing, so no result can be kept."
_WAIT_SECONDS, _CHECKSUM_BYTES = 30, 4
# diskcache evicts only when something is stored. Storing this makes it evict once more.
_PLACEHOLDER = "placeholder"
_log = logging.getLogger(__name__)


def private_folder(cache_folder: Path) -> Path:
    """Results are read back as objects, so nobody else may be able to write there. Raises StoreError."""
    folder, advice = cache_folder / "private", "Set FLANKWISE_CACHE_DIR to a folder of your own."
    with store_errors():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        found = folder.lstat()
        if os.name == "posix":
            if found.st_uid != os.getuid() or not stat.S_ISDIR(found.st_mode) or found.st_mode & 0o022:
                raise StoreError(f"Other users can write to the cache folder {folder}. Delete it, or: {advice}")
            if found.st_mode & 0o077:
                folder.chmod(0o700)
    return folder


@contextmanager
def store_errors() -> Iterator[None]:
    """Turns the errors of the disk and of SQLite into a StoreError."""
    try:
        yield
    except (OSError, sqlite3.Error, Timeout) as error:
        _log.error("The cache folder cannot be used: %r", error)
        if _is_disk_full(error):
            raise StoreError(_FULL) from None
        cause = getattr(error, "strerror", None) or "it is busy"
        raise StoreError(f"The server's cache folder cannot be used: {cause}.") from None


class FolderStore:
    """Past its size in bytes, the least recently used go first. Messages go by age, so that a poll writes nothing."""

    def __init__(self, cache_folder: Path, name: str, size: int, *, for_messages: bool = False) -> None:
        self._cache_folder, self._name, self._size = cache_folder, name, size
        self._cache: Cache | None = None
        self._options = {
            "size_limit": size,
            "cull_limit": 1,
            "eviction_policy": "least-recently-stored" if for_messages else "least-recently-used",
            "disk_min_file_size": 2**15 if for_messages else 0,
            # A write-ahead log would be made and merged anew for each call.
            "sqlite_journal_mode": "truncate",
            "sqlite_synchronous": 0,
            "sqlite_mmap_size": 0,
        }

    def get(self, key: str) -> bytes | None:
        if (raw := self._use(lambda cache: cache.get(key))) is None:
            return None
        value: bytes = raw[_CHECKSUM_BYTES:]
        if raw[:_CHECKSUM_BYTES] == _checksum(key, value):
            return value
        _log.warning("A damaged entry was dropped from the cache.")
        self.drop(key)
        return None

    def put(self, key: str, value: bytes, seconds: float) -> None:
        def store(cache: Cache) -> None:
            # Without an older entry to evict, one that is larger than the whole cache would evict itself.
            if not len(cache):
                cache.set(_PLACEHOLDER, 0)
            cache.set(key, _checksum(key, value) + value, expire=seconds)
            while cache.volume() > self._size and len(cache) > 1 + (_PLACEHOLDER in cache):
                cache.set(_PLACEHOLDER, 0)

        self._use(store)

    def has(self, key: str) -> bool:
        return self.get(key) is not None

    def drop(self, key: str) -> None:
        self._use(lambda cache: cache.delete(key))

    @contextmanager
    def locked(self, key: str) -> Iterator[None]:
        # Keys share a few locks, so that their files do not pile up.
        with store_errors(), self._lock(zlib.crc32(key.encode()) % 16):
            yield

    def _lock(self, name: object) -> FileLock:
        """The system frees a file lock when its holder is killed. diskcache's own lock would stay."""
        return FileLock(private_folder(self._cache_folder) / f"{self._name}-{name}.lock", timeout=_WAIT_SECONDS)

    def _use(self, action: Callable[[Cache], Answer]) -> Answer:
        with store_errors():
            # The folder may be deleted under a call, and is then made anew by the next.
            for _ in range(2):
                with _unless_damaged():
                    return self._try(action)
            return self._try(action)

    def _try(self, action: Callable[[Cache], Answer]) -> Answer:
        """Sets the database up anew if it is missing, and empties it if it is damaged."""
        folder = private_folder(self._cache_folder) / self._name
        if self._cache is not None and (folder / DBNAME).exists():
            with _unless_damaged():
                return _closing(self._cache, action)
        with self._lock("setup"):
            if (folder / DBNAME).exists():
                with _unless_damaged():
                    return _closing(self._open(folder), action)
                _log.warning("The cache's %s were damaged, and are dropped.", self._name)
            shutil.rmtree(folder, ignore_errors=True)
            return _closing(self._open(folder), action)

    def _open(self, folder: Path) -> Cache:
        """One of diskcache's opening statements does not wait for another writer, so the whole is tried again."""
        give_up = time.monotonic() + _WAIT_SECONDS
        while True:
            try:
                self._cache = Cache(folder, _WAIT_SECONDS, _BytesOnDisk, **self._options)
                return self._cache
            except sqlite3.OperationalError as error:
                if not _is_busy(error) or time.monotonic() > give_up:
                    raise


class _BytesOnDisk(Disk):  # type: ignore[misc]
    """Never unpickles, as diskcache's own Disk would. Its files stand in one folder."""

    def fetch(self, mode: int, filename: str | None, value: Any, read: bool) -> bytes:
        found = super().fetch(mode, filename, value, read) if mode in (MODE_RAW, MODE_BINARY) else None
        return found if isinstance(found, bytes) else b""

    def filename(self, key: object = None, value: object = None) -> tuple[str, str]:
        name = f"{secrets.token_hex(16)}.val"
        return name, str(Path(self._directory, name))

    def _write(self, full_path: str, *arguments: Any) -> Any:
        try:
            return super()._write(full_path, *arguments)
        except OSError:
            # diskcache would leave the part that was written, on a disk that is full already.
            with suppress(OSError):
                Path(full_path).unlink()
            raise


def _closing(cache: Cache, action: Callable[[Cache], Answer]) -> Answer:
    try:
        return action(cache)
    finally:
        cache.close()


@contextmanager
def _unless_damaged() -> Iterator[None]:
    """Leaves the block quietly if the database is damaged or gone. One that is only busy or full is kept."""
    try:
        yield
    except (sqlite3.DatabaseError, ValueError, TypeError, AttributeError, FileNotFoundError) as error:
        if _is_disk_full(error) or _is_busy(error):
            raise


def _is_busy(error: Exception) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))


def _is_disk_full(error: Exception) -> bool:
    of_sqlite = ("SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_TRUNCATE", "SQLITE_IOERR_FSYNC")
    of_system = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    return getattr(error, "sqlite_errorname", "") in of_sqlite or getattr(error, "errno", 0) in of_system


def _checksum(key: str, value: bytes) -> bytes:
    """Of the key too, since a damaged index could lead to another key's value."""
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(_CHECKSUM_BYTES)
