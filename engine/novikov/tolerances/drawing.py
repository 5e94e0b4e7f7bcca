"""The tolerances of all grades as they go on a drawing: by norm, with plain names and the source of each."""

import math
from dataclasses import dataclass

import numpy as np

from engine.novikov.tolerances.design import GRADES
from engine.novikov.tolerances.grades import NO_LIMIT, GradeTable
from engine.novikov.tolerances.indicators import INDICATORS, NORMS
from engine.results.sheets import Sheet


@dataclass(frozen=True)
class DrawingRow:
    norm: str
    name: str
    symbol: str
    member: str
    values: tuple[float | None, ...]
    """In µm, for each grade."""
    sources: tuple[str, ...]

    @property
    def label(self) -> str:
        return self.name if self.member == "pair" else f"{self.name}, {self.member}"


def shown_limit(limit: float) -> float:
    """Cut toward 0 at two digits, so that a gear which is made to the printed figure passes."""
    return math.trunc(round(100 * limit, 6)) / 100


def drawing_rows(table: GradeTable) -> list[DrawingRow]:
    rows = []
    for key, indicator in INDICATORS.items():
        if indicator.norm is None:
            continue
        symbol = "±" * indicator.signed + indicator.symbol
        for member in indicator.members:
            low, high = table.bounds(key, member)
            for end, limits in ((", upper", high), (", lower", low)) if key == "T" else (("", high),):
                values = tuple(None if np.isnan(limit) else float(limit) for limit in limits)
                sources = tuple(NO_LIMIT if value is None else table.standing for value in values)
                rows.append(DrawingRow(NORMS[indicator.norm], indicator.name + end, symbol, member, values, sources))
    return rows


def drawing_sheet(table: GradeTable) -> Sheet:
    head = ("Norm", "Name", "Symbol", "Member", *(f"Grade {grade}, µm" for grade in GRADES))
    rows = [
        (row.norm, row.name, row.symbol, row.member, *row.values, *row.sources, table.source if any(row.values) else "")
        for row in drawing_rows(table)
    ]
    return Sheet("Tolerance table", (*head, *(f"Source, grade {grade}" for grade in GRADES), "Based on"), rows)


def inspection_rule(table: GradeTable, norm: str, grade: int) -> str:
    """What must be measured for this norm."""
    return ", or ".join(" + ".join(INDICATORS[key].symbol for key in keys) for keys in table.complexes(norm, grade))
