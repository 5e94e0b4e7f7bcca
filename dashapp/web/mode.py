"""The server's access mode."""

from enum import Enum

from dashapp.settings import read_settings

DEMO_NOTE = "Public demo: anyone can compute and download, and the library is switched off."


class Mode(Enum):
    LOCAL = "local"
    """The `flankwise` command on loopback: its one user needs no sign-in."""
    TEAM = "team"
    DEMO = "demo"


_is_on_loopback = False


def trust_loopback() -> None:
    """Enables local mode. Only the command calls this, before the app is imported; no setting can."""
    global _is_on_loopback
    _is_on_loopback = True


def current_mode() -> Mode:
    if read_settings().password:
        return Mode.TEAM
    return Mode.LOCAL if _is_on_loopback else Mode.DEMO
