"""Gathers the worksheets of a workbook in any format, and stops at a limit before the memory is spent."""

from array import array
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from engine.inputs.errors import refusal
from engine.inputs.quoting import quote
from engine.uploads.grid import (
    HEADER_ROWS,
    MAX_COLUMNS,
    MAX_ROWS,
    Grid,
    Rows,
    listed,
    too_many_columns,
    too_many_rows,
)

MAX_WORKSHEETS = 1000
MAX_CELLS = 20_000_000
MAX_TEXT_BYTES = 64 * 1024**2
MAX_MERGES = 1_000_000
_MOST_SPANS = 200


def check_cells(count: int, text_bytes: int) -> None:
    if count > MAX_CELLS:
        raise refusal(f"The workbook spans more than {MAX_CELLS:,} cells. Delete the columns far to the right.")
    if text_bytes > MAX_TEXT_BYTES:
        raise refusal(f"The workbook's cells hold more than {MAX_TEXT_BYTES // 1024**2} MB of text. Split it.")


def check_worksheets(count: int) -> None:
    if count > MAX_WORKSHEETS:
        raise refusal(f"The workbook has more than {MAX_WORKSHEETS:,} worksheets. Split it.")


def check_merges(count: int, most: int = MAX_MERGES) -> None:
    if count > most:
        raise refusal(f"The workbook has more than {most:,} merged cells. Save it as CSV.")


class Worksheets:
    """Takes the rows and merged cells of one worksheet, then `close` with its name, and so on."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self._closed: list[tuple[Grid, Sequence[int]]] = []
        self._hidden_tabs: list[str] = []
        self._row_count = self._cell_count = self._text_bytes = self._merge_count = 0
        self._rows, self._hidden_rows, self._merges = Rows(), array("I"), array("I")

    def add_row(self, number: int, cells: Sequence[str], is_hidden: bool = False) -> None:
        self._row_count += 1
        if self._row_count > MAX_ROWS + 1:
            raise too_many_rows()
        if len(cells) > MAX_COLUMNS:
            raise too_many_columns(number)
        self._cell_count += len(cells)
        self._text_bytes += self._rows.append(number, cells)
        check_cells(self._cell_count, self._text_bytes)
        if is_hidden:
            self._hidden_rows.append(number)

    def add_merge(self, top: int, bottom: int, left: int, right: int) -> None:
        self._merge_count += 1
        check_merges(self._merge_count)
        self._merges.extend((top, bottom, left, right))

    def close(self, name: str) -> None:
        merges = np.array(self._merges).reshape(-1, 4)
        merges = merges[np.argsort(merges[:, 0], kind="stable")]
        last_heading = max(self._rows.numbers[:HEADER_ROWS], default=0)
        headings = merges[merges[:, 0] <= last_heading][:_MOST_SPANS].tolist()
        spans = {(row, left): right for top, bottom, left, right in headings for row in (top, bottom)}
        tall = merges[merges[:, 1] > merges[:, 0]]
        rows = self._filled_down(tall) if len(tall) else self._rows
        self._closed.append((Grid(rows, tab=name, spans=spans), self._hidden_rows))
        self._rows, self._hidden_rows, self._merges = Rows(), array("I"), array("I")
        check_worksheets(len(self._closed) + len(self._hidden_tabs))

    def skip_hidden(self, name: str) -> None:
        self._hidden_tabs.append(name)
        check_worksheets(len(self._closed) + len(self._hidden_tabs))

    def grids(self) -> list[Grid]:
        common = (*self.notes, *(f"The hidden sheet {quote(name)} was not read." for name in self._hidden_tabs))
        grids: list[Grid] = []
        for grid, hidden in self._closed:
            title, notes = grid.tab if len(self._closed) > 1 else "", () if grids else common
            if hidden:
                where = f" of the sheet {quote(title)}" if title else ""
                notes += (f"Hidden rows{where} were read like the others: {listed(hidden)}.",)
            grids.append(replace(grid, title=title, notes=notes))
        return grids

    def _filled_down(self, merges: NDArray[np.uint32]) -> Rows:
        """A cell that is merged over several rows, as a pair's id often is, counts in each."""
        filled, covering = Rows(), dict[int, tuple[int, str]]()
        starts = np.searchsorted(merges[:, 0], self._rows.numbers, "left")
        ends = np.searchsorted(merges[:, 0], self._rows.numbers, "right")
        self._text_bytes -= self._rows.size
        for (number, cells), start, end in zip(self._rows, starts, ends, strict=True):
            covering = {column: merge for column, merge in covering.items() if merge[0] >= number}
            added = max(max(covering, default=-1) + 1 - len(cells), 0)
            cells += [""] * added
            for column, (_, text) in covering.items():
                cells[column] = text
            for _, bottom, column, _ in merges[start:end][:MAX_COLUMNS].tolist():
                if column < len(cells):
                    covering[column] = bottom, cells[column]
            self._cell_count += added
            self._text_bytes += filled.append(number, cells)
            check_cells(self._cell_count, self._text_bytes)
        return filled
