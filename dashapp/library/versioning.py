"""The version of a library's schema, and its upgrade. The database may be shared with other applications."""

import re
from pathlib import Path

from sqlalchemy import Connection, inspect, text

from dashapp.library import LibraryError, schema

VERSION_TABLE = "flankwise_version"
# The first release kept its version here, as any application with Alembic does. It is only ever read.
_SHARED_TABLE = "alembic_version"
_FIRST_VERSION = "1"
_FIRST_COLUMNS = {
    "designs": {"id", "latest", "name", "kind", "words", "deleted"},
    "revisions": {"design_id", "number", "text", "author", "note", "saved_at"},
    "substances": {"id", "kind", "folded_name", "version", "properties"},
}
# Alembic's own are twelve hexadecimal digits, and numbered ones mostly start with a zero.
_LIKE_OUR_VERSIONS = re.compile(r"[1-9][0-9]{0,2}")
_NEWER = "The library was written by a newer Flankwise, and is left as it is. Upgrade to open it."


def stored_version(connection: Connection) -> str | None:
    """None if the database holds no library."""
    if own := _versions_in(connection, VERSION_TABLE):
        return own[0]
    if not all(columns <= _columns(connection, table) for table, columns in _FIRST_COLUMNS.items()):
        return None
    shared = filter(_LIKE_OUR_VERSIONS.fullmatch, _versions_in(connection, _SHARED_TABLE))
    return min(shared, key=int, default=_FIRST_VERSION)


def migrate(connection: Connection) -> None:
    """Inside a write transaction. Raises LibraryError for a newer library, or if the tables' names are taken."""
    from alembic import command
    from alembic.config import Config
    from alembic.util import CommandError

    version = stored_version(connection)
    if version is None and (taken := [name for name in schema.metadata.tables if inspect(connection).has_table(name)]):
        raise LibraryError(
            "The database has tables that are not a Flankwise library's, under names that it needs: "
            f"{', '.join(taken)}. Nothing was changed. Give Flankwise a database or a schema of its own."
        )
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
    try:
        if version and not _versions_in(connection, VERSION_TABLE):
            command.stamp(config, version)
        command.upgrade(config, "head")
    except CommandError:
        raise LibraryError(_NEWER) from None


def _columns(connection: Connection, table: str) -> set[str]:
    tables = inspect(connection)
    return {column["name"] for column in tables.get_columns(table)} if tables.has_table(table) else set()


def _versions_in(connection: Connection, table: str) -> list[str]:
    if "version_num" not in _columns(connection, table):
        return []
    return [str(version) for version in connection.scalars(text(f"SELECT version_num FROM {table}"))]
