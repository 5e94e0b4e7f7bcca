"""Adds access control, limits, logging and the routes outside Dash to a Flask server."""

import logging
import time
from datetime import timedelta
from functools import partial
from pathlib import Path

from flask import Flask, g, request
from flask_compress import Compress
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from dashapp.cache.store import StoreError
from dashapp.library import LibraryError
from dashapp.logs import start_logging
from dashapp.settings import Settings
from dashapp.web import access, downloads, health, limits, media_types, sign_in
from dashapp.web.clients import client_id
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode
from dashapp.web.proxies import behind_proxies
from dashapp.web.secret import signing_key

_log = logging.getLogger(__name__)


def make_server(settings: Settings, assets: Path) -> Flask:
    """Dash is added afterwards, so that access control runs before any of Dash's own hooks."""
    start_logging()
    server, mode = Flask("dashapp", static_folder=None), current_mode()
    server.config.update(
        DEBUG=False,
        ASSETS=assets,
        MAX_CONTENT_LENGTH=limits.MAX_REQUEST_BYTES,
        SECRET_KEY=signing_key(settings),
        SESSION_COOKIE_NAME="flankwise",
        SESSION_COOKIE_HTTPONLY=True,
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=timedelta(days=14),
    )
    server.session_interface = sign_in.Sessions()
    if settings.proxies:
        server.wsgi_app = behind_proxies(server.wsgi_app, settings.proxies)  # type: ignore[method-assign, assignment]
    server.before_request(_note_start)
    server.before_request(partial(limits.enforce, limits.WindowCounter(60), settings.client_requests))
    server.before_request(partial(access.guard, mode))
    server.after_request(partial(_log_request, mode))
    server.after_request(access.harden)
    Compress(server)
    # These hooks run last to first, and compression goes by the type.
    server.after_request(media_types.correct)
    for kind in (HTTPException, StoreError, LibraryError):
        server.register_error_handler(kind, _plain_error)
    for routes in (downloads.routes, health.routes, *[sign_in.routes] * (mode is Mode.TEAM)):
        server.register_blueprint(routes)
    if mode is Mode.DEMO:
        _log.warning("%s Set FLANKWISE_PASSWORD to give your team a library.", DEMO_NOTE)
    if settings.redis_url and not settings.secret_key:
        _log.warning("With more than one web machine, give them all the same FLANKWISE_SECRET_KEY.")
    return server


def _plain_error(error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return Response(error.description, error.code, mimetype="text/plain")
    return Response(str(error), 403 if str(error) == DEMO_NOTE else 503, mimetype="text/plain")


def _note_start() -> None:
    g.start = time.perf_counter()


def _log_request(mode: Mode, response: Response) -> Response:
    """Without the query, which can hold a design. Polls, and a lone user's requests, only show when they fail."""
    is_routine = mode is Mode.LOCAL or "cacheKey" in request.args or request.endpoint == "health.check"
    if response.status_code >= 400 or not is_routine:
        taken = 1000 * (time.perf_counter() - g.get("start", 0.0))
        _log.info("%s %s %r %d %.0f ms", client_id(), request.method, request.path[:200], response.status_code, taken)
    return response
