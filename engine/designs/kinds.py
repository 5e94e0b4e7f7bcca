"""The list of kinds. This is the one place in the engine where a kind is registered."""

from typing import Any

from engine.bevel.kind import BEVEL
from engine.coupling.kind import COUPLING
from engine.inputs.errors import refusal
from engine.inputs.fields import Design
from engine.kind import Kind
from engine.novikov.arched.kind import ARCHED
from engine.novikov.capacity.kind import NOVIKOV
from engine.novikov.tolerances.kind import TOLERANCES
from engine.results.protocol import Result
from engine.solids.body import Part
from engine.solids.inputs import SolidInputs

_REGISTERED: tuple[Kind[Any, Any], ...] = (BEVEL, NOVIKOV, TOLERANCES, ARCHED, COUPLING)
KINDS: dict[str, Kind[Any, Result]] = {kind.name: kind for kind in _REGISTERED}


def analyze(design: Design) -> Result:
    """Analyze a design of any kind. Raises DesignError if it is beyond the model."""
    return KINDS[design.kind].analyze(design)


def solid_part(design: Design, name: str) -> tuple[Part, SolidInputs]:
    """One of the kind's `parts`, and the design's settings for it. Raises DesignError if it cannot be made."""
    kind, inputs = KINDS[design.kind], getattr(design, "solids", None)
    if name not in kind.parts or not kind.make_part or not inputs:
        raise refusal(f'The solids of a "{design.kind}" design are: {", ".join(kind.parts) or "none"}.', "part")
    return kind.make_part(design, name), inputs
