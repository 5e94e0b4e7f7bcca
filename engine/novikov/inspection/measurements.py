"""The measured values of all pairs, and the table that gathers them row by row."""

import math
from array import array
from dataclasses import dataclass, field
from enum import IntEnum
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Array
from engine.inputs.errors import refusal
from engine.inputs.quoting import quote
from engine.novikov.tolerances.indicators import INDICATORS
from engine.uploads.grid import PackedTexts, listed

Slot = tuple[str, str]
SLOTS = [(key, member) for key, indicator in INDICATORS.items() for member in indicator.members]
"""Every value that a pair can have."""
RANGES = ("F_r", "f_rda", "F_p", "F_vw", "F_c", "F_i", "F_io")
"""Each is the greatest less the least reading around a gear."""
# The largest is not always the worst: T has unequal limits, and both enter the error sum with their sign.
_TWO_SIDED = {index for index, (key, _) in enumerate(SLOTS) if key in ("T", "f_a")}
MOST_ID_CHARACTERS = 10_500_000
"""More than a CSV file can hold. As strings they take up to four bytes each."""
_NO_VALUES = array("d", [math.nan] * len(SLOTS))


class UnitBasis(IntEnum):
    """How a value's unit is known."""

    ASSUMED = 0
    LABELLED = 1
    """As µm, by a heading, a title or a number format."""
    CONVERTED = 2
    """From another unit that one of those names."""
    TYPED = 3
    """In the cell, after the number."""


@dataclass(frozen=True)
class Measurements:
    pair_ids: list[str]
    slots: list[Slot]
    """The indicator and the member of each column; only those that some pair has."""
    values: Array
    """In µm, by pair and slot; NaN where nothing was measured. Of several teeth, the largest in size."""
    notes: tuple[str, ...]
    """What was not read, what was converted, and what was guessed."""
    unit_bases: NDArray[np.uint8] | None = None
    """The `UnitBasis` of each value. None if they do not come from a sheet, and so are in µm for certain."""
    extremes: dict[Slot, Array] = field(default_factory=dict)
    """Each pair's least and greatest value, in two rows, where T or f_a was measured more than once."""

    def column(self, slot: Slot) -> Array:
        return self.values[:, self.slots.index(slot)] if slot in self.slots else np.full(len(self.values), np.nan)

    def span(self, slot: Slot) -> Array:
        """Each pair's least and greatest value, in two rows."""
        return self.extremes[slot] if slot in self.extremes else np.array([self.column(slot)] * 2)


class MeasurementTable:
    """Flat arrays by pair and slot: an object for each of millions of values would take gigabytes."""

    def __init__(self) -> None:
        self.pair_ids = PackedTexts()
        self._pairs: dict[bytes, int] = {}
        self._values, self._bases = array("d"), bytearray()
        self._extremes: dict[int, tuple[float, float]] = {}
        self._id_characters = 0
        self.has_repeats = False

    def pair(self, name: str) -> int:
        """The number of the pair with this id, which is added if new. Letter case does not tell pairs apart."""
        pair = self._pairs.setdefault(blake2b(name.casefold().encode(), digest_size=15).digest(), len(self._pairs))
        if pair == len(self.pair_ids):
            self.pair_ids.append(name)
            self._id_characters += len(name)
            if self._id_characters > MOST_ID_CHARACTERS:
                raise refusal(
                    f"The pairs' ids have more than {MOST_ID_CHARACTERS:,} characters in all. Split the sheet."
                )
            self._values += _NO_VALUES
            self._bases += bytes(len(SLOTS))
        return pair

    @property
    def is_empty(self) -> bool:
        return bool(np.isnan(self._values).all())

    def has(self, pair: int, slot: int) -> bool:
        return not math.isnan(self._values[pair * len(SLOTS) + slot])

    def span(self, pair: int, slot: int) -> tuple[float, float]:
        """The least and greatest value of T or f_a so far. For other indicators, ± the largest in size."""
        value = self._values[place := pair * len(SLOTS) + slot]
        return self._extremes.get(place, (value, value)) if slot in _TWO_SIDED else (-abs(value), abs(value))

    def add(self, pair: int, slot: int, value: float, basis: UnitBasis) -> None:
        place = pair * len(SLOTS) + slot
        if not math.isnan(other := self._values[place]):
            self.has_repeats = True
            if slot in _TWO_SIDED:
                least, greatest = self._extremes.get(place, (other, other))
                self._extremes[place] = min(least, value), max(greatest, value)
            if abs(other) >= abs(value):
                return
        self._values[place], self._bases[place] = value, basis

    def finish(self, notes: list[str]) -> Measurements:
        """Without the pairs and slots that have no value."""
        self._pairs.clear()
        values = np.frombuffer(self._values).reshape(-1, len(SLOTS))
        is_missing = np.isnan(values)
        pairs, slots = (np.flatnonzero(~is_missing.all(axis)) for axis in (1, 0))
        if len(empty := np.flatnonzero(is_missing.all(1))):
            names = listed([quote(self.pair_ids[pair]) for pair in empty[:20]], len(empty))
            notes = [*notes, f"Not judged, as they have no values: {names}."]
        spans = {slot: np.array([values[:, slot]] * 2) for slot in {place % len(SLOTS) for place in self._extremes}}
        for place, span in self._extremes.items():
            spans[place % len(SLOTS)][:, place // len(SLOTS)] = span
        kept = np.ix_(pairs, slots)
        bases = np.frombuffer(self._bases, np.uint8).reshape(-1, len(SLOTS))[kept]
        values = values[kept]
        # Freed before the ids become strings, which may take as much again.
        self._values, self._bases = array("d"), bytearray()
        return Measurements(
            [self.pair_ids[pair] for pair in pairs.tolist()],
            [SLOTS[slot] for slot in slots],
            values,
            tuple(dict.fromkeys(notes)),
            bases,
            {SLOTS[slot]: span[:, pairs] for slot, span in spans.items()},
        )
