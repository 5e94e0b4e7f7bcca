"""What the person who runs the server can set, through environment variables."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

from engine.errors import refusal
from engine.inputs import parse_number


@dataclass(frozen=True)
class Settings:
    cache_folder: Path
    cache_megabytes: int
    jobs: int
    """How many run at once, over all the server's workers."""
    waiting_jobs: int
    job_seconds: int


def read_settings() -> Settings:
    """Raises DesignError for a value that is not allowed."""
    return Settings(
        cache_folder=Path(os.environ.get("FLANKWISE_CACHE_DIR") or user_cache_path("flankwise"))
        .expanduser()
        .absolute(),
        cache_megabytes=_whole_number("FLANKWISE_CACHE_MB", 256, 1),
        jobs=_whole_number("FLANKWISE_JOBS", os.cpu_count() or 1, 1),
        waiting_jobs=_whole_number("FLANKWISE_WAITING_JOBS", 24, 0),
        job_seconds=_whole_number("FLANKWISE_JOB_SECONDS", 180, 1),
    )


def _whole_number(name: str, default: int, least: int) -> int:
    text = os.environ.get(name, "").strip()
    number = parse_number(text) if text else default
    if number is None or not least <= number <= 100_000 or number != int(number):
        raise refusal(f"{name} is {text!r}, and must be a whole number from {least} to 100 000.")
    return int(number)
