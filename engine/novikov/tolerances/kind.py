"""The accuracy of Novikov gears as a kind."""

from engine.kind import Kind
from engine.novikov.tolerances.design import TolerancesDesign
from engine.novikov.tolerances.result import TolerancesResult, analyze, check_design

TOLERANCES = Kind("engine.novikov.tolerances", TolerancesDesign, TolerancesResult, check_design, analyze)
