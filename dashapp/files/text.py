"""A result as plain text, for a terminal."""

import json
import textwrap
from collections.abc import Iterable
from typing import Any

from engine.results.protocol import Result
from engine.results.tables import Table

_WIDTH = 100
_LONGEST_CELL = 14


def result_text(result: Result) -> str:
    summary = result.summary()
    sentences = [summary["verdict"], *summary["warnings"], *summary["assumptions"], summary["model_note"]]
    return report_text(summary["name"], sentences, result.tables())


def table_text(table: Table) -> str:
    columns = table.columns if table.width > 1 else ()
    short = [cell for row in table.rows for cell in row.cells() if len(cell) <= _LONGEST_CELL]
    width = max([12, *(len(text) + 2 for text in (*columns, *short))])
    title = table.title if len(table.title) < 54 else f"{table.title}\n{'':<54}"
    lines = [f"{title:<54}" + "".join(f"{name:>{width}}" for name in columns)]
    for row in table.rows:
        cells = row.cells()
        if any(len(cell) >= width for cell in cells):
            lines.append(f"  {row.label}: {' / '.join(cells if len(set(cells)) > 1 else cells[:1])}")
        else:
            lines.append(
                f"  {row.label:<38}{row.symbol:<7}{row.unit:<7}" + "".join(f"{cell:>{width}}" for cell in cells)
            )
    return "\n".join(line.rstrip() for line in "\n".join(lines).splitlines() if line.strip())


def report_text(name: str, sentences: list[str], tables: Iterable[Table]) -> str:
    notes = [
        textwrap.fill(text, _WIDTH, initial_indent="* ", subsequent_indent="  ") for text in dict.fromkeys(sentences)
    ]
    return "\n\n".join(block for block in [name, "\n".join(notes), *map(table_text, tables)] if block)


def json_text(summary: dict[str, Any]) -> str:
    return json.dumps(summary, indent=2, allow_nan=False)
