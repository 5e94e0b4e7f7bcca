"""Finds a sheet's header, and what each of its columns holds."""

from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from engine.inputs.quoting import quote
from engine.novikov.inspection.names import (
    COLUMNS,
    MEMBER_NAMES,
    POSITION_HEADINGS,
    UNIT_HEADINGS,
    folded,
    indicator_name,
    split_flank,
)
from engine.novikov.inspection.units import split_unit
from engine.novikov.inspection.values import is_number
from engine.uploads.grid import HEADER_ROWS, Cells, Rows

_WIDEST = 500
EXPECTED = "The columns are pair_id, member, indicator and value_um; or pair_id, member and one for each indicator."


@dataclass(frozen=True)
class Header:
    cells: Cells
    roles: dict[str, int]
    """The column of each of pair_id, member, indicator and value_um that the sheet has."""
    indicators: dict[int, str]
    """In a sheet with one row a gear: the indicator's name in each such column."""
    positions: list[int]
    """The columns for the tooth, the flank and the like."""
    unit_column: int | None
    flanks: dict[int, str]
    """The flank, left or right, of each column that is headed like "Fβ left"."""

    @classmethod
    def of(cls, cells: Cells) -> "Header":
        names = [split_unit(cell)[0] if cell else cell for cell in cells[:_WIDEST]]
        spelled, roles = [folded(name) for name in names], dict[str, int]()
        for spelling, role in COLUMNS.items():
            if spelling in spelled:
                roles.setdefault(role, spelled.index(spelling))
        is_long = "indicator" in roles and "value_um" in roles
        split = {} if is_long else {column: split_flank(name) for column, name in enumerate(names) if name}
        indicators = {column: name for column, (name, _) in split.items() if indicator_name(name)}
        flanks = {column: split[column][1] for column in indicators if split[column][1]}
        kept = {role: column for role, column in roles.items() if not indicators or role in ("pair_id", "member")}
        positions = [column for column, spelling in enumerate(spelled) if spelling in POSITION_HEADINGS]
        units = [column for column, spelling in enumerate(spelled) if spelling in UNIT_HEADINGS]
        return cls(cells, kept, indicators, positions, units[0] if len(units) == 1 else None, flanks)

    @property
    def missing(self) -> list[str]:
        needed = ("pair_id",) if self.indicators else ("pair_id", "indicator", "value_um")
        return [role for role in needed if role not in self.roles]

    @cached_property
    def read(self) -> set[int]:
        columns = {*self.roles.values(), *self.indicators, *self.positions}
        return columns if self.unit_column is None else columns | {self.unit_column}

    @cached_property
    def width(self) -> int:
        """Up to the last column that is read."""
        return max(self.read) + 1

    @cached_property
    def named_width(self) -> int:
        return max(column for column, cell in enumerate(self.cells) if cell.strip()) + 1

    @cached_property
    def value_columns(self) -> list[int]:
        return list(self.indicators) or [self.roles["value_um"]]

    @cached_property
    def columns_by_flank(self) -> list[tuple[str, list[int]]]:
        """The value columns, grouped by the flank that their headings name. It is empty where they name none."""
        groups: dict[str, list[int]] = {}
        for column in self.value_columns:
            groups.setdefault(self.flanks.get(column, ""), []).append(column)
        return list(groups.items())

    @property
    def unread(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell.strip() and column not in self.read]

    def faults(self) -> list[tuple[int, str]]:
        """The column and the message of each repeated heading."""
        faults = []
        taken = {folded(split_unit(self.cells[column])[0]) for column in self.roles.values()}
        for column in self.unread:
            name = split_unit(self.cells[column])[0]
            if folded(name) in taken:
                faults.append((column, f"A second column is headed {quote(name)}. Rename one."))
        return faults


def find_header(rows: Rows) -> tuple[int, Header] | None:
    """The header's row index, and the header. A title can look like one, so the row naming most columns is taken."""
    best, best_score, above = None, 0, list[str]()
    for index, (_, cells) in enumerate(rows.first(HEADER_ROWS)):
        headings, score = cells, header_score(cells)
        if (
            not score
            and any(indicator_name(split_flank(cell[:80])[0]) for cell in cells[:_WIDEST] if cell)
            and not any(map(is_number, cells))
        ):
            # A header of two rows: pair_id beside "Deviations, mm", and the indicators under that.
            headings = [cell or _own_heading(upper) for cell, upper in zip_longest(cells, above, fillvalue="")]
            score = header_score(headings)
        if score > best_score:
            best, best_score = (index, Header.of(headings)), score
        above = cells[:_WIDEST]
    return best


def _own_heading(text: str) -> str:
    spelling = folded(text)
    return text if spelling in COLUMNS or spelling in POSITION_HEADINGS or spelling in UNIT_HEADINGS else ""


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
    return has_gears and not any(map(is_number, cells[:_WIDEST]))
