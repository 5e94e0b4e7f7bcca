"""A result as plain text, for a terminal."""

import textwrap
from collections.abc import Iterable

from engine.bevel import Optimum
from engine.designs.kinds import Result
from engine.findings import Table

_WIDTH = 100


def result_text(result: Result) -> str:
    summary = result.summary()
    sentences = [summary["verdict"], *summary["warnings"], *summary["assumptions"], summary["model_note"]]
    return _report(summary["name"], sentences, result.tables())


def optimum_text(optimum: Optimum) -> str:
    summary = optimum.summary()
    warnings = [text for text in summary["warnings"] if text not in optimum.verdict.text]
    effort = f"{optimum.method_name}: {optimum.evaluations} evaluations in {optimum.seconds:.2f} s."
    sentences = [optimum.verdict.text, *warnings, *summary["assumptions"], summary["model_note"], effort]
    return _report(summary["name"], sentences, [optimum.change_table()])


def table_text(table: Table) -> str:
    columns = table.columns if any(len(row.values) > 1 for row in table.rows) else ()
    width = max([12, *(len(name) + 2 for name in columns)])
    lines = [f"{table.title:<54}" + "".join(f"{name:>{width}}" for name in columns)]
    for row in table.rows:
        cells = row.cells()
        if any(len(cell) >= width for cell in cells):
            lines.append(f"  {row.label}: {' / '.join(dict.fromkeys(cells))}")
        else:
            lines.append(
                f"  {row.label:<38}{row.symbol:<7}{row.unit:<7}" + "".join(f"{cell:>{width}}" for cell in cells)
            )
    return "\n".join(line.rstrip() for line in lines)


def _report(name: str, sentences: list[str], tables: Iterable[Table]) -> str:
    notes = [
        textwrap.fill(text, _WIDTH, initial_indent="* ", subsequent_indent="  ") for text in dict.fromkeys(sentences)
    ]
    return "\n\n".join(block for block in [name, "\n".join(notes), *map(table_text, tables)] if block)
