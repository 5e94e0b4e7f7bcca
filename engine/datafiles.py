"""The tables that ship with the engine."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def data_table(name: str) -> dict[str, Any]:
    return tomllib.loads((files("engine") / "data" / f"{name}.toml").read_text(encoding="utf-8"))
