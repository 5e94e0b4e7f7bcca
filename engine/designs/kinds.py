"""The kinds of gear, and what each can do. A new kind is one new entry."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

from engine import bevel, coupling, novikov
from engine.bevel import parts as bevel_parts
from engine.coupling import parts as coupling_parts
from engine.errors import refusal
from engine.findings import Finding
from engine.inputs import Design
from engine.novikov import arched, inspection
from engine.novikov.arched import parts as arched_parts
from engine.novikov.capacity import parts as novikov_parts
from engine.novikov.solids import PARTS as PARALLEL_PARTS
from engine.novikov.tolerances import result as tolerances
from engine.solids.body import Part
from engine.solids.inputs import SolidInputs
from engine.tables import Table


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
    parts: Mapping[str, str] = field(default_factory=dict)
    """The label of each solid, by its name. The first is the default."""
    make_part: Callable[[Any, str], Part] | None = None


KINDS = {
    "bevel": Kind(bevel.BevelDesign, bevel.describe_pair, bevel.analyze, bevel_parts.PARTS, bevel_parts.make_part),
    "novikov": Kind(
        novikov.NovikovDesign, novikov.build_pairs, novikov.analyze, PARALLEL_PARTS, novikov_parts.make_part
    ),
    "tolerances": Kind(novikov.TolerancesDesign, tolerances.check_design, tolerances.analyze),
    "arched": Kind(arched.ArchedDesign, arched.build_pair, arched.analyze, PARALLEL_PARTS, arched_parts.make_part),
    "coupling": Kind(
        coupling.CouplingDesign,
        coupling.build_coupling,
        coupling.analyze,
        coupling_parts.PARTS,
        coupling_parts.make_part,
    ),
}


def analyze(design: Design) -> Result:
    """Analyze a design of any kind. Raises DesignError if it is beyond the model."""
    return KINDS[design.kind].analyze(design)


def solid_part(design: Design, name: str) -> tuple[Part, SolidInputs]:
    """One of the kind's `parts`, and the design's settings for it. Raises DesignError if it cannot be made."""
    kind, inputs = KINDS[design.kind], getattr(design, "solids", None)
    if name not in kind.parts or not kind.make_part or not inputs:
        raise refusal(f'The solids of a "{design.kind}" design are: {", ".join(kind.parts) or "none"}.', "part")
    return kind.make_part(design, name), inputs


def inspect(design: Design, sheet: str | os.PathLike[str]) -> inspection.Inspection:
    """Judge the measured gears in a CSV or XLSX file. Raises DesignError, with a problem for each bad cell."""
    if not isinstance(design, novikov.TolerancesDesign):
        raise refusal(f'Only a "tolerances" design has limits to inspect by, and this one is "{design.kind}".', "kind")
    return inspection.judge(design, inspection.load_measurements(sheet))


def optimize(design: Design) -> bevel.Optimum:
    """Find a bevel design's crowning. Raises DesignError if none meets the design's limits."""
    if not isinstance(design, bevel.BevelDesign):
        raise refusal(f'Only a "bevel" design has a crowning to optimize, and this one is "{design.kind}".', "kind")
    return bevel.optimize(design)
