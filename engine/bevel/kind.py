"""Straight bevel gears as a kind."""

from engine.bevel.analysis import analyze
from engine.bevel.forging.result import forge
from engine.bevel.geometry.pair import describe_pair
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.result import BevelContact
from engine.bevel.solids.parts import PARTS, make_part
from engine.kind import Kind

BEVEL = Kind(
    "engine.bevel",
    BevelDesign,
    BevelContact,
    describe_pair,
    analyze,
    describe=describe_pair,
    parts=PARTS,
    make_part=make_part,
    studies={"forging": forge},
)
