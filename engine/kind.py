"""How a kind of gear presents itself to the rest of the engine."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from engine.inputs.datafiles import data_table
from engine.inputs.fields import Design, Slot, slots
from engine.results.protocol import Described, Result, Summarized
from engine.solids.body import Part

AnyDesign = TypeVar("AnyDesign", bound=Design)
AnyResult = TypeVar("AnyResult", bound=Result)


@dataclass(frozen=True, eq=False)
class Kind(Generic[AnyDesign, AnyResult]):
    package: str
    """It holds `data/validation.toml`."""
    model: type[AnyDesign]
    result: type[AnyResult]
    check: Callable[[AnyDesign], object]
    """Raises DesignError for inputs that are each in range, but cannot exist together."""
    analyze: Callable[[AnyDesign], AnyResult]
    describe: Callable[[AnyDesign], Described] | None = None
    """For a kind whose analysis can refuse a design that exists."""
    parts: Mapping[str, str] = field(default_factory=dict)
    """The label of each solid, by its name. The first is the default."""
    make_part: Callable[[AnyDesign, str], Part] | None = None
    studies: Mapping[str, Callable[[AnyDesign], Summarized]] = field(default_factory=dict)
    """Further analyses, by the name under which published cases read them."""

    @property
    def name(self) -> str:
        return self.model.kind_name()

    @property
    def inputs(self) -> dict[str, Slot]:
        model: type[Design] = self.model
        return slots(model)

    @property
    def validation(self) -> dict[str, Any]:
        return {"misprints": [], "claim": [], "limit": [], "case": []} | data_table(self.package, "validation")
