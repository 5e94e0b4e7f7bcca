"""A result as plain text, for a terminal."""

import textwrap

from engine.designs.kinds import Result
from engine.findings import Table
from engine.inputs import GEARS

_WIDTH = 100


def result_text(result: Result) -> str:
    summary = result.summary()
    sentences = dict.fromkeys(
        [summary["verdict"], *summary["warnings"], *summary["assumptions"], summary["model_note"]]
    )
    notes = [textwrap.fill(text, _WIDTH, initial_indent="* ", subsequent_indent="  ") for text in sentences]
    blocks = [summary["name"], "\n".join(notes), *map(table_text, result.tables())]
    return "\n\n".join(block for block in blocks if block)


def table_text(table: Table) -> str:
    paired = any(len(row.values) == 2 for row in table.rows)
    lines = [f"{table.title:<54}" + "".join(f"{gear:>12}" for gear in GEARS if paired)]
    for row in table.rows:
        cells = row.cells()
        if any(len(cell) > 11 for cell in cells):
            lines.append(f"  {row.label}: {' / '.join(dict.fromkeys(cells))}")
        else:
            lines.append(f"  {row.label:<38}{row.symbol:<7}{row.unit:<7}" + "".join(f"{cell:>12}" for cell in cells))
    return "\n".join(line.rstrip() for line in lines)
