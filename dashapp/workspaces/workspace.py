"""The description of a kind of gear's side panel and headline figures."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine import example_designs
from engine.inputs import Design


@dataclass(frozen=True)
class Fold:
    section: str
    title: str
    page: str = ""
    """For inputs that only one page uses: its path. They show there alone, and are all open."""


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


@dataclass(frozen=True)
class Workspace:
    title: str
    start: str
    """The example that its pages open on."""
    about_examples: str
    folds: tuple[Fold, ...]
    headlines: tuple[Headline, ...]
    caveat: str
    """Stands before the result's own assumptions."""
    describe: Callable[[str], Any]
    """From a link to as much of a result as any design that can exist has: `findings` and `automatic_values()`."""
    plain_inputs: tuple[str, ...] = ()
    """The keys that a page for non-specialists asks for."""

    @property
    def example(self) -> Design:
        return example_designs()[self.start]
