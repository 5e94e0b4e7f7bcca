"""Signing in with the team's password, and out again."""

import hashlib
import hmac
import logging
import re
import secrets
import time
from contextlib import suppress

from flask import (
    Blueprint,
    current_app,
    redirect,
    render_template,
    request,
    send_from_directory,
    session,
    url_for,
)
from flask.sessions import SecureCookieSessionInterface
from flask.typing import ResponseReturnValue

from dashapp.cache.messages import MessageStore
from dashapp.cache.store import StoreError
from dashapp.settings import read_settings
from dashapp.web.clients import client_address
from dashapp.web.limits import WindowCounter

ATTEMPTS, ATTEMPT_SECONDS = 5, 300
_STYLES = {"bootstrap.css": "00-vendor/bootstrap.min.css", "theme.css": "10-app/theme.css"}
_LONGEST_NAME, _LONGEST_FORM = 60, 4096
_own_attempts = WindowCounter(ATTEMPT_SECONDS)
_log = logging.getLogger(__name__)

routes = Blueprint("sign_in", __name__, template_folder=".")


class Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: object) -> bool:
        return request.is_secure or request.headers.get("Origin", "").startswith("https:")


@routes.route("/sign-in", methods=["GET", "POST"])
def page() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("sign_in.html")
    request.max_content_length = _LONGEST_FORM
    address, name = (
        client_address(),
        "".join(filter(str.isprintable, request.form.get("name", ""))).strip()[:_LONGEST_NAME],
    )
    # Counted before it is judged, so that many guesses at once count too.
    if _count_attempt(address) > ATTEMPTS:
        _log.warning("Too many attempts to sign in from %s", address)
        text = f"Too many attempts. Try again in {ATTEMPT_SECONDS // 60} minutes."
        return render_template("sign_in.html", problem=text, name=name), 429, {"Retry-After": str(ATTEMPT_SECONDS)}
    if not hmac.compare_digest(_digest(request.form.get("password", "")), _digest(read_settings().password)):
        _log.warning("A wrong password from %s", address)
        return render_template("sign_in.html", problem="That is not the password.", name=name), 401
    _forget_attempts(address)
    session.clear()
    session.update(id=secrets.token_hex(6), name=name)
    session.permanent = True
    target = request.args.get("next", "")
    return redirect(target if re.fullmatch(r"(/[\w-]+)+(\?[\w=&-]*)?", target, re.ASCII) else "/", 303)


@routes.get("/sign-in/<any('bootstrap.css', 'theme.css'):name>")
def style(name: str) -> ResponseReturnValue:
    return send_from_directory(current_app.config["ASSETS"], _STYLES[name])


@routes.post("/sign-out")
def leave() -> ResponseReturnValue:
    session.clear()
    return redirect(url_for("sign_in.page"), 303)


def _digest(password: str) -> bytes:
    """Of one length, so that the comparison does not give away the password's."""
    return hashlib.sha256(password.encode(errors="replace")).digest()


def _count_attempt(address: str) -> int:
    """Over all web workers or, while the cache is out, in this one."""
    own, messages, key = _own_attempts.count(address), MessageStore(read_settings()), f"attempts of {address}"
    with suppress(StoreError), messages.locked(key):
        count, since = messages.read(key) or (0, time.time())
        messages.post(key, (count + 1, since), max(since + ATTEMPT_SECONDS - time.time(), 1))
        return int(count + 1)
    return own


def _forget_attempts(address: str) -> None:
    _own_attempts.forget(address)
    with suppress(StoreError):
        MessageStore(read_settings()).drop(f"attempts of {address}")
