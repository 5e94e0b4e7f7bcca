"""Straight bevel gears with localized contact (Biryukov 2024). Index 0 is the pinion, and 1 the wheel.

Unless noted, results are in mm, radians, N and MPa. The phase is the pinion's angle. The lag is the transmission error
without load, and the wind-up that under load; both are angles by which the wheel is behind. "Paint" in a key or a
member is the marking compound that shows the unloaded pattern. A margin is the distance from a pattern to an edge.
"""

from engine.bevel.analysis import analyze, analyze_hertz
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.forging.result import Forging, forge
from engine.bevel.geometry.pair import BevelPair, describe_pair
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.result import BevelContact, BevelResult
from engine.bevel.search.confirmed import optimize
from engine.bevel.search.elastic_check import ElasticCheck, check_elastic
from engine.bevel.search.optimum import Optimum
from engine.bevel.search.sensitivity import SensitivityMap, sensitivity_map
from engine.bevel.search.studies import compare_methods, trade_off

__all__ = [
    "BevelContact",
    "BevelDesign",
    "BevelPair",
    "BevelResult",
    "ElasticCheck",
    "ElasticResult",
    "Forging",
    "Optimum",
    "SensitivityMap",
    "analyze",
    "analyze_hertz",
    "check_elastic",
    "compare_methods",
    "describe_pair",
    "forge",
    "optimize",
    "sensitivity_map",
    "trade_off",
]
