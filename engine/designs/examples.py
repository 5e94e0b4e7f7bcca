"""The designs that ship with the engine."""

from functools import cache
from importlib.resources import files

from engine.designs.files import parse_design
from engine.inputs import Design


@cache
def example_designs() -> dict[str, Design]:
    """Each example by the stem of its file."""
    paths = sorted((files("engine") / "examples").iterdir(), key=lambda path: path.name)
    return {path.name.removesuffix(".toml"): parse_design(path.read_bytes()) for path in paths}
