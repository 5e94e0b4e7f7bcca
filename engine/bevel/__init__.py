"""Straight bevel gears with localized contact (Biryukov 2024). Index 0 is the pinion, and 1 the wheel."""

from engine.bevel.analysis import analyze, describe_pair
from engine.bevel.design import BevelDesign
from engine.bevel.result import BevelPair, BevelResult

__all__ = ["BevelDesign", "BevelPair", "BevelResult", "analyze", "describe_pair"]
