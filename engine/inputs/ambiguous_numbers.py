"""Numbers such as "1,200", whose comma is read as a decimal mark and may have been meant to group thousands."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class AmbiguousNumber:
    key: str
    """As in a link, where the halves of a pair end in `.0` and `.1`."""
    typed: str
    warning: str


@dataclass(frozen=True)
class NumberNotation:
    """The ambiguous numbers of a design. Instances always compare equal, so that designs compare by value alone."""

    doubts: tuple[AmbiguousNumber, ...] = field(default=(), compare=False)
