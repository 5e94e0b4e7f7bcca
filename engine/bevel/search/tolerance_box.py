"""The mounting errors and torques over which a crowning must hold."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from engine.arrays import Array
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.pair import BevelPair
from engine.inputs.errors import refusal


@dataclass(frozen=True)
class ToleranceBox:
    """The range from `low` to `high` of each input in `names`. Conditions are rows: (conditions, names).

    With no names there is one condition: the design's own.
    """

    case: Cases
    names: tuple[str, ...]
    low: Array
    high: Array

    @classmethod
    def of(cls, pair: BevelPair) -> "ToleranceBox":
        design, inputs = pair.design, pair.design.optimize.robust
        torque = design.load.pinion_torque
        least = torque if inputs.min_torque is None else inputs.min_torque
        most = torque if inputs.max_torque is None else inputs.max_torque
        for key, value, wrong in (("min_torque", least, least > torque), ("max_torque", most, most < torque)):
            if wrong:
                text = f"The range of torque must hold the design's own, {torque:g} N·m."
                raise refusal(text, f"optimize.robust.{key}", value=value)
        spans = {name: (own - getattr(inputs, name), own + getattr(inputs, name)) for name, own in design.mounting}
        spans = {name: span for name, span in (spans | {"pinion_torque": (least, most)}).items() if span[0] < span[1]}
        low, high = np.reshape(list(spans.values()), (-1, 2)).T
        return cls(Cases.of(design, pair.geometry), tuple(spans), low, high)

    @property
    def nominal(self) -> Array:
        return np.array([[getattr(self.case, name).item() for name in self.names]])

    def corners(self) -> Array:
        return np.array(list(product(*zip(self.low, self.high, strict=True))))

    def probes(self, inner_points: int = 60) -> Array:
        """The corners, then the middle of each edge and a fixed scatter of points inside."""
        corners, middle = self.corners(), (self.low + self.high) / 2
        edges = [np.where(axis, middle, corners) for axis in np.eye(len(self.names), dtype=bool)]
        inside = np.random.default_rng(0).uniform(self.low, self.high, (inner_points, len(self.names)))
        return np.concatenate([corners, np.unique(np.concatenate(edges), axis=0), inside])

    def cases(self, crownings: Array, conditions: Array) -> Cases:
        """Each row of (L_c, d, a0, C) under each condition; the conditions change fastest."""
        own = dict(zip(CROWNING, np.repeat(crownings, len(conditions), axis=0).T, strict=True))
        return self.case.vary(**own, **dict(zip(self.names, np.tile(conditions.T, len(crownings)), strict=True)))


CROWNING = ("cone_distance", "offset", "half_length", "profile")
CROWNING_ROWS = (
    ("Pattern center", "L_c", "mm", 3),
    ("Pattern offset", "d", "mm", 3),
    ("Pattern half length", "a_0", "mm", 3),
    ("Profile crowning", "C", "", 5),
)
"""Their labels, symbols, units and digits in a table."""
