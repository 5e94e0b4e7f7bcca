"""The Dash application. `server` is its WSGI entry point."""

import threading
from functools import cache
from pathlib import Path

from dash import Dash

from dashapp.jobs.manager import JobManager
from dashapp.panels import shell
from dashapp.web.clients import client_id
from dashapp.web.setup import make_server
from dashapp.web.startup import settings_or_exit

_PACKAGE = Path(__file__).parent
# A wheel carries the assets inside the package; in a checkout they stand beside it.
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
_WARM_UP_SECONDS = 4
# Dash would ask for Plotly only when it meets the first graph, a second later.
_PLOTLY = '<link rel="preload" as="script" href="/_dash-component-suites/plotly/package_data/plotly.min.js">'

_settings = settings_or_exit()
server, jobs = make_server(_settings, _ASSETS), JobManager(_settings, client_id)
server.config["JOBS"] = jobs.backend
app = Dash(
    "dashapp",
    server=server,  # type: ignore[arg-type]
    use_pages=True,
    pages_folder=str(_PACKAGE / "pages"),
    assets_folder=str(_ASSETS),
    title="Flankwise",
    update_title="",
    enable_mcp=False,
    suppress_callback_exceptions=True,
    background_callback_manager=jobs,
)
app.index_string = app.index_string.replace("<html>", '<html lang="en">').replace("{%css%}", "{%css%}" + _PLOTLY)
app.layout = shell.layout()


@server.before_request
@cache
def _warm_up_soon() -> None:
    """Not at import, since under gunicorn each worker needs its own fork server; and not while the first page loads."""
    timer = threading.Timer(_WARM_UP_SECONDS, jobs.backend.warm_up)
    timer.daemon = True
    timer.start()
