"""How numbers are rounded for people to read."""

import math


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


def round_down(value: float, digits: int) -> float:
    return -round_up(-value, digits)


def three_digits(value: float) -> str:
    """A positive value to three significant digits, or to its last whole one."""
    return format_value(value, significant_digits(value))
