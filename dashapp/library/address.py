"""Checks DATABASE_URL without connecting. The drivers' own messages are left out, since they can quote the password."""

from typing import Any

from sqlalchemy import URL, make_url
from sqlalchemy.exc import SQLAlchemyError

from dashapp.library import LibraryError
from dashapp.settings import ESCAPING_HINT

_BAD_FORM = (
    "DATABASE_URL must have the form postgresql://USER:PASSWORD@HOST:PORT/NAME, with a port from 1 to 65535. "
    + ESCAPING_HINT
)
_BAD_OPTION = 'DATABASE_URL has an option, after the "?", that is unknown or has a bad value.'
_SSL_MODES = ("disable", "allow", "prefer", "require", "verify-ca", "verify-full")


def check_address(address: str) -> None:
    """Raises LibraryError."""
    try:
        address.encode()
        url = make_url(address)
    except (SQLAlchemyError, ValueError):
        raise LibraryError(_BAD_FORM) from None
    if url.get_backend_name() != "sqlite":
        _check_postgresql(url)
    elif url.database in (None, "", ":memory:"):
        raise LibraryError("DATABASE_URL must name a file after sqlite:///.")
    else:
        _driver_options(url)


def _check_postgresql(url: URL) -> None:
    # Imported late: it belongs to the extra "server".
    from psycopg import ProgrammingError
    from psycopg.conninfo import make_conninfo

    # The rest of a password after a bare @ is taken for the host, which a failed connection would log.
    if "@" in (url.host or "") or {"@", "/"} <= set(url.database or "") or any("@" in name for name in url.query):
        raise LibraryError(_BAD_FORM)
    options = _driver_options(url)
    hosts, ports = (str(options.get(name, "")).split(",") for name in ("host", "port"))
    if url.port == 0 or not all(map(_is_host, hosts)) or not all(map(_is_port, ports)):
        raise LibraryError(_BAD_FORM)
    if options.get("sslmode", "prefer") not in _SSL_MODES:
        raise LibraryError(f"The sslmode of DATABASE_URL must be one of {', '.join(_SSL_MODES)}.")
    try:
        make_conninfo(**{name: options[name] for name in url.query})
    except (ProgrammingError, TypeError, ValueError, KeyError):
        raise LibraryError(_BAD_OPTION) from None


def _driver_options(url: URL) -> dict[str, Any]:
    try:
        return dict(url.get_dialect()().create_connect_args(url)[1])
    except (SQLAlchemyError, TypeError, ValueError):
        raise LibraryError(_BAD_OPTION) from None


def _is_host(name: str) -> bool:
    """A name, an address, or the folder of a socket."""
    try:
        return name.startswith("/") or b" " not in name.encode("idna")
    except UnicodeError:
        return False


def _is_port(text: str) -> bool:
    return not text or (text.isdecimal() and 1 <= int(text) <= 65535)
