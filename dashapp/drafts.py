"""Replaces a file all at once, so that a full disk does not cost the one that was there."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def draft_for(path: Path) -> Iterator[Path]:
    """A path to write to. It takes the place of `path` if the block ends well."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
