"""The kinds of gear, and what each can do. A new kind is one new entry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from engine import bevel, novikov
from engine.errors import refusal
from engine.findings import Finding, Table
from engine.inputs import Design


class Result(Protocol):
    """What the analysis of any kind returns."""

    @property
    def verdict(self) -> Finding: ...

    def summary(self) -> dict[str, Any]: ...

    def tables(self) -> tuple[Table, ...]: ...


@dataclass(frozen=True)
class Kind:
    model: type[Design]
    check: Callable[[Any], object]
    """Raises DesignError for inputs that are each in range, but cannot exist together."""
    analyze: Callable[[Any], Result]


KINDS = {
    "bevel": Kind(bevel.BevelDesign, bevel.describe_pair, bevel.analyze),
    "novikov": Kind(novikov.NovikovDesign, novikov.build_pairs, novikov.analyze),
}


def analyze(design: Design) -> Result:
    """Analyze a design of any kind. Raises DesignError if it is beyond the model."""
    return KINDS[design.kind].analyze(design)


def optimize(design: Design) -> bevel.Optimum:
    """Find a bevel design's crowning. Raises DesignError if none meets the design's limits."""
    if not isinstance(design, bevel.BevelDesign):
        raise refusal(f'Only a "bevel" design has a crowning to optimize, and this one is "{design.kind}".', "kind")
    return bevel.optimize(design)
