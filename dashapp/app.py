"""The Dash application. `server` is its WSGI entry point."""

from functools import cache
from pathlib import Path

from dash import Dash

from dashapp import downloads
from dashapp.jobs.manager import JobManager
from dashapp.panels import shell
from dashapp.settings import read_settings
from engine.uploads.grid import MAX_BYTES

_PACKAGE = Path(__file__).parent
# A wheel carries the assets inside the package; in a checkout they stand beside it.
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
# The largest inspection sheet in base64, and room for the rest of its request.
MAX_REQUEST_BYTES = MAX_BYTES * 4 // 3 + 1024 * 1024

jobs = JobManager(read_settings())
app = Dash(
    "dashapp",
    use_pages=True,
    pages_folder=str(_PACKAGE / "pages"),
    assets_folder=str(_ASSETS),
    title="Flankwise",
    update_title="",
    suppress_callback_exceptions=True,
    background_callback_manager=jobs,
)
app.index_string = app.index_string.replace("<html>", '<html lang="en">')
app.layout = shell.layout()
server = app.server
server.register_blueprint(downloads.routes)
server.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
# Not at import: under gunicorn each worker needs a fork server of its own.
server.before_request(cache(jobs.warm_up))
