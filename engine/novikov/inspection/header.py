"""Finds a sheet's header, and what each of its columns holds."""

from dataclasses import dataclass
from functools import cached_property

from engine.inputs import parse_number
from engine.novikov.inspection.names import (
    COLUMNS,
    MEMBER_NAMES,
    folded,
    indicator_name,
    split_unit,
)
from engine.quoting import quote
from engine.uploads.grid import Cells

_WIDEST = 500
EXPECTED = "The columns are pair_id, member, indicator and value_um; or pair_id, member and one for each indicator."


@dataclass(frozen=True)
class Header:
    cells: Cells
    roles: dict[str, int]
    """The column of each of pair_id, member, indicator and value_um that the sheet has."""
    indicators: dict[int, str]
    """In a sheet with one row a gear: the indicator's name in each such column."""

    @classmethod
    def of(cls, cells: Cells) -> "Header":
        names = [split_unit(cell)[0] for cell in cells[:_WIDEST]]
        spelled, roles = [folded(name) for name in names], dict[str, int]()
        for spelling, role in COLUMNS.items():
            if spelling in spelled:
                roles.setdefault(role, spelled.index(spelling))
        is_long = "indicator" in roles and "value_um" in roles
        indicators = {} if is_long else {column: name for column, name in enumerate(names) if indicator_name(name)}
        kept = {role: column for role, column in roles.items() if not indicators or role in ("pair_id", "member")}
        return cls(cells, kept, indicators)

    @property
    def missing(self) -> list[str]:
        needed = ("pair_id",) if self.indicators else ("pair_id", "indicator", "value_um")
        return [role for role in needed if role not in self.roles]

    @cached_property
    def width(self) -> int:
        """Up to the last column that is read."""
        return max([*self.roles.values(), *self.indicators]) + 1

    @cached_property
    def named_width(self) -> int:
        return max(column for column, cell in enumerate(self.cells) if cell.strip()) + 1

    @property
    def value_columns(self) -> list[int]:
        return list(self.indicators) or [self.roles["value_um"]]

    @property
    def unread(self) -> list[int]:
        used = {*self.roles.values(), *self.indicators}
        return [column for column, cell in enumerate(self.cells) if cell.strip() and column not in used]

    @property
    def names_its_unit(self) -> bool:
        return all(split_unit(self.cells[n])[0] != self.cells[n].strip() for n in self.value_columns)

    def faults(self) -> list[tuple[int, str]]:
        """By column."""
        faults = [
            (column, f"{quote(self.cells[column])} is not in µm. Convert the values.")
            for column in self.value_columns
            if not split_unit(self.cells[column])[1]
        ]
        taken = {folded(split_unit(self.cells[column])[0]) for column in self.roles.values()}
        for column in self.unread:
            name = split_unit(self.cells[column])[0]
            if folded(name) in taken:
                faults.append((column, f"A second column is headed {quote(name)}. Rename one."))
        return faults


def header_score(cells: Cells) -> int:
    """The number of columns that this row would name as a header; 0 if it cannot be one."""
    header = Header.of(cells)
    return (len(header.roles) + len(header.indicators)) * _is_complete(header)


def _is_complete(header: Header) -> bool:
    cells = header.cells
    if header.missing:
        return False
    if "member" in header.roles or folded(cells[header.roles["pair_id"]]) not in MEMBER_NAMES or not header.indicators:
        return True
    # A row of data such as "A, pair, f_a, 30" also holds a column's name and an indicator's, but not one like T1.
    has_gears = any(name.gear for name in map(indicator_name, header.indicators.values()) if name)
    return has_gears and all(parse_number(cell) is None for cell in cells[:_WIDEST])
