"""Keeps a server from starting with settings that cannot work."""

import sys

from dashapp.library import LibraryError
from dashapp.settings import Settings, read_settings
from engine import DesignError

# Gunicorn stops at this status. At most others it starts the worker again, without end.
_APP_FAILED_TO_LOAD = 4


def checked_settings() -> Settings:
    """Raises DesignError or LibraryError. A database that is only out of reach stops nothing."""
    settings = read_settings()
    if settings.database_url:
        from dashapp.library.database import open_library

        open_library(settings)
    return settings


def settings_or_exit() -> Settings:
    """For a WSGI server, which would bury the message in a traceback."""
    try:
        return checked_settings()
    except (DesignError, LibraryError) as error:
        print(f"flankwise: {error}", file=sys.stderr)
        sys.exit(_APP_FAILED_TO_LOAD)
