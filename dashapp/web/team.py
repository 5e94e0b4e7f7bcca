"""The one way from a request to the library."""

from dashapp.library import LibraryError
from dashapp.library.database import Library, open_library
from dashapp.settings import read_settings
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode


def team_library() -> Library:
    """Raises LibraryError in a public demo, whatever the page shows."""
    if current_mode() is Mode.DEMO:
        raise LibraryError(DEMO_NOTE)
    return open_library(read_settings())
