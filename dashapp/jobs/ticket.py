"""One run of a job, and the keys of its messages."""

from dataclasses import dataclass

from dashapp.jobs.outcome import Outcome, failed

CANCELLED: Outcome = {"state": "cancelled", "text": "Cancelled."}
DIED = failed("The job ended without a result. The server may lack memory, disk space or a worker, or was restarted.")
PULSE_SECONDS = 15
"""A job on another machine that is silent for this long counts as dead."""


@dataclass(frozen=True)
class Ticket:
    key: str
    """Random, and known only to the page that asked."""
    name: str = ""
    link: str = ""

    def __str__(self) -> str:
        return f"{self.key[:8]} {self.name}".rstrip()

    @property
    def progress(self) -> str:
        return f"{self.key}:progress"

    @property
    def outcome(self) -> str:
        return f"{self.key}:outcome"

    @property
    def cancelled(self) -> str:
        return f"{self.key}:cancelled"

    @property
    def pulse(self) -> str:
        return f"{self.key}:pulse"
