"""How a kind of gear presents itself to the dashboard: side panel, headline figures, jobs, report and files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from dashapp.figures.theme import Figure, Theme
from dashapp.files.workbooks import SheetMaker
from dashapp.jobs.job import Job
from dashapp.report.chapters import Report
from dashapp.showcases import HomeEntries
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from engine.inputs.fields import GEARS, Design
from engine.kind import AnyResult, Kind
from engine.results.digits import format_value, significant_digits
from engine.results.findings import Finding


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
class Headline(Generic[AnyResult]):
    key: str
    label: str
    unit: str
    digits: int | None
    """After the point; None for three that are significant."""
    read: Callable[[AnyResult], float | None]
    better: int
    """1 if more is better, −1 if less is, 0 if neither."""
    bound: Callable[[AnyResult], str] = lambda _: ""
    """A sign such as "≥ ", for a result in which the figure is only a bound."""
    applies: Callable[[AnyResult], bool] = lambda _: True
    needs_final: bool = False
    """Whether a provisional result is too rough to give it."""

    def digits_of(self, value: float | None) -> int:
        return significant_digits(value) if self.digits is None else self.digits

    def unit_of(self, value: float | None) -> str:
        """A missing value has no unit."""
        return "" if value is None else self.unit

    def shown(self, result: AnyResult) -> dict[str, str]:
        value = self.read(result)
        text = self.bound(result) * bool(value) + format_value(value, self.digits_of(value))
        return {"label": self.label, "value": text, "unit": self.unit}


@dataclass(frozen=True)
class SlowStep:
    """A step that many designs share through the engine's store. Once it is there, their analysis needs no job."""

    job: Job[Any]
    """Fills the store. Its `applies` says which designs have the step."""
    rough_entries: Mapping[str, str]
    """Entries that make the step quicker, for a provisional result."""
    rough_words: str
    """What a provisional result rests on, and what is still to come."""

    @property
    def rough_job(self) -> Job[Any]:
        fixed = *self.job.fixed_entries, *self.rough_entries.items()
        return replace(self.job, name=f"rough-{self.job.name}", fixed_entries=fixed)


@dataclass(frozen=True)
class SlowAnalysis(Generic[AnyResult]):
    """For the designs whose analysis is a job. The job's `applies` says which those are."""

    job: Job[AnyResult]
    model: str
    """The model's name in a sentence, as in "the elastic result"."""
    preview_entries: Mapping[str, str]
    """Entries that make a design quick to analyze, for something to show until the job ends."""
    step: SlowStep | None = None
    """For other designs, of whose analysis only one step is a job."""


@dataclass(frozen=True)
class ModelSwitch:
    """Buttons beside the verdict that set one input of the design."""

    id: str
    label: str
    key: str
    buttons: Mapping[str, tuple[str, str]]
    """Each button's text, and the value that it gives the input. Several may give the same value."""


@dataclass(frozen=True)
class Command:
    """A command of `flankwise`. It takes a design file, as `file`."""

    name: str
    help: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], None]


@dataclass(frozen=True)
class Workspace(Generic[AnyResult]):
    kind: Kind[Any, AnyResult]
    title: str
    start: str
    """The example that its pages open on, upgraded to the newest format."""
    about_examples: str
    folds: tuple[Fold, ...]
    headlines: tuple[Headline[AnyResult], ...]
    caveat: str | Callable[[AnyResult], str]
    """Stands before the result's own assumptions."""
    report: Report[AnyResult]
    figures: Mapping[type, Callable[[Any, Theme], dict[str, Figure]]]
    """For each class of result that the kind has: the pages' figures of it, by their graphs' ids."""
    home: HomeEntries[AnyResult] = field(default_factory=HomeEntries)
    sheets: Mapping[str, SheetMaker] = field(default_factory=dict)
    """Its own parts in CSV and XLSX, by name."""
    jobs: tuple[Job[Any], ...] = ()
    slow_analysis: SlowAnalysis[AnyResult] | None = None
    model_switch: ModelSwitch | None = None
    commands: tuple[Command, ...] = ()
    plain_inputs: tuple[str, ...] = ()
    """The keys that a page for non-specialists asks for."""
    topic_pages: Mapping[str, str] = field(default_factory=dict)
    """The page that shows a published figure, by the figure's topic."""
    is_seen_from_below: Callable[[str], bool] = lambda _: False
    """Whether the solid of this name shows its teeth toward −z."""
    upgrades_examples: bool = False
    """Whether the Examples menu opens them in the newest format, and not as their files have them."""
    reservation: Callable[[AnyResult], str] = lambda _: ""
    """For a result that the kind's best model might not bear out: why its good verdict gets no green tick."""

    def as_shown(self, finding: Finding, result: AnyResult) -> tuple[str, str]:
        """The level and the text of a finding. The level is "neutral" for a good verdict with a reservation."""
        if finding.level == "good" and finding == result.verdict and (reservation := self.reservation(result)):
            return "neutral", f"{finding.text} {reservation}"
        return finding.level, finding.text

    def headlines_of(self, result: AnyResult) -> list[Headline[AnyResult]]:
        return [item for item in self.headlines if item.applies(result)]

    def own_caveat_of(self, result: AnyResult) -> str:
        return self.caveat if isinstance(self.caveat, str) else self.caveat(result)

    def caveat_of(self, result: AnyResult) -> str:
        """With the result's own assumptions."""
        return " ".join([self.own_caveat_of(result), *result.assumptions()])

    @property
    def example(self) -> Design:
        return upgraded_example(self.start)

    @property
    def example_link(self) -> str:
        return to_link(to_entries(self.example))

    @property
    def quick_example_link(self) -> str:
        """The example in a model that needs no job, for where a result must be there at once."""
        return to_link(
            to_entries(self.example) | dict(self.slow_analysis.preview_entries if self.slow_analysis else {})
        )
