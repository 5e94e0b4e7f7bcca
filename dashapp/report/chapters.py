"""How a kind of gear describes its report."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from dashapp.figures.theme import Figure, theme_named
from engine.kind import AnyResult
from engine.results.findings import Finding
from engine.results.protocol import Result
from engine.results.tables import Table

PAPER = theme_named("light")


@dataclass(frozen=True)
class Chapter:
    """A report merges its chapters: the findings of all come first, then their tables, and then their plots."""

    findings: Sequence[Finding]
    tables: Sequence[Table] = ()
    plots: dict[str, Figure] = field(default_factory=dict)
    """By title."""
    in_effect: dict[str, Any] = field(default_factory=dict)
    """The values of the inputs that were left out, by key."""
    topics: tuple[str, ...] = ()
    """They choose the notes of the kind's `validation.toml` that have a topic, and the inputs that have one."""


@dataclass(frozen=True)
class Report(Generic[AnyResult]):
    package: str
    """It holds `method.typ`, a few sentences on the kind's method."""
    chapters: Callable[[AnyResult, str], list[Chapter]]
    """Of a result, for one of the `parts`."""
    parts: tuple[str, ...] = ("tables",)
    jobs: Mapping[str, str] = field(default_factory=dict)
    """The name of the job that makes each further part."""
    input_topics: Mapping[str, str] = field(default_factory=dict)
    """Inputs that are listed only with a chapter on their topic, by the start of their keys."""


def led_by(first: Sequence[Table], tables: Sequence[Table]) -> list[Table]:
    """A report goes with a drawing, so the sizes lead."""
    return [*first, *(table for table in tables if table not in first)]


def whole_chapter(result: Result, plots: dict[str, Figure], first: Sequence[Table] = ()) -> Chapter:
    return Chapter(result.findings, led_by(first, result.tables()), plots, result.automatic_values())
