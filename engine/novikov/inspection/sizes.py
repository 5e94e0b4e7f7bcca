"""Checks that values are about as large as their unit implies. Millimeters read as µm would pass any gear."""

from collections.abc import Iterator

import numpy as np

from engine.arrays import Array, Mask
from engine.inputs.errors import DesignError, Problem, refusal
from engine.inputs.quoting import quote
from engine.novikov.inspection.measurements import RANGES, Measurements, UnitBasis
from engine.novikov.inspection.names import slot_symbol
from engine.novikov.tolerances.indicators import MEMBERS
from engine.uploads.grid import listed

_TINY_SHARE = 0.005
"""A share of the limit. In mm, even a value of five times its limit stays below it."""
_FINEST_READING = 0.1
"""The resolution of a gear measuring machine, in µm."""
_TINY_WITH_FINE_DIGITS = 0.5
"""In µm. Below it, a value with finer digits than that is suspect whatever its limit."""
_CHANCE_SHARE = 0.2
"""The largest share of a column's values that may be close to 0 by chance."""
_HUGE_SHARE_OF_SHEET, _HUGE_SHARE_OF_COLUMN = 10, 50
_MOST_NAMED = 20
_SAY_THE_UNIT = (
    'Say the unit in the headings, as in "F_r, mm" or "value, mm". '
    'If such a value is truly in µm, type the unit after it, as in "0.07 µm".'
)


def shares_of(values: Array, limits: Array) -> Array:
    """Each value over the limit on its side of 0."""
    shares: Array = np.abs(values / np.where(values < 0, *limits))
    return shares


def check_sizes(measurements: Measurements, limits: Array) -> list[str]:
    """Against the least and greatest passing value of each slot. Returns warnings, or raises DesignError."""
    if (bases := measurements.unit_bases) is None:
        return []
    _check_converted(measurements, bases == UnitBasis.CONVERTED, limits)
    nonzero, tiny, like_millimeters = np.zeros((3, *bases.shape), bool)
    for index, (sizes, shares) in enumerate(_columns(measurements, limits)):
        nonzero[:, index] = sizes > 0
        is_below_reading, is_fine = sizes < _FINEST_READING, _has_fine_digits(sizes)
        is_tiny = is_below_reading | (shares < _TINY_SHARE)
        is_open = (sizes > 0) & (bases[:, index] != UnitBasis.TYPED)
        like_millimeters[:, index] = is_open & is_tiny & is_fine
        tiny[:, index] = is_open & (is_tiny | (is_fine & (sizes < _TINY_WITH_FINE_DIGITS) & ~np.isnan(shares)))
    if not tiny.any():
        return []
    pairs = np.flatnonzero(tiny.any(1))[:5].tolist()
    examples = [_example(measurements, pair, int(tiny[pair].argmax())) for pair in pairs]
    if tiny.sum() == nonzero.sum():
        text = f"Every value is about a thousandth of its limit or less, as if in mm or inches: {examples[0]}."
        raise refusal(f"{text} {_SAY_THE_UNIT}")
    doubts = list(_tiny_columns(measurements, nonzero, tiny, like_millimeters, bases != UnitBasis.ASSUMED))
    if doubts := doubts or _tiny_gears(measurements, nonzero, tiny):
        raise DesignError(*(Problem(f"{text} Are they in mm or inches? {_SAY_THE_UNIT}") for text in doubts))
    return [f"Check the unit of values that are far smaller than their limits: {listed(examples, int(tiny.sum()))}."]


def _columns(measurements: Measurements, limits: Array) -> Iterator[tuple[Array, Array]]:
    """The sizes of each slot's values, and their shares of the limit."""
    for values, own in zip(measurements.values.T, limits.T, strict=True):
        yield np.abs(values), shares_of(values, own)


def _check_converted(measurements: Measurements, is_converted: Mask, limits: Array) -> None:
    count = huge = 0
    for index, (_, shares) in enumerate(_columns(measurements, limits)):
        shares = shares[is_converted[:, index] & (shares > 0)]
        count, huge = count + len(shares), huge + int((shares > _HUGE_SHARE_OF_SHEET).sum())
        if 2 * (shares > _HUGE_SHARE_OF_COLUMN).sum() > len(shares):
            raise _too_large(f"values of {slot_symbol(*measurements.slots[index])}", _HUGE_SHARE_OF_COLUMN)
    if 2 * huge > count:
        raise _too_large("values", _HUGE_SHARE_OF_SHEET)


def _has_fine_digits(sizes: Array) -> Mask:
    return np.abs(sizes - sizes.round(1)) > 1e-9


def _tiny_columns(
    measurements: Measurements, nonzero: Mask, tiny: Mask, like_millimeters: Mask, is_labelled: Mask
) -> Iterator[str]:
    is_lone = like_millimeters.sum() == 1
    for index, (key, member) in enumerate(measurements.slots):
        own, count = tiny[:, index], nonzero[:, index].sum()
        has_many = 2 * own.sum() > count
        has_millimeters = like_millimeters[:, index].sum() > _CHANCE_SHARE * count
        # In a sheet that says µm, a value or two make no pattern: a pitch or an axis can be nearly perfect.
        if own.sum() <= 2 and is_labelled[own, index].all() and key not in RANGES:
            has_many, has_millimeters = False, has_millimeters and not is_lone
        if has_many or has_millimeters:
            example = _example(measurements, int(own.argmax()), index)
            yield f"Values of {slot_symbol(key, member)} are too small for their unit: {example}."


def _tiny_gears(measurements: Measurements, nonzero: Mask, tiny: Mask) -> list[str]:
    """Rows in mm among rows in µm, as when two inspectors' sheets are joined."""

    def all_tiny(columns: list[bool], fewest: int) -> Mask:
        count = tiny[:, columns].sum(1)
        found: Mask = (count >= fewest) & (count == nonzero[:, columns].sum(1))
        return found

    whole = all_tiny([True] * tiny.shape[1], 2)
    groups = {"": whole}
    for member in MEMBERS:
        groups[f"the {member} of "] = all_tiny([slot[1] == member for slot in measurements.slots], 3) & ~whole
    return [
        f"All values of {words}{quote(measurements.pair_ids[pair])} are too small for their unit."
        for words, found in groups.items()
        for pair in np.flatnonzero(found)[:_MOST_NAMED]
    ]


def _example(measurements: Measurements, pair: int, index: int) -> str:
    symbol, name = slot_symbol(*measurements.slots[index]), quote(measurements.pair_ids[pair])
    return f"{symbol} of {name} is {measurements.values[pair, index]:g} µm"


def _too_large(what: str, share: int) -> DesignError:
    return refusal(
        f"Converted from the unit that the sheet names, most {what} are over {share} times their limit. "
        'Correct the unit. If it is right, type it after each such value, as in "0.9 mm".'
    )
