"""Gear couplings as a kind."""

from engine.coupling.design import CouplingDesign
from engine.coupling.hub import build_coupling
from engine.coupling.parts import PARTS, make_part
from engine.coupling.result import CouplingResult, analyze
from engine.kind import Kind

COUPLING = Kind(
    "engine.coupling", CouplingDesign, CouplingResult, build_coupling, analyze, parts=PARTS, make_part=make_part
)
