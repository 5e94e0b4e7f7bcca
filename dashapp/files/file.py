"""A finished file, on its way to a folder or a browser."""

from dataclasses import dataclass


@dataclass(frozen=True)
class File:
    content: bytes
    suffix: str
    warnings: tuple[str, ...] = ()
    """The design's own, and those that a solid has no place for."""
    name: str = ""
    """For a download, without the suffix."""
