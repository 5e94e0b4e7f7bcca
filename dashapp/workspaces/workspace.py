"""The description of a kind of gear's side panel and headline figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from engine import example_designs
from engine.digits import format_value, significant_digits
from engine.inputs import GEARS, Design


@dataclass(frozen=True)
class Fold:
    section: str
    title: str
    page: str = ""
    """For inputs that only one page uses: its path. They show there alone, and are all open."""
    substance: str = ""
    """The kind, material or oil, of which one of the team's can be copied in."""
    takes: Mapping[str, str] = field(default_factory=dict)
    """The property of that substance for each of the section's inputs. An input without one is emptied."""


def substance_fold(section: str, title: str, substance: str, *same: str, **renamed: str) -> Fold:
    return Fold(section, title, substance=substance, takes={key: key for key in same} | renamed)


def solid_folds(page: str) -> list[Fold]:
    return [
        Fold("solids", "Solids", page),
        *(Fold(f"solids.{gear}", f"{gear.capitalize()} body", page) for gear in GEARS),
    ]


@dataclass(frozen=True)
class Headline:
    key: str
    label: str
    unit: str
    digits: int | None
    """After the point; None for three that are significant."""
    read: Callable[[Any], float | None]
    better: int
    """1 if more is better, −1 if less is, 0 if neither."""
    bound: Callable[[Any], str] = lambda _: ""
    """A sign such as "≥ ", for a result in which the figure is only a bound."""
    applies: Callable[[Any], bool] = lambda _: True

    def digits_of(self, value: float | None) -> int:
        return significant_digits(value) if self.digits is None else self.digits

    def unit_of(self, value: float | None) -> str:
        """A missing value has no unit."""
        return "" if value is None else self.unit

    def shown(self, result: Any) -> dict[str, str]:
        value = self.read(result)
        text = self.bound(result) * bool(value) + format_value(value, self.digits_of(value))
        return {"label": self.label, "value": text, "unit": self.unit}


@dataclass(frozen=True)
class Workspace:
    title: str
    start: str
    """The example that its pages open on."""
    about_examples: str
    folds: tuple[Fold, ...]
    headlines: tuple[Headline, ...]
    caveat: str | Callable[[Any], str]
    """Stands before the result's own assumptions."""
    describe: Callable[[str], Any]
    """From a link to as much of a result as any design that can exist has: `findings` and `automatic_values()`."""
    plain_inputs: tuple[str, ...] = ()
    """The keys that a page for non-specialists asks for."""

    def headlines_of(self, result: Any) -> list[Headline]:
        return [item for item in self.headlines if item.applies(result)]

    def caveat_of(self, result: Any) -> str:
        """With the result's own assumptions."""
        own = self.caveat if isinstance(self.caveat, str) else self.caveat(result)
        return " ".join([own, *result.assumptions()])

    @property
    def example(self) -> Design:
        return example_designs()[self.start]
