"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[float, str], None]
"""Takes the share that is done, and a few words on what is being done."""


def silent(_share: float, _doing: str) -> None:
    """For callers who do not care."""


def part_of(progress: Progress, start: float, end: float, words: str = "") -> Progress:
    """For a step that takes this stretch of the whole work. `words` replace its own."""
    return lambda share, doing: progress(start + (end - start) * share, words or doing)
