"""Arched teeth beside their contacts found one phase at a time; a coupling beside a direct search of its gaps."""

from collections.abc import Iterator

import numpy as np

import engine
from benchmarks.measure import Measurement, milliseconds
from engine.coupling import CouplingDesign, CouplingResult, compare_flanks
from engine.novikov.arched import ArchedResult
from tests.reference_models.coupling import least_gap


def measure() -> Iterator[Measurement]:
    arched, design = (engine.example_designs()[name] for name in ("arched-20-60", "coupling-46"))
    pair, coupling = engine.analyze(arched), engine.analyze(design)
    assert (
        isinstance(pair, ArchedResult) and isinstance(coupling, CouplingResult) and isinstance(design, CouplingDesign)
    )
    peer = milliseconds(lambda: [pair.contacts_at(phase) for phase in np.linspace(0, 0.3, 300).tolist()], 3)
    time = milliseconds(lambda: engine.analyze(arched).summary(), 15)
    yield Measurement("Arched teeth, all four traces", time, "ms", 50, "one trace, phase by phase", peer)

    hub = coupling.hub
    points = [each.ravel() for each in np.broadcast_arrays(hub.radii, hub.angles, hub.places)]
    search = milliseconds(lambda: least_gap(design, *points, hub.tilt), 3)
    time = milliseconds(lambda: engine.analyze(design).summary(), 15)
    yield Measurement("Coupling, one analysis", time, "ms", 150, "its backlash by direct search", search)
    comparison = milliseconds(lambda: compare_flanks(design), 3)
    yield Measurement("Three flanks over 21 angles", comparison, "ms", 2000, "63 analyses", 63 * time)
