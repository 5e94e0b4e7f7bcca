"""One full analysis of the 15:30 pair, beside a plain SciPy model that solves one phase at a time."""

from collections.abc import Iterator

import engine
from benchmarks.measure import Measurement, milliseconds
from tests.reference_models.bevel_pair import Oracle


def measure() -> Iterator[Measurement]:
    design = engine.example_designs()["bevel-15-30"]
    assert isinstance(design, engine.bevel.BevelDesign)
    result = engine.bevel.analyze(design)
    oracle, phases, pressures = Oracle(result), result.loading.phases, list[float]()

    def phase_by_phase() -> None:
        # The peer knows no edges, so it is told which neighbor is in mesh.
        pressures.extend(oracle.loaded(phase, (-1 if phase < phases.mean() else 1,))[1] for phase in phases)

    plain = milliseconds(phase_by_phase, 1, warm_up=False)
    ours = milliseconds(lambda: engine.analyze(design).summary(), 200)
    remark = f"peaks {result.loading.max_pressure:.1f} and {max(pressures):.1f} MPa"
    yield Measurement("Bevel analysis, 15:30", ours, "ms", 10, "SciPy, phase by phase", plain, remark)
