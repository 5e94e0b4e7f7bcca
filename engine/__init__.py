"""Flankwise's engine: design in, result out.

design = engine.load_design("pair.toml")
engine.analyze(design).summary()
"""

from engine import bevel, coupling, novikov
from engine.designs.examples import example_designs
from engine.designs.files import dump_design, load_design
from engine.designs.kinds import analyze, inspect, optimize
from engine.designs.validation import change_design, make_design
from engine.errors import DesignError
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
]
