"""One tooth pair along its path of contact, and the neighbors that share its load."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.contact.curves import Curves
from engine.contact.hertz import Ellipse

# Outside the solved phases a pair drops out of the mesh: its lag grows as fast as the driver turns.
_DROP_OUT_RATE = 1.0


@dataclass(frozen=True)
class PairPath:
    """The contact of one pair at evenly spaced phases of the driver. Arrays are (cases, nodes)."""

    phases: Array
    lag: Array
    """The driven gear's lag, on flanks continued past their edges."""
    driver_lever: Array
    driven_lever: Array
    unit_ellipse: Ellipse
    """The Hertz contact under a force of 1 N."""
    edge_distance: Array
    """(edges, cases, nodes): from the tangency point to each edge of both flanks; negative past it."""
    edge_lag_divisor: Array
    """Likewise: see `engine.contact.edges.edge_lag_divisor`."""
    pitch: float
    """The driver's angle from one pair to the next."""
    pitch_step: Array
    """(cases, 1): by how much each pair lags less than the one ahead of it, through a pitch error."""


@dataclass(frozen=True)
class PairState:
    """One pair at some phases. Arrays are (cases, ...)."""

    lag: Array
    """Where the tangency point is off the flank, this includes the further turn until an edge touches."""
    stiffness: Array
    """Moment on the driver over (wind-up − lag)^1.5."""
    pressure_factor: Array
    """Hertz pressure over the cube root of the moment."""
    on_flank: Array
    """Positive while the tangency point is on both flanks."""

    def __getitem__(self, index: int) -> "PairState":
        return PairState(self.lag[index], self.stiffness[index], self.pressure_factor[index], self.on_flank[index])


class ToothPairs:
    """Evaluates a pair and its neighbors at any phase."""

    def __init__(self, path: PairPath) -> None:
        self.path = path
        ellipse = path.unit_ellipse
        stiffness = path.driver_lever * (path.driven_lever / ellipse.approach) ** 1.5
        # The pressure grows without bound toward a base circle; its inverse cube stays nearly straight.
        softness = path.driver_lever / ellipse.pressure**3
        crossed = (path.edge_distance < 0).any(axis=(1, 2))
        columns = [path.lag, np.log(stiffness), softness, *path.edge_distance[crossed], *path.edge_lag_divisor[crossed]]
        self._curves = Curves(path.phases, np.array(columns))
        self._least_divisor = path.edge_lag_divisor.min() / 2
        self._least_softness = softness.min() / 2
        self.greatest_stiffness: Array = stiffness.max(-1, keepdims=True)
        self._half_span = (path.phases[:, -1] - path.phases[:, 0]) / 2
        self._middle = path.phases[:, 0] + self._half_span

    def alone(self, phase: Array) -> PairState:
        """The pair itself, at phases of the shape (cases, ...)."""
        values = self._curves(phase)
        lag, log_stiffness, softness = values[:3]
        inside = per_case(self._half_span, phase) - np.abs(phase - per_case(self._middle, phase))
        distance, divisor = values[3:].reshape(2, -1, *phase.shape)
        reach = (distance / np.sqrt(np.maximum(divisor, self._least_divisor))).min(0, initial=np.inf)
        return PairState(
            lag=lag + np.minimum(reach, 0.0) ** 2 - _DROP_OUT_RATE * np.minimum(inside, 0.0),
            stiffness=np.exp(log_stiffness),
            pressure_factor=1 / np.cbrt(np.maximum(softness, self._least_softness)),
            on_flank=np.minimum(reach, inside),
        )

    def neighbors(self, stretch: Array | None = None) -> Array:
        """Numbers of the pairs that can be within a (cases, 2) stretch of phases together.

        The pair itself, 0, comes first. Positive numbers are pairs that follow it.
        """
        span = 2 * self._half_span if stretch is None else stretch[:, 1] - stretch[:, 0]
        reach = max(1, int(span.max() / self.path.pitch))
        return np.array([0.0, *range(-reach, 0), *range(1, reach + 1)])

    def in_mesh(self, phase: Array, neighbors: Array) -> PairState:
        """These pairs, on a new first axis, while the pair 0 is at `phase`."""
        numbers = neighbors.reshape(1, -1, *(1,) * (phase.ndim - 1))
        state = self.alone(phase[:, None] - numbers * self.path.pitch)
        lag = state.lag - numbers * per_case(self.path.pitch_step, state.lag)
        return PairState(*(a.swapaxes(0, 1) for a in (lag, state.stiffness, state.pressure_factor, state.on_flank)))


def per_case(values: Array, like: Array) -> Array:
    """One value a case, shaped to broadcast against `like`."""
    return values.reshape(-1, *(1,) * (like.ndim - 1))
