"""For load balancers and monitors. It tells whether each part works, and nothing of what it holds."""

from flask import Blueprint, current_app

from dashapp.cache.messages import MessageStore
from dashapp.cache.store import StoreError
from dashapp.library import LibraryError
from dashapp.settings import read_settings
from dashapp.web.mode import Mode, current_mode
from dashapp.web.team import team_library

routes = Blueprint("health", __name__)


@routes.get("/healthz")
def check() -> dict[str, str]:
    """The status is 200 even if a part is down: pages still work, and a balancer would otherwise drop every machine."""
    parts = {"cache": "ok", "jobs": "failing", "library": "off" if current_mode() is Mode.DEMO else "ok"}
    try:
        MessageStore(read_settings()).post("health", True, 60)
        parts["jobs"] = "ok" if current_app.config["JOBS"].is_ready() else "failing"
    except StoreError:
        parts["cache"] = "failing"
    if parts["library"] == "ok":
        try:
            team_library().check()
        except LibraryError:
            parts["library"] = "failing"
    return {"status": "degraded" if "failing" in parts.values() else "ok"} | parts
