"""A store of plain files. It keeps nothing open, so its folder may be deleted while the server runs."""

import errno
import hashlib
import logging
import os
import stat
import struct
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from dashapp.cache.store import StoreError
from dashapp.drafts import draft_for

# When it expires, and the checksum of the rest.
_HEAD = struct.Struct("<dI")
_log = logging.getLogger(__name__)


def private_folder(cache_folder: Path) -> Path:
    """Results are read back as objects, so nobody else may be able to write there. Raises StoreError."""
    folder, advice = cache_folder / "private", "Set FLANKWISE_CACHE_DIR to a folder of your own."
    with telling_why():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        found = folder.lstat()
        if os.name == "posix":
            if found.st_uid != os.getuid() or not stat.S_ISDIR(found.st_mode) or found.st_mode & 0o022:
                raise StoreError(f"Other users can write to the cache folder {folder}. Delete it, or: {advice}")
            if found.st_mode & 0o077:
                folder.chmod(0o700)
    return folder


@contextmanager
def telling_why() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        _log.error("The cache folder cannot be used: %s", error)
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise StoreError("The server's disk is full, so no result can be kept.") from None
        raise StoreError(f"The server's cache folder cannot be used: {error.strerror or 'it is busy'}.") from None


class FolderStore:
    """Past its size in bytes, the least recently used go first."""

    def __init__(self, cache_folder: Path, name: str, size: int) -> None:
        self._cache_folder, self._name, self._size, self._trimmed = cache_folder, name, size, 0.0

    def get(self, key: str) -> bytes | None:
        with telling_why(), suppress(FileNotFoundError):
            path = self._path(key)
            raw = path.read_bytes()
            expires, checksum = _HEAD.unpack(raw[: _HEAD.size].ljust(_HEAD.size))
            if len(raw) < _HEAD.size or checksum != zlib.crc32(memoryview(raw)[_HEAD.size :]):
                _log.warning("A damaged file was dropped from the cache: %s", path.name)
            elif expires > time.time():
                os.utime(path)
                return raw[_HEAD.size :]
            path.unlink()
        return None

    def put(self, key: str, value: bytes, seconds: float) -> None:
        with telling_why():
            path = self._path(key)
            path.parent.mkdir(exist_ok=True)
            with draft_for(path) as draft, draft.open("wb") as file:
                file.writelines([_HEAD.pack(time.time() + seconds, zlib.crc32(value)), value])
            # Progress comes many times a second, and takes no room to speak of.
            if len(value) > 10_000 or time.monotonic() > self._trimmed + 60:
                self._trim(path)

    def has(self, key: str) -> bool:
        return self.get(key) is not None

    def drop(self, key: str) -> None:
        with telling_why():
            self._path(key).unlink(missing_ok=True)

    @contextmanager
    def locked(self, key: str) -> Iterator[None]:
        # Keys share a few locks, so that their files do not pile up.
        name = f"{self._name}-{zlib.crc32(key.encode()) % 16}.lock"
        with telling_why(), FileLock(private_folder(self._cache_folder) / name, timeout=30):
            yield

    def _path(self, key: str) -> Path:
        return private_folder(self._cache_folder) / self._name / hashlib.sha256(key.encode()).hexdigest()

    def _trim(self, newest: Path) -> None:
        self._trimmed, files, room = time.monotonic(), [], self._size
        for path in newest.parent.iterdir():
            with suppress(FileNotFoundError):
                files.append((path == newest, (found := path.stat()).st_mtime_ns, max(found.st_size, 4096), path))
        for is_newest, _, size, path in sorted(files, reverse=True):
            room -= size
            if room < 0 and not is_newest:
                path.unlink(missing_ok=True)
