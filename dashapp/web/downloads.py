"""Serves the files that jobs have made, and the library's zip."""

import datetime
import io

from flask import Blueprint, Response, abort, request, send_file

from dashapp.cache.results import Results
from dashapp.files.file import File
from dashapp.files.names import file_name
from dashapp.jobs.catalog import JOBS
from dashapp.library.archive import export_zip
from dashapp.settings import read_settings
from dashapp.web.team import team_library
from engine import DesignError

routes = Blueprint("files", __name__)


@routes.get("/files/library.zip")
def library() -> Response:
    name = f"flankwise-library-{datetime.date.today()}.zip"
    return send_file(io.BytesIO(export_zip(team_library())), "application/zip", as_attachment=True, download_name=name)


@routes.get("/files/kept/<key>")
def kept(key: str) -> Response:
    """By the key in its job's outcome. A design's link can be longer than a server takes in an address."""
    file = Results(read_settings()).get(key)
    if not isinstance(file, File):
        abort(404, "This file is not in the server's cache. Make it again.")
    name = file_name(file.name, file.suffix)
    return send_file(io.BytesIO(file.content), "application/octet-stream", as_attachment=True, download_name=name)


@routes.get("/files/<job>")
def download(job: str) -> Response:
    link = request.args.get("link", "")
    try:
        key = JOBS[job].inputs(link).key if job in JOBS else ""
    except DesignError:
        key = ""
    return kept(key)
