"""Gear couplings: hub teeth in a straight internal sleeve, for a constant misalignment (after Parshin)."""

from engine.coupling.comparison import FlankComparison, compare_flanks
from engine.coupling.design import CouplingDesign
from engine.coupling.hub import build_coupling
from engine.coupling.result import CouplingResult, analyze

__all__ = ["CouplingDesign", "CouplingResult", "FlankComparison", "analyze", "build_coupling", "compare_flanks"]
