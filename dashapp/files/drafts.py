"""Replaces a file all at once, so that a full disk does not cost the one that was there."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.inputs.errors import refusal


@contextmanager
def draft_for(path: Path) -> Iterator[Path]:
    """A path to write to. It takes the place of `path` if the block ends well."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        yield draft
        _replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _replace(draft: Path, path: Path) -> None:
    # Windows refuses while the file is being read, as by a virus scanner or a preview.
    for pause in (0.05, 0.1, 0.2, 0.4, 0.8):
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


def write_file(path: Path, content: bytes) -> None:
    """Raises DesignError, and leaves any earlier file as it was."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)
        else:
            with draft_for(path.resolve()) as draft:
                draft.write_bytes(content)
    except OSError as error:
        raise refusal(f"Cannot write {path}: {error.strerror}.") from None
