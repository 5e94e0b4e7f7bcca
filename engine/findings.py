"""What an analysis has to say in words, and rows of its tables."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from engine.inputs import Design

Level = Literal["good", "caution", "danger"]


@dataclass(frozen=True)
class Finding:
    """One sentence or two: what was found, and what to change."""

    level: Level
    text: str


def by_urgency(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.level != "danger"))


def in_words(design: Design, findings: Sequence[Finding], assumptions: list[str], model_note: str) -> dict[str, Any]:
    """What every summary starts with. The first finding is the verdict."""
    return {
        "kind": design.kind,
        "name": design.name,
        "verdict": findings[0].text,
        "warnings": [finding.text for finding in findings if finding.level != "good"],
        "assumptions": assumptions,
        "model_note": model_note,
    }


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


def columns_table(
    title: str, lines: Sequence[tuple[str, str, str, int]], columns: Mapping[str, Sequence[Any]]
) -> Table:
    """Each line is a label, a symbol, a unit and the digits. Each column has a value for every line."""
    rows = zip(lines, zip(*columns.values(), strict=True), strict=True)
    return Table(title, tuple(Row(*line[:3], values, line[3]) for line, values in rows), tuple(columns))


def format_value(value: float | str | None, digits: int) -> str:
    if value is None:
        return "n/a"
    # "z" drops the sign of a value that rounds to zero.
    return value if isinstance(value, str) else f"{value:z.{digits}f}"


def significant_digits(*values: float | None) -> int:
    """The digits after the point that give each of these positive values three significant ones."""
    return max(2 - math.floor(math.log10(min(filter(None, values), default=1))), 0)


def round_up(value: float, digits: int) -> float:
    """For a least size, which must still be enough when it is read off and typed in."""
    return float(math.ceil(round(value * 10**digits, 6)) / 10**digits)


def three_digits(value: float) -> str:
    """A positive value to three significant digits, or to its last whole one."""
    return format_value(value, significant_digits(value))


def look_up(summary: Any, key: str) -> Any:
    """The value at a path such as `geometry.pitch_angles.0`; None if a part on the way is None."""
    for name in key.split("."):
        summary = None if summary is None else summary[int(name) if name.isdecimal() else name]
    return summary
