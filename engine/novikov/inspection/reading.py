"""An inspection sheet as a table of values. Everything that is wrong with it is reported at once."""

import os
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.decoding import read_start
from engine.errors import DesignError, Problem, refusal
from engine.novikov.inspection.header import EXPECTED, Header, header_score
from engine.novikov.inspection.layout import Layout
from engine.novikov.inspection.names import (
    MEMBER_NAMES,
    doubtful_names,
    folded,
    indicator_name,
    split_unit,
    suggestion,
)
from engine.novikov.inspection.values import is_blank, read_values
from engine.novikov.tolerances.indicators import INDICATORS, MEMBERS
from engine.quoting import quote
from engine.uploads import read_grids
from engine.uploads.grid import HEADER_ROWS, MAX_BYTES, Grid
from engine.uploads.workbook import is_broken_cell

SLOTS = [(key, member) for key, indicator in INDICATORS.items() for member in indicator.members]
"""Every value that a pair can have."""
_RUNOUTS = {SLOTS.index((key, member)) for key in ("F_r", "f_rda") for member in MEMBERS[:2]}
_LONGEST_ID = 120
_ID = re.compile(r"[^;\t]*")
_MOST_SUGGESTIONS = 200


@dataclass(frozen=True)
class Measurements:
    pair_ids: list[str]
    slots: list[tuple[str, str]]
    """The indicator and the member of each column; only those that some pair has."""
    values: Array
    """In µm, by pair and slot; NaN where nothing was measured."""
    notes: tuple[str, ...]
    """What was not read, and what was guessed."""


def load_measurements(path: str | os.PathLike[str]) -> Measurements:
    return parse_measurements(read_start(path, MAX_BYTES + 1))


def parse_measurements(raw: bytes) -> Measurements:
    """From the bytes of a CSV or XLSX file. Raises DesignError, with a problem for each bad cell."""
    grids = read_grids(raw, lambda cells: header_score(cells) > 0)
    layouts, reader = [Layout.find(grid) for grid in grids], _Reader()
    if not any(layouts):
        raise _no_header(grids)
    for grid, layout in zip(grids, layouts, strict=True):
        reader.notes += grid.notes
        if layout:
            reader.read(layout)
        elif grid.rows:
            reader.notes.append(f"The sheet {quote(grid.title)} has no header for measurements, and was not read.")
    return reader.finish()


def _no_header(grids: list[Grid]) -> DesignError:
    tries = [(Header.of(cells), grid.place(number)) for grid in grids for number, cells in grid.rows[:HEADER_ROWS]]
    if not tries:
        return refusal(f"The sheet is empty. {EXPECTED}")
    header, place = max(tries, key=lambda each: len(each[0].roles) + (len(each[0].indicators) > 1))
    if len(header.roles) + (len(header.indicators) > 1) < 2 or not header.missing:
        return refusal(f"No header was found in the first {HEADER_ROWS} rows. {EXPECTED}")
    return refusal(f"{place}: the header has no column {' and no '.join(header.missing)}. {EXPECTED}")


class _Reader:
    def __init__(self) -> None:
        self.pairs: dict[str, int] = {}
        self.pair_ids: list[str] = []
        self.grids: list[Grid] = []
        self.places: dict[int, tuple[int, int]] = {}
        """The grid and row of each value, by its pair's number times the number of slots, plus its slot."""
        self.values: list[float] = []
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.suggested = 0

    def read(self, layout: Layout) -> None:
        grid, header, rows = layout.grid, layout.header, layout.rows
        self.grids.append(grid)
        self.notes += layout.notes
        for fault in layout.faults:
            self._refuse(grid, *fault)
        roles, is_wide = header.roles, bool(header.indicators)
        columns = header.value_columns
        values = read_values(Counter(cells[column] for _, cells in rows for column in columns), grid.delimiter)
        names = header.indicators.values() if is_wide else {cells[roles["indicator"]] for _, cells in rows}
        doubts = doubtful_names(names)
        for column, name in header.indicators.items():
            if name in doubts:
                self._refuse(grid, layout.header_row, column, f"{quote(name)}: {doubts.pop(name)}")
        blanks = {text for text in values if is_wide and is_blank(text)}
        slots: dict[tuple[str, str], int | list[tuple[str, str]]] = {}
        pair, last_id = None, ""
        for number, cells in rows:
            if cells[roles["pair_id"]] != last_id or pair is None:
                last_id = cells[roles["pair_id"]]
                pair = self._pair(grid, number, roles["pair_id"], last_id)
            member = cells[roles["member"]] if "member" in roles else ""
            filled = [column for column in columns if cells[column] not in blanks]
            if not filled and folded(member) not in MEMBER_NAMES and ("member" in roles or not _ID.fullmatch(last_id)):
                self._refuse(grid, number, None, "This row is no measurement: it has no member and no values.")
            for column in filled:
                name = header.indicators[column] if is_wide else cells[roles["indicator"]]
                if (slot := slots.get((name, member))) is None:
                    slot = slots[name, member] = self._slot(name, member, doubts.get(name))
                if not isinstance(slot, int):
                    for role, text in slot:
                        self._refuse(grid, number, roles.get(role, roles.get("indicator", column)), text)
                value = values[cells[column]]
                if isinstance(value, str):
                    self._refuse(grid, number, column, value)
                if isinstance(slot, int):
                    self._take(grid, number, column, pair, slot, 0.0 if isinstance(value, str) else value)

    def finish(self) -> Measurements:
        if self.problems:
            raise DesignError(*dict.fromkeys(self.problems))
        if not self.values:
            raise refusal("The sheet has a header, but no values below it.")
        pairs, slots = np.divmod(np.fromiter(self.places, np.intp, len(self.places)), len(SLOTS))
        used, columns = np.unique(slots, return_inverse=True)
        measured, rows = np.unique(pairs, return_inverse=True)
        values = np.full((len(measured), len(used)), np.nan)
        values[rows, columns] = self.values
        if len(empty := np.setdiff1d(np.arange(len(self.pair_ids)), measured)):
            names = ", ".join(quote(self.pair_ids[pair]) for pair in empty[:20]) + ", …" * (len(empty) > 20)
            self.notes.append(f"Not judged, as they have no values: {names} ({len(empty)} in all).")
        return Measurements(
            [self.pair_ids[pair] for pair in measured.tolist()],
            [SLOTS[slot] for slot in used],
            values,
            tuple(dict.fromkeys(self.notes)),
        )

    def _refuse(self, grid: Grid, row: int, column: int | None, text: str) -> None:
        self.problems.append(Problem(f"{grid.place(row, column)}: {text}"))

    def _pair(self, grid: Grid, row: int, column: int, text: str) -> int | None:
        name = " ".join(text.split())
        if not 0 < len(name) <= _LONGEST_ID:
            cause = f"is longer than {_LONGEST_ID} characters" if name else "is missing. Every row needs one"
            self._refuse(grid, row, column, f"The pair's id {cause}.")
            return None
        if not grid.delimiter and is_broken_cell(name):
            self._refuse(grid, row, column, f"The pair's id is {name}.")
            return None
        pair = self.pairs.setdefault(name.casefold(), len(self.pairs))
        if pair == len(self.pair_ids):
            self.pair_ids.append(name)
        return pair

    def _slot(self, text: str, member_text: str, doubt: str | None) -> int | list[tuple[str, str]]:
        """Or else what is wrong, with the column that it is in."""
        bare, is_in_micrometers = split_unit(text)
        name, member, faults = indicator_name(bare), MEMBER_NAMES.get(folded(member_text)), []
        if member is None and member_text.strip():
            faults.append(("member", f"Unknown member {quote(member_text.strip())}. Write pinion, wheel or pair."))
        if name is None:
            self.suggested += 1
            hint = suggestion(bare) if self.suggested <= _MOST_SUGGESTIONS else ""
            unknown = f"Unknown indicator {quote(bare)}. {hint}".strip() if bare else "The indicator is missing."
            return [*faults, ("indicator", unknown)]
        if doubt or not is_in_micrometers:
            faults.append(("indicator", f"{quote(text.strip())}: {doubt or 'Values must be in µm.'}"))
        allowed = (name.gear,) if name.gear else INDICATORS[name.key].members
        if not member_text.strip() and len(allowed) == 1:
            member = allowed[0]
        if member not in allowed and (member or not member_text.strip()):
            given = f"not to the {member}" if member else "and the member is missing"
            faults.append(("member", f"{bare.strip()} belongs to the {' or the '.join(allowed)}, {given}."))
        return faults or SLOTS.index((name.key, str(member)))

    def _take(self, grid: Grid, row: int, column: int, pair: int | None, slot: int, value: float) -> None:
        if value < 0 and slot in _RUNOUTS:
            self._refuse(grid, row, column, f"A runout cannot be negative, and this one is {value:g}.")
        if pair is None:
            return
        place = pair * len(SLOTS) + slot
        if place in self.places:
            (key, member), (first_grid, first_row) = SLOTS[slot], self.places[place]
            first = self.grids[first_grid].place(first_row)
            text = f"Duplicate: {key} of the {member} of {quote(self.pair_ids[pair])} is also in"
            self._refuse(grid, row, column, f"{text} {first[0].lower()}{first[1:]}.")
        else:
            self.places[place] = len(self.grids) - 1, row
            self.values.append(value)
