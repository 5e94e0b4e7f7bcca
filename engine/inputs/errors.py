"""The error that bad input raises."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with a design."""

    text: str
    """What is wrong, and what is allowed."""
    keys: tuple[str, ...] = ()
    """The inputs to change, the likeliest first, as in a design file: `gears.face_width`."""
    value: str | None = None
    """The value of the first of them, as it was given."""

    def __str__(self) -> str:
        if not self.keys:
            return self.text
        if self.value is not None:
            return f"{self.keys[0]} = {self.value}: {self.text}"
        return f"{', '.join(self.keys)}: {self.text}"


class DesignError(ValueError):
    """A design that cannot be read, cannot exist, or is beyond the model."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refusal(text: str, *keys: str, value: float | Iterable[float] | None = None) -> DesignError:
    """An error with one problem, about the inputs `keys`; the first of them has the given value."""
    if isinstance(value, Iterable):
        return DesignError(Problem(text, keys, f"[{', '.join(f'{item:g}' for item in value)}]"))
    return DesignError(Problem(text, keys, None if value is None else f"{value:g}"))
