"""What the person who runs the server can set, through environment variables."""

import os
import re
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

from platformdirs import user_cache_path, user_data_path

from engine.inputs.errors import refusal
from engine.inputs.fields import parse_number

ESCAPING_HINT = "In a password, write @ / ? # as %40 %2F %3F %23."
_SHORTEST_KEY = 16


@dataclass(frozen=True)
class Settings:
    cache_folder: Path
    cache_megabytes: int
    data_folder: Path
    jobs: int
    """How many run at once: over all web workers of a machine, or in each Celery worker."""
    waiting_jobs: int
    client_jobs: int
    job_seconds: int
    client_requests: int
    """A minute, to each web worker."""
    proxies: int
    password: str = field(repr=False)
    secret_key: str = field(repr=False)
    database_url: str = field(repr=False)
    redis_url: str = field(repr=False)


def read_settings() -> Settings:
    """Raises DesignError for a value that is not allowed."""
    return Settings(
        cache_folder=_folder("FLANKWISE_CACHE_DIR", user_cache_path("flankwise")),
        cache_megabytes=_whole_number("FLANKWISE_CACHE_MB", 256, 1),
        data_folder=_folder("FLANKWISE_DATA_DIR", user_data_path("flankwise")),
        jobs=_whole_number("FLANKWISE_JOBS", os.cpu_count() or 1, 1),
        waiting_jobs=_whole_number("FLANKWISE_WAITING_JOBS", 24, 0),
        client_jobs=_whole_number("FLANKWISE_CLIENT_JOBS", 8, 1),
        job_seconds=_whole_number("FLANKWISE_JOB_SECONDS", 180, 1),
        client_requests=_whole_number("FLANKWISE_CLIENT_REQUESTS", 6000, 1),
        proxies=_whole_number("FLANKWISE_PROXIES", 0, 0),
        password=os.environ.get("FLANKWISE_PASSWORD", ""),
        secret_key=_secret_key(),
        database_url=_database_url(),
        redis_url=_checked_redis_url(_address("REDIS_URL", ("redis", "rediss"), "celery")),
    )


def _folder(name: str, default: Path) -> Path:
    return Path(os.environ.get(name) or default).expanduser().absolute()


def _whole_number(name: str, default: int, least: int) -> int:
    text = os.environ.get(name, "").strip()
    number = parse_number(text) if text else default
    if number is None or not least <= number <= 100_000 or number != int(number):
        raise refusal(f"{name} is {text!r}, and must be a whole number from {least} to 100 000.")
    return int(number)


def _secret_key() -> str:
    key = os.environ.get("FLANKWISE_SECRET_KEY", "")
    if 0 < len(key) < _SHORTEST_KEY:
        raise refusal(f"FLANKWISE_SECRET_KEY must be at least {_SHORTEST_KEY} random characters.")
    return key


def _database_url() -> str:
    if (url := os.environ.get("DATABASE_URL", "").strip()).startswith("sqlite:///"):
        return url
    url = _address("DATABASE_URL", ("postgresql", "postgres", "postgresql+psycopg", "postgresql+psycopg2"), "psycopg")
    return url and "postgresql+psycopg://" + url.partition("://")[2]


@cache
def _checked_redis_url(url: str) -> str:
    """Connects to nothing. The client's own messages are left out, since they quote parts of the address."""
    if not url:
        return url
    try:
        parts = urlsplit(url)
        (parts.hostname or "").encode("idna")
        is_sound = parts.port != 0 and re.fullmatch(r"/?[0-9]*/?", parts.path) and "@" not in parts.fragment
    except ValueError:
        is_sound = False
    if not is_sound:
        form = "redis://:PASSWORD@HOST:PORT/NUMBER, with a port from 1 to 65535"
        raise refusal(f"REDIS_URL must have the form {form}. {ESCAPING_HINT}")
    # Imported late: it belongs to the extra "server".
    import redis

    try:
        redis.ConnectionPool.from_url(url).make_connection()
    except (ValueError, TypeError, AttributeError, redis.RedisError):
        text = 'REDIS_URL has an option, after the "?", that is unknown or has a bad value.'
        raise refusal(f"{text} {ESCAPING_HINT}") from None
    return url


def _address(name: str, schemes: tuple[str, ...], package: str) -> str:
    """A message never quotes it, since it may hold a password."""
    url = os.environ.get(name, "").strip()
    if url and not url.startswith(tuple(f"{scheme}://" for scheme in schemes)):
        raise refusal(f"{name} must start with {schemes[0]}://.")
    if url and not find_spec(package):
        raise refusal(f'{name} is set, and needs the extra "server": pip install ".[server]" in the checkout.')
    return url
