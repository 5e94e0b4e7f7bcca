"""One line on standard error for each thing that the server does."""

import logging


def start_logging() -> None:
    logger = logging.getLogger("dashapp")
    if not any(handler.name == "flankwise" for handler in logger.handlers):
        handler = logging.StreamHandler()
        handler.name = "flankwise"
        handler.setFormatter(logging.Formatter("%(asctime)s [%(process)d] %(levelname)s %(message)s"))
        logger.handlers, logger.propagate = [handler], False
        logger.setLevel(logging.INFO)
