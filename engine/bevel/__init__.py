"""Straight bevel gears with localized contact (Biryukov 2024). Index 0 is the pinion, and 1 the wheel."""

from engine.bevel.analysis import analyze, describe_pair
from engine.bevel.design import BevelDesign
from engine.bevel.forging import Forging, forge
from engine.bevel.result import BevelPair, BevelResult
from engine.bevel.search.optimize import optimize
from engine.bevel.search.optimum import Optimum
from engine.bevel.search.studies import compare_methods, trade_off
from engine.bevel.sensitivity import SensitivityMap, sensitivity_map

__all__ = [
    "BevelDesign",
    "BevelPair",
    "BevelResult",
    "Forging",
    "Optimum",
    "SensitivityMap",
    "analyze",
    "compare_methods",
    "describe_pair",
    "forge",
    "optimize",
    "sensitivity_map",
    "trade_off",
]
