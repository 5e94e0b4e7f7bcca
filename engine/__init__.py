"""Flankwise's engine: design in, result out.

design = engine.load_design("pair.toml")
engine.analyze(design).summary()
"""

import os

from engine import bevel, coupling, novikov
from engine.designs.examples import example_designs
from engine.designs.files import dump_design, load_design
from engine.designs.kinds import analyze
from engine.designs.upgrading import upgrade_changes, upgrade_design
from engine.designs.validation import change_design, make_design
from engine.inputs.errors import DesignError
from engine.inputs.errors import refusal as _refusal
from engine.inputs.fields import Design as _Design
from engine.novikov import inspection as _inspection
from engine.version import __version__

__all__ = [
    "DesignError",
    "__version__",
    "analyze",
    "bevel",
    "change_design",
    "coupling",
    "dump_design",
    "example_designs",
    "inspect",
    "load_design",
    "make_design",
    "novikov",
    "optimize",
    "upgrade_changes",
    "upgrade_design",
]


def inspect(design: _Design, sheet: str | os.PathLike[str]) -> _inspection.Inspection:
    """Judge the measured gears in a spreadsheet. Raises DesignError, with a problem for each bad cell."""
    if not isinstance(design, novikov.TolerancesDesign):
        raise _refusal(f'Only a "tolerances" design has limits to inspect by, and this one is "{design.kind}".', "kind")
    return _inspection.judge(design, _inspection.load_measurements(sheet))


def optimize(design: _Design) -> bevel.Optimum:
    """Find a bevel design's crowning. Raises DesignError if none meets the design's limits."""
    if not isinstance(design, bevel.BevelDesign):
        raise _refusal(f'Only a "bevel" design has a crowning to optimize, and this one is "{design.kind}".', "kind")
    return bevel.optimize(design)
