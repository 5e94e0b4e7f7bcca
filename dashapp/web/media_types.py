"""The types of the files that pages load.

Flask and Dash ask `mimetypes`, which on Windows believes the registry. Other programs leave text/plain there, and under
`nosniff` a browser then runs no script.
"""

from pathlib import PurePosixPath

from flask import request
from werkzeug import Response

_FOLDERS = ("/assets/", "/_dash-component-suites/")
_TYPES = {
    ".css": "text/css",
    ".ico": "image/x-icon",
    ".js": "text/javascript",
    ".json": "application/json",
    ".map": "application/json",
    ".mjs": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".webp": "image/webp",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}


def correct(response: Response) -> Response:
    is_file = request.path.startswith(_FOLDERS) or request.endpoint == "sign_in.style"
    if is_file and response.status_code in (200, 206) and (known := _TYPES.get(PurePosixPath(request.path).suffix)):
        response.mimetype = known
    return response
