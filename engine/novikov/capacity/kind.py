"""The comparison of Novikov and involute gearing as a kind."""

from engine.kind import Kind
from engine.novikov.capacity.analysis import analyze, build_pairs, describe
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.parts import make_part
from engine.novikov.capacity.result import NovikovResult
from engine.novikov.capacity.surfaces import capacity_surfaces
from engine.novikov.solids import PARTS

NOVIKOV = Kind(
    "engine.novikov.capacity",
    NovikovDesign,
    NovikovResult,
    build_pairs,
    analyze,
    describe=describe,
    parts=PARTS,
    make_part=make_part,
    studies={"surfaces": capacity_surfaces},
)
