"""The tables that ship with the engine."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def data_table(package: str, name: str) -> dict[str, Any]:
    """From the package's folder `data`."""
    return tomllib.loads((files(package) / "data" / f"{name}.toml").read_text(encoding="utf-8"))
