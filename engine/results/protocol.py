"""What every kind's analysis must give, so that pages, reports and commands need not know the kind."""

from typing import Any, Protocol

from engine.inputs.fields import Design
from engine.results.findings import Finding
from engine.results.tables import Table


class Summarized(Protocol):
    def summary(self) -> dict[str, Any]:
        """Plain values, in the units of a design file.

        A result's summary starts with what `findings.in_words` gives, which commands and reports read: `kind`, `name`,
        `verdict`, `warnings`, `assumptions` and `model_note`.
        """


class Tabulated(Summarized, Protocol):
    def tables(self) -> tuple[Table, ...]: ...


class Described(Protocol):
    """What is known of any design that can exist, even one that its analysis refuses."""

    @property
    def design(self) -> Design: ...

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The most urgent first."""

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""


class Result(Described, Tabulated, Protocol):
    @property
    def verdict(self) -> Finding: ...

    def assumptions(self) -> list[str]:
        """The assumed, calibrated and unverified values that it rests on."""
