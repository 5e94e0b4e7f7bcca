"""Arched Novikov teeth as a kind."""

from engine.kind import Kind
from engine.novikov.arched.design import ArchedDesign
from engine.novikov.arched.pair import build_pair
from engine.novikov.arched.parts import make_part
from engine.novikov.arched.result import ArchedResult, analyze
from engine.novikov.solids import PARTS

ARCHED = Kind(
    "engine.novikov.arched", ArchedDesign, ArchedResult, build_pair, analyze, parts=PARTS, make_part=make_part
)
