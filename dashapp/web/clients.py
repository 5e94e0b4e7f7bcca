"""Who has sent the current request."""

import getpass
import ipaddress
from contextlib import suppress

from flask import request, session

from dashapp.web.mode import Mode, current_mode


def client_address() -> str:
    """One machine can have a whole /64 of IPv6 addresses."""
    with suppress(ValueError):
        address = ipaddress.ip_address(request.remote_addr or "")
        if isinstance(address, ipaddress.IPv4Address):
            return str(address)
        return str(address.ipv4_mapped or ipaddress.ip_network((int(address), 64), strict=False))
    return "unknown"


def client_id() -> str:
    """What limits are counted by: the sign-in or, without one, the address."""
    return f"user-{session['id']}" if "id" in session else client_address()


def author() -> str:
    """The name on a revision. It is what the user typed, and proves nothing."""
    if current_mode() is Mode.LOCAL:
        with suppress(KeyError, OSError):
            return getpass.getuser()
    return str(session.get("name", ""))
