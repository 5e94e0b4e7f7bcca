"""Serves the files that jobs have made."""

import io

from flask import Blueprint, Response, request, send_file

from dashapp.export import File, file_name
from dashapp.jobs.cache import Results
from dashapp.jobs.catalog import JOBS, job_design, job_options, result_name
from dashapp.settings import read_settings
from engine import DesignError

routes = Blueprint("files", __name__)


@routes.get("/files/<job>")
def download(job: str) -> Response:
    link = request.args.get("link", "")
    try:
        design = job_design(job, link) if job in JOBS else None
    except DesignError:
        design = None
    file = design and Results(read_settings()).get(result_name(job, link), design)
    if not design or not isinstance(file, File):
        return Response("This file is not in the server's cache. Make it again.", 404, mimetype="text/plain")
    name = file_name(" ".join([design.name, *job_options(link)[:1]]), file.suffix)
    return send_file(io.BytesIO(file.content), "application/octet-stream", as_attachment=True, download_name=name)
