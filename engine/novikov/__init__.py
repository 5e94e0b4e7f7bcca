"""Novikov gearing: circular-arc teeth that touch at points which travel along the face."""

from engine.novikov.capacity.analysis import analyze, build_pairs
from engine.novikov.capacity.computed import RunningInCurves, running_in_curves
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.fem import RootCheck, check_root
from engine.novikov.capacity.result import NovikovResult
from engine.novikov.capacity.surfaces import CapacitySurfaces, capacity_surfaces
from engine.novikov.tolerances.design import TolerancesDesign
from engine.novikov.tolerances.result import TolerancesResult

__all__ = [
    "CapacitySurfaces",
    "NovikovDesign",
    "NovikovResult",
    "RootCheck",
    "RunningInCurves",
    "TolerancesDesign",
    "TolerancesResult",
    "analyze",
    "build_pairs",
    "capacity_surfaces",
    "check_root",
    "running_in_curves",
]
