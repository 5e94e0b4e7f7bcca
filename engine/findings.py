"""What an analysis has to say in words, and rows of its tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Level = Literal["good", "caution", "danger"]


@dataclass(frozen=True)
class Finding:
    """One sentence or two: what was found, and what to change."""

    level: Level
    text: str


def by_urgency(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.level != "danger"))


@dataclass(frozen=True)
class Row:
    """A line of a result table: one value, or one for each column."""

    label: str
    symbol: str
    unit: str
    values: tuple[float | str | None, ...]
    digits: int = 3

    def cells(self) -> list[str]:
        return [format_value(value, self.digits) for value in self.values]


@dataclass(frozen=True)
class Table:
    title: str
    rows: tuple[Row, ...]
    columns: tuple[str, ...] = ("Pinion", "Wheel")
    """Headings, for the rows with more than one value."""


def format_value(value: float | str | None, digits: int) -> str:
    if value is None:
        return "n/a"
    # "z" drops the sign of a value that rounds to zero.
    return value if isinstance(value, str) else f"{value:z.{digits}f}"
