"""Tables from a summary, so that a table can only show what a script can read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.results.digits import round_down, round_up, significant_digits
from engine.results.tables import Row, Table


@dataclass(frozen=True)
class AtLeast:
    """The digits of a lower limit. It is rounded up, so that it still holds when it is read off and typed in."""

    digits: int

    def rounded(self, value: float) -> float:
        return round_up(value, self.digits)


@dataclass(frozen=True)
class AtMost:
    """The digits of an upper limit, which is rounded down."""

    digits: int

    def rounded(self, value: float) -> float:
        return round_down(value, self.digits)


# Key, label, symbol, unit and digits. None is for a value that spans many decades: it gets three significant ones.
Line = tuple[str, str, str, str, int | AtLeast | AtMost | None]


def look_up(summary: Any, key: str) -> Any:
    """The value at a path such as `geometry.pitch_angles.0`; None if a part on the way is None."""
    for name in key.split("."):
        summary = None if summary is None else summary[int(name) if name.isdecimal() else name]
    return summary


def side_by_side(title: str, lines: Sequence[Line], columns: dict[str, Any]) -> Table:
    """A column for each of several like sections, by its heading."""

    def cell(column: Any, key: str) -> Any:
        value = look_up(column, key)
        return " / ".join(f"{item:g}" for item in value) if isinstance(value, list) else value

    return Table(
        title, tuple(_row(line, [cell(own, line[0]) for own in columns.values()]) for line in lines), tuple(columns)
    )


def single(
    title: str, lines: Sequence[Line], section: dict[str, Any], columns: tuple[str, ...] = ("Pinion", "Wheel")
) -> Table:
    """One section, whose lists are spread over the columns."""
    values = [look_up(section, line[0]) for line in lines]
    rows = (_row(line, v if isinstance(v, list) else [v]) for line, v in zip(lines, values, strict=True))
    return Table(title, tuple(rows), columns)


def _row(line: Line, values: list[Any]) -> Row:
    _, label, symbol, unit, digits = line
    if isinstance(digits, AtLeast | AtMost):
        values, digits = [value and digits.rounded(value) for value in values], digits.digits
    return Row(label, symbol, unit, tuple(values), significant_digits(*values) if digits is None else digits)
