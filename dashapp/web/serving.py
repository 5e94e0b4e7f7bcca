"""Serves the dashboard from one process."""

import gc
import logging
import socket

from waitress.server import create_server

from dashapp.web.access import is_loopback
from dashapp.web.limits import MAX_REQUEST_BYTES
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode, trust_loopback


def mode_for(listener: socket.socket) -> Mode:
    if is_loopback(listener.getsockname()[0]):
        trust_loopback()
    return current_mode()


def serve(listener: socket.socket, address: str) -> None:
    # The app is built for its mode, so that must be known first.
    mode = mode_for(listener)
    # What the imports make lives as long as the server: searching it for garbage only delays the start.
    gc.disable()
    from dashapp.app import server

    gc.freeze()
    gc.enable()

    # A page load asks for a dozen files at once; waitress would warn of each that waits.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    runner = create_server(
        server,
        sockets=[listener],
        threads=6,
        # Waitress reads a whole body before the app sees it. Somewhat past the limit, the app's message is the clearer.
        max_request_body_size=2 * MAX_REQUEST_BYTES,
        clear_untrusted_proxy_headers=False,
    )
    print(f"Flankwise is at {address} (Ctrl+C stops it)", flush=True)
    if mode is Mode.DEMO:
        print(DEMO_NOTE, flush=True)
    runner.run()
