"""The key that signs cookies and job handles. All web workers must have the same one."""

import hmac
import logging
import os
import secrets
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from dashapp.settings import Settings

_BYTES = 32
_log = logging.getLogger(__name__)


def signing_key(settings: Settings) -> bytes:
    """It depends on the password too, so that a new password signs everyone out."""
    return hmac.digest(_secret(settings), settings.password.encode(errors="replace"), "sha256")


def _secret(settings: Settings) -> bytes:
    if settings.secret_key:
        return settings.secret_key.encode(errors="replace")
    for folder in (settings.data_folder, settings.cache_folder / "private"):
        with suppress(OSError):
            return _kept_in(folder)
    _log.warning("No key can be kept, so each web worker makes its own. With several, set FLANKWISE_SECRET_KEY.")
    return secrets.token_bytes(_BYTES)


def _kept_in(folder: Path) -> bytes:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock", timeout=10):
        if not path.exists() or path.stat().st_size < _BYTES:
            with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
                file.write(secrets.token_bytes(_BYTES))
        return path.read_bytes()
