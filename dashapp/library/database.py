"""The connection and its transactions."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, Engine, NullPool, create_engine, event, make_url, select
from sqlalchemy.exc import SQLAlchemyError

from dashapp.library import LibraryError, schema
from dashapp.library.address import check_address
from dashapp.library.versioning import migrate, stored_version
from dashapp.settings import Settings

FILE_NAME = "library.sqlite"
# Any number that is ours alone, for PostgreSQL's advisory lock.
_WRITER = 0x466C616E6B
_log = logging.getLogger(__name__)


class Library:
    """Write transactions are serialized on either database, so that one can read, decide and write."""

    def __init__(self, url: str, folder: Path | None = None) -> None:
        self._folder, self._is_current = folder, False
        with _database_errors():
            self._engine = _connect(url)

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with _database_errors():
            self._upgrade()
            with self._engine.connect() as connection:
                yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """Everything or nothing, and on disk by the time that the block is left."""
        with _database_errors():
            self._upgrade()
            with self._write_transaction() as connection:
                yield connection

    def check(self) -> None:
        with self.reading() as connection:
            connection.execute(select(schema.designs.c.id).limit(1))

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _write_transaction(self) -> Iterator[Connection]:
        with self._engine.begin() as connection:
            if self._engine.name == "sqlite":
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = '20s'; SELECT pg_advisory_xact_lock({_WRITER})")
            yield connection

    def _upgrade(self) -> None:
        if self._is_current:
            return
        if self._folder:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with self._engine.connect() as connection:
            version = stored_version(connection)
        if version != schema.VERSION:
            with self._write_transaction() as connection:
                migrate(connection)
        self._is_current = True


@cache
def open_library(settings: Settings) -> Library:
    """Connects only at first use. Raises LibraryError for a DATABASE_URL that cannot work."""
    if settings.database_url:
        check_address(settings.database_url)
        return Library(settings.database_url)
    url = make_url("sqlite://").set(database=str(settings.data_folder / FILE_NAME))
    return Library(url.render_as_string(), settings.data_folder)


def _connect(url: str) -> Engine:
    if not url.startswith("sqlite"):
        return create_engine(url, pool_pre_ping=True, pool_size=2, connect_args={"connect_timeout": 5})
    # The driver's own transactions start too late to hold a lock, and leave out changes of the schema.
    engine = create_engine(url, poolclass=NullPool, connect_args={"timeout": 20, "isolation_level": None})

    @event.listens_for(engine, "connect")
    def prepare(connection: Any, _record: Any) -> None:
        connection.executescript("PRAGMA synchronous = EXTRA; PRAGMA foreign_keys = ON")

    return engine


@contextmanager
def _database_errors() -> Iterator[None]:
    """Turns a driver's error into LibraryError. Its own text is only logged, since it can name hosts and users."""
    try:
        yield
    except (SQLAlchemyError, OSError) as error:
        words = str(getattr(error, "orig", error))
        _log.error("The library cannot be used: %s", words)
        if any(sign in words for sign in ("disk is full", "No space left", "disk I/O error", "quota")):
            cause = "The library's disk is full or failing"
        elif any(sign in words for sign in ("not a database", "malformed")):
            cause = "The library's file is damaged, and must be restored from a backup"
        elif re.search(r"invalid \S+ value", words):
            cause = "An option of DATABASE_URL has a value that PostgreSQL does not take"
        else:
            cause = "The library's database cannot be reached"
        raise LibraryError(f"{cause}. Nothing was changed; the server's log has the details.") from None
