"""Access control, checked before every route."""

import ipaddress
from urllib.parse import urlsplit

from flask import abort, redirect, request, session, url_for
from werkzeug import Response

from dashapp.web.mode import Mode

# The sign-in page, its styles and the health check.
_OPEN_ENDPOINTS = {"sign_in.page", "sign_in.style", "health.check"}
# A browser leaves these out of an origin, and a proxy may put them into the host.
_DEFAULT_PORTS = {"http": ":80", "https": ":443"}
_HEADERS = {
    "Content-Security-Policy": "base-uri 'self'; form-action 'self'; frame-ancestors 'self'; object-src 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(mode: Mode) -> Response | None:
    if mode is Mode.DEMO:
        return None
    if mode is Mode.LOCAL and not _is_local_request():
        abort(403, "This server answers only at localhost. To share it, set FLANKWISE_PASSWORD and use --host.")
    if not _is_same_origin():
        abort(403, "This request came from another site.")
    if mode is Mode.LOCAL or "id" in session or request.endpoint in _OPEN_ENDPOINTS:
        return None
    if request.method != "GET" or "text/html" not in request.headers.get("Accept", ""):
        abort(401, "You are not signed in. Reload the page to sign in; its address keeps your design.")
    return redirect(url_for("sign_in.page", next=request.full_path.rstrip("?")))


def harden(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if not request.path.startswith(("/assets/", "/_dash-component-suites/")):
        response.headers["Cache-Control"] = "no-store"
    return response


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _is_local_request() -> bool:
    """Other host names are refused, against DNS rebinding; so are proxied requests, which could come from anyone."""
    is_proxied = any(name in request.headers for name in ("Forwarded", "X-Forwarded-For", "X-Real-IP"))
    try:
        return not is_proxied and is_loopback(urlsplit(f"//{request.host}").hostname or "")
    except ValueError:
        return False


def _is_same_origin() -> bool:
    """The scheme is not compared, since a proxy may have ended TLS without saying so."""
    if (origin := request.headers.get("Origin")) is None:
        return True
    scheme, _, host = origin.lower().partition("://")
    default = _DEFAULT_PORTS.get(scheme, "")
    return host.removesuffix(default) == request.host.lower().removesuffix(default)
