"""What a job is, and the one rule that says which requests have the same result."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from dashapp.cache.results import cache_key
from engine.designs.entries import from_entries, from_link, to_link
from engine.inputs.errors import refusal
from engine.inputs.fields import Design

JobResult = TypeVar("JobResult", covariant=True)
_OPTIONS = "options"


class JobProgress(Protocol):
    def __call__(self, share: float | None, doing: str, detail: Any = None, /) -> None:
        """`share` is None where it is not known. `detail` is plain data for the page."""


@dataclass(frozen=True)
class Job(Generic[JobResult]):
    name: str
    kind: str
    """Empty for a job that takes no design."""
    work: Callable[..., JobResult]
    """Takes a design, a `JobProgress`, and the words in the link's `options`."""
    ignored_prefixes: tuple[str, ...] = ()
    """Prefixes of the input keys that have no effect on the result. Changing those starts no new job."""
    applies: Callable[[Any], bool] = lambda _: True
    """For any other design the page starts no job."""
    reads_upload: bool = False
    """Its first option is the digest of a user's file."""
    fixed_entries: tuple[tuple[str, str], ...] = ()
    """Keys and texts that replace the design's own, as for an ignored input that no design may lack."""

    def link(self, design_link: str) -> str:
        """The part of a design's link that the result depends on."""
        entries = from_link(design_link) if self.kind else {"kind": ""}
        kept = {key: text for key, text in entries.items() if not key.startswith((_OPTIONS, *self.ignored_prefixes))}
        return to_link(dict(sorted((kept | dict(self.fixed_entries)).items())))

    def inputs(self, link: str) -> "JobInputs":
        """Raises DesignError."""
        design = from_entries(from_link(self.link(link))) if self.kind else Design(kind="")
        if design.kind != self.kind:
            raise refusal(f'This needs a "{self.kind}" design.', "kind")
        return JobInputs(self.name, design, tuple(from_link(link).get(_OPTIONS, "").split()))


@dataclass(frozen=True)
class JobInputs:
    job: str
    design: Design
    options: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """Of the result in the cache."""
        return cache_key(" ".join([self.job, *self.options]), self.design.cache_key())
