"""What a kind of gear puts on the home page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic

from dashapp.figures.theme import Figure, Theme
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from engine.kind import AnyResult


@dataclass(frozen=True)
class Showcase:
    key: str
    """Its pictures are `assets/pictures/KEY-light.webp` and `KEY-dark.webp`."""
    title: str
    words: str
    path: str
    example: str
    changes: Mapping[str, str] = field(default_factory=dict)

    @property
    def link(self) -> str:
        return to_link(to_entries(upgraded_example(self.example)) | dict(self.changes))


@dataclass(frozen=True)
class WayIn:
    who: str
    words: str
    path: str
    icon: str


@dataclass(frozen=True)
class LivePlot(Generic[AnyResult]):
    """Of the kind's first example. The home page shows the first that any kind has."""

    draw: Callable[[AnyResult, Theme], Figure]
    caption: str


@dataclass(frozen=True)
class HomeEntries(Generic[AnyResult]):
    showcases: tuple[Showcase, ...] = ()
    way_in: WayIn | None = None
    live_plot: LivePlot[AnyResult] | None = None
