"""Serves the dashboard from one process."""

import logging
import socket

from waitress.server import create_server

from dashapp.app import server


def serve(listener: socket.socket, address: str) -> None:
    # A page load asks for a dozen files at once; waitress would warn of each that waits.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    runner = create_server(server, sockets=[listener], threads=6)
    print(f"Flankwise is at {address} (Ctrl+C stops it)", flush=True)
    runner.run()
