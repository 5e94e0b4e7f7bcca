"""The designs that ship with the engine."""

from functools import cache
from importlib.resources import files

from engine.designs.files import parse_tables
from engine.designs.kinds import KINDS
from engine.designs.upgrading import upgraded_values
from engine.designs.validation import assign
from engine.inputs.fields import Design


@cache
def example_designs() -> dict[str, Design]:
    """Each example by the stem of its file. Their geometry is checked by the tests, not at each start."""
    paths = sorted((files("engine") / "examples").iterdir(), key=lambda path: path.name)
    tables = {path.name.removesuffix(".toml"): parse_tables(path.read_bytes()) for path in paths}
    return {name: KINDS[own["kind"]].model.model_validate(own) for name, own in tables.items()}


@cache
def upgraded_example(name: str) -> Design:
    """An example in the newest format. Its geometry is not checked either."""
    design = example_designs()[name]
    data = design.model_dump(exclude_none=True)
    for key, value in upgraded_values(design).items():
        assign(data, key, value)
    return type(design).model_validate(data)
