"""Gives a request the address that the browser asked the proxy for."""

import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

# Either stands for no port at all: behind a balancer that ends TLS, a proxy reports 80 for a site at 443.
_DEFAULT_PORTS = ("80", "443")


def behind_proxies(application: WSGIApplication, count: int) -> WSGIApplication:
    def with_port(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # A port in the host is the browser's own. ProxyFix would replace it, wrongly where ports are mapped.
        host = environ.get("HTTP_HOST", "")
        port = environ.get("HTTP_X_FORWARDED_PORT", "").split(",")[-count:][0].strip()
        if re.fullmatch(r"[0-9]{1,5}", port) and port not in _DEFAULT_PORTS and re.fullmatch(r"[^:]+|\[.*\]", host):
            environ["HTTP_HOST"] = f"{host}:{port}"
        return application(environ, start_response)

    return ProxyFix(with_port, x_for=count, x_proto=1, x_host=1)
