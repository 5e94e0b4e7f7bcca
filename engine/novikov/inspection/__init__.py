"""Judges measured gears against a tolerances design."""

from engine.novikov.inspection.load_sheet import load_measurements, parse_measurements
from engine.novikov.inspection.measurements import Measurements
from engine.novikov.inspection.result import Inspection, judge

__all__ = ["Inspection", "Measurements", "judge", "load_measurements", "parse_measurements"]
