"""Reads the rows of measurements of one sheet after another into one table."""

import re
import unicodedata
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from engine.inputs.quoting import quote
from engine.novikov.inspection.column_units import UnitLabel
from engine.novikov.inspection.conversion import Converter
from engine.novikov.inspection.layout import ROWS_A_REPORT, Layout
from engine.novikov.inspection.measurements import RANGES, SLOTS, MeasurementTable, UnitBasis
from engine.novikov.inspection.names import (
    MEMBER_NAMES,
    doubtful_names,
    folded,
    indicator_name,
    is_not_judged,
    single_pitch_names,
    suggestion,
)
from engine.novikov.inspection.summary_rows import Summary, is_extreme, summary_kind
from engine.novikov.inspection.units import Unit, split_unit
from engine.novikov.inspection.values import ValueReader, is_blank
from engine.novikov.tolerances.indicators import INDICATORS
from engine.progress import Progress
from engine.uploads.cells import is_broken_cell, shown
from engine.uploads.grid import Cells, Grid, listed

_RUNOUTS = {index for index, (key, _) in enumerate(SLOTS) if key in ("F_r", "f_rda")}
_RANGES = {index for index, (key, _) in enumerate(SLOTS) if key in RANGES}
_ROUNDING = 1e-9
_LONGEST_ID = 120
_ID = re.compile(r"[^;\t]*")
_MOST_REMEMBERED = 5000


class _Meaning(NamedTuple):
    """What an indicator's name and a member stand for: the slot, and the unit if the name has one."""

    slot: int | None
    unit: Unit | None = None
    faults: tuple[tuple[str, str], ...] = ()
    """What is wrong with them: the role of the column to blame, and the message."""


class _SummaryRow(NamedTuple):
    """A row that gives a gear's total, mean, range or extreme in place of a tooth."""

    label: str
    has_own_id: bool


class SheetReader:
    def __init__(self) -> None:
        self.table, self.notes = MeasurementTable(), list[str]()
        self._from_totals: dict[str, None] = {}
        self._repeats_of_teeth: dict[str, None] = {}
        self._not_judged: dict[str, None] = {}
        self._duplicates = _Duplicates()

    def read(self, layout: Layout, converter: Converter, progress: Progress) -> None:
        self._layout, self._converter, header = layout, converter, layout.header
        self._duplicates.start(layout.grid)
        self._not_judged |= dict.fromkeys(layout.not_judged)
        self._values = ValueReader(partial(_value_cells, layout), layout.grid.delimiter)
        self._meanings: dict[tuple[str, str], _Meaning] = {}
        self._single_pitch = single_pitch_names(layout.names)
        has_iso_names = layout.not_judged or any(is_not_judged(split_unit(name)[0]) for name in layout.names)
        has_iso_signs = bool(header.positions or header.flanks or has_iso_names)
        self._doubts = doubtful_names(layout.names - self._single_pitch, has_iso_signs)
        self._members: set[str | None] | None = None
        for column, name in header.indicators.items():
            if name in self._doubts:
                layout.refuse(layout.header_row, column, f"{quote(name)}: {self._doubts.pop(name)}")
        pair, last_id, id_column = None, "", header.roles["pair_id"]
        member_column = header.roles.get("member")
        indices, body_count = layout.body + layout.gear_summaries, len(layout.body)
        for index, (number, cells) in enumerate(layout.rows(indices)):
            if not index % ROWS_A_REPORT:
                progress(index / len(indices), "Reading the values")
            if cells[id_column] != last_id or pair is None:
                last_id = cells[id_column]
                pair = self._pair(number, id_column, last_id)
            summary = None
            if index >= body_count:
                summary = _SummaryRow(layout.summary_label(cells) or "", layout.has_own_id(indices[index]))
            member = "" if member_column is None else cells[member_column]
            position = "\n".join([shown(cells[n]) for n in header.positions]) if header.positions else ""
            if header.indicators:
                self._read_indicator_columns(number, cells, pair, member, position, summary)
            else:
                self._read_values(number, cells, header.value_columns, pair, member, position, summary)
        if layout.batch_extremes:
            self._check_batch_extremes()
        self.notes += [*layout.notes, *converter.notes()]
        self.notes += [f"{quote(name)} was read as the single pitch error f_pt." for name in sorted(self._single_pitch)]

    def closing_notes(self) -> list[str]:
        names = listed([quote(name) for name in self._not_judged])
        worst = "Where a gear has values for several teeth or flanks, the worst against its limit was judged."
        notes = [worst] * self.table.has_repeats + [f"Left out, as they have no limits here: {names}."] * bool(names)
        if labels := listed([quote(label) for label in self._repeats_of_teeth]):
            notes.append(f"Left out, as they only sum up the teeth that were judged: rows labelled {labels}.")
        return notes + [
            f"{key} was taken from a gear's row of totals, as no tooth has it." for key in self._from_totals
        ]

    def _read_indicator_columns(
        self, number: int, cells: Cells, pair: int | None, member: str, position: str, summary: _SummaryRow | None
    ) -> None:
        layout, header = self._layout, self._layout.header
        roles, is_empty = header.roles, True
        for flank, of_flank in header.columns_by_flank:
            if columns := [n for n in of_flank if cells[n] and not is_blank(cells[n])]:
                self._read_values(number, cells, columns, pair, member, position + flank, summary)
                is_empty = False
        if is_empty:
            is_a_gears_row = folded(member) in MEMBER_NAMES or folded(member) == "gear"
            # A footer in the column of teeth has taken the member of the row above.
            if (position or not is_a_gears_row) and layout.take_footer(number, cells):
                return
            if not is_a_gears_row and ("member" in roles or not _ID.fullmatch(cells[roles["pair_id"]])):
                layout.refuse(number, None, "This row is no measurement: it has no member and no values.")

    def _read_values(
        self,
        number: int,
        cells: Cells,
        columns: list[int],
        pair: int | None,
        member: str,
        position: str,
        summary: _SummaryRow | None,
    ) -> None:
        layout, header, converter = self._layout, self._layout.header, self._converter
        roles, indicators = header.roles, header.indicators
        row_label = None if header.unit_column is None else converter.row_label(number, cells)
        # Summaries cannot be duplicates: a gear's "max" may be followed by that of the batch.
        key = pair if pair is None or not position.strip() else _place_key(pair, f"{number}\0" if summary else position)
        given = before = self._duplicates.given.get(key, 0) if key is not None else 0
        for column in columns:
            name = indicators[column] if indicators else cells[roles["indicator"]]
            slot, unit, faults = self._meanings.get((name, member)) or self._meaning(name, member)
            if slot is None and not faults:
                continue
            for role, text in faults:
                layout.refuse(number, roles.get(role, roles.get("indicator", column)), text)
            if isinstance(row_label, str):
                layout.refuse(number, header.unit_column, row_label)
                size, basis = 0.0, UnitBasis.ASSUMED
            elif isinstance(value := self._values[cells[column]], str):
                layout.refuse(number, column, value)
                size, basis = 0.0, UnitBasis.ASSUMED
            elif value.unit or unit or row_label or column not in converter.plain_columns:
                name_label = UnitLabel(unit, name.strip(), number, roles["indicator"]) if unit else None
                size, basis = converter.convert(number, column, cells[column], value, row_label, name_label)
            else:
                size, basis = value.number, converter.plain_columns[column]
            if size < 0 and slot in _RANGES and (slot in _RUNOUTS or position.strip()):
                layout.refuse(number, column, _negative_range(slot, size))
            if slot is None or pair is None or key is None:
                continue
            if given >> slot & 1:
                self._refuse_duplicate(number, column, pair, slot, key)
            elif summary is None or self._judges_summary(summary, number, column, pair, slot, size):
                self.table.add(pair, slot, size, basis)
            given |= 1 << slot
        if key is not None:
            self._duplicates.add_row(key, number, given, given & ~before)

    def _refuse_duplicate(self, row: int, column: int, pair: int, slot: int, key: int) -> None:
        (indicator, member), name = SLOTS[slot], quote(self.table.pair_ids[pair])
        first = self._duplicates.first_place(key, slot) or "this row"
        self._layout.refuse(row, column, f"Duplicate: {indicator} of the {member} of {name} is also in {first}.")

    def _judges_summary(self, summary: _SummaryRow, row: int, column: int, pair: int, slot: int, size: float) -> bool:
        """Whether the value is judged as the gear's. If not, it is refused, unless the gear's teeth account for it."""
        kind = summary_kind(summary.label)
        is_gears_range = kind is Summary.RANGE and slot in _RANGES
        if self.table.has(pair, slot):
            least, greatest = self.table.span(pair, slot)
            if kind is Summary.RANGE and not is_gears_range:
                least, greatest = 0, greatest - least
            if least - _ROUNDING <= size <= greatest + _ROUNDING:
                if len(self._repeats_of_teeth) < _MOST_REMEMBERED:
                    self._repeats_of_teeth[summary.label] = None
                return False
        elif summary.has_own_id and (kind is Summary.TOTAL or is_gears_range):
            self._from_totals[SLOTS[slot][0]] = None
            return True
        if summary.has_own_id and (is_gears_range or is_extreme(summary.label)):
            return True
        self._layout.refuse(
            row,
            column,
            f"{quote(summary.label)} is {size:g} µm, which no tooth of this gear reaches. If it was measured on the "
            'gear, label the row "max", and give its id and member. Otherwise delete the row.',
        )
        return False

    def _check_batch_extremes(self) -> None:
        """An extreme beyond all the values in its column was measured, but on no gear that the sheet lists."""
        layout, name_column = self._layout, self._layout.header.roles.get("indicator")

        def sizes(indices: Iterable[int]) -> Iterator[tuple[int, tuple[int, str], float]]:
            for number, cells in layout.rows(indices):
                name = "" if name_column is None else folded(cells[name_column])
                for column in layout.header.value_columns:
                    if cells[column] and not isinstance(value := self._values[cells[column]], str):
                        yield number, (column, name), abs(value.number)

        largest: dict[tuple[int, str], float] = {}
        for _, (column, name), size in sizes(layout.body + layout.gear_summaries):
            for key in {(column, name), (column, "")} if name else ((column, ""),):
                if size > largest.get(key, 0):
                    largest[key] = size
        for number, key, size in sizes(layout.batch_extremes):
            if size > largest.get(key, 0) + _ROUNDING:
                text = f"This extreme, {size:g}, is beyond all the values that it sums up."
                layout.refuse(number, key[0], f"{text} Give it the id and member of its gear, or delete the row.")

    def _member(self, text: str) -> str | None:
        """In American usage "gear" is the wheel. It is read so in a sheet that names a pinion and no wheel."""
        if folded(text) != "gear":
            return MEMBER_NAMES.get(folded(text))
        if self._members is None:
            layout, column = self._layout, self._layout.header.roles["member"]
            self._members = {MEMBER_NAMES.get(folded(cells[column])) for _, cells in layout.rows(layout.body)}
        return "wheel" if "pinion" in self._members and "wheel" not in self._members else None

    def _pair(self, row: int, column: int, cell: str) -> int | None:
        name = " ".join(unicodedata.normalize("NFC", shown(cell)).split())
        if not 0 < len(name) <= _LONGEST_ID:
            cause = f"is longer than {_LONGEST_ID} characters" if name else "is missing. Every row needs one"
            self._layout.refuse(row, column, f"The pair's id {cause}.")
            return None
        if not self._layout.grid.delimiter and is_broken_cell(name):
            self._layout.refuse(row, column, f"The pair's id is {name}.")
            return None
        return self.table.pair(name)

    def _meaning(self, text: str, member_text: str) -> _Meaning:
        if len(self._meanings) == _MOST_REMEMBERED:
            self._meanings.clear()
        meaning = self._meanings[text, member_text] = self._find_meaning(text, shown(member_text))
        return meaning

    def _find_meaning(self, text: str, member_text: str) -> _Meaning:
        bare, unit = split_unit(shown(text))
        if (name := indicator_name(bare)) and text in self._single_pitch:
            name = replace(name, key="f_pt")
        member, faults = self._member(member_text), []
        if name is None and is_not_judged(bare):
            if len(self._not_judged) < _MOST_REMEMBERED:
                self._not_judged[bare] = None
            return _Meaning(None)
        if member is None and member_text:
            faults.append(("member", f"Unknown member {quote(member_text)}. Write pinion, wheel or pair."))
        if name is None:
            unknown = f"Unknown indicator {quote(bare)}. {suggestion(bare)}" if bare else "The indicator is missing."
            return _Meaning(None, unit, (*faults, ("indicator", unknown)))
        if text in self._doubts:
            faults.append(("indicator", f"{quote(text.strip())}: {self._doubts[text]}"))
        allowed = (name.gear,) if name.gear else INDICATORS[name.key].members
        if not member_text and len(allowed) == 1:
            member = allowed[0]
        if member not in allowed and (member or not member_text):
            given = f"not to the {member}" if member else "and the member is missing"
            faults.append(("member", f"{bare.strip()} belongs to the {' or the '.join(allowed)}, {given}."))
        return _Meaning(None if faults else SLOTS.index((name.key, str(member))), unit, tuple(faults))


def _value_cells(layout: Layout) -> Iterable[str]:
    return (cells[column] for _, cells in layout.rows(layout.body) for column in layout.header.value_columns)


def _negative_range(slot: int, size: float) -> str:
    if slot in _RUNOUTS:
        return f"A runout cannot be negative, and this one is {size:g}."
    return (
        f"{SLOTS[slot][0]} cannot be negative, so {size:g} is one tooth's reading. "
        "Give the greatest less the least reading of the gear."
    )


def _place_key(pair: int, position: str) -> int:
    """One number for a pair's tooth and flank, however long their names are."""
    return int.from_bytes(blake2b(f"{pair} {position.casefold()}".encode(), digest_size=8).digest(), signed=True)


class _Duplicates:
    """Remembers which slots were given, as bits, for each pair or each tooth and flank of it."""

    def __init__(self) -> None:
        self.given: dict[int, int] = {}
        self._grids: list[Grid] = []
        self._grid_starts: list[int] = []
        self._keys, self._slots, self._rows = array("q"), array("q"), array("I")

    def start(self, grid: Grid) -> None:
        self._grids.append(grid)
        self._grid_starts.append(len(self._keys))

    def add_row(self, key: int, number: int, all_slots: int, new_slots: int) -> None:
        self.given[key] = all_slots
        self._keys.append(key)
        self._slots.append(new_slots)
        self._rows.append(number)

    def first_place(self, key: int, slot: int) -> str | None:
        """The row in which this slot was first given, for a message."""
        for first in np.flatnonzero((np.asarray(self._keys) == key) & (np.asarray(self._slots) >> slot & 1 > 0)):
            return self._grids[bisect_right(self._grid_starts, first) - 1].place_in_sentence(self._rows[first])
        return None
