"""How time and memory grow with about ten times the phases, grid points or triangles."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import engine
from benchmarks.measure import Measurement, milliseconds
from dashapp.export import export
from engine.bevel.hertz.meshing import SAMPLES

Work = Callable[[], object]
_STL_BYTES = 50


def measure() -> Iterator[Measurement]:
    design = engine.example_designs()["bevel-15-30"]

    def changed(changes: dict[str, object]) -> engine.bevel.BevelDesign:
        other = engine.change_design(design, changes)
        assert isinstance(other, engine.bevel.BevelDesign)
        return other

    def elastic(changes: dict[str, object]) -> Work:
        return partial(engine.analyze, changed({"load.model": "elastic"} | changes))

    hertz = (partial(engine.bevel.analyze, changed({}), samples) for samples in (SAMPLES, 10 * SAMPLES + 1))
    yield from growth("Hertz phases", 10, *hertz)
    yield from growth("Elastic phases", 10, elastic({}), elastic({"elastic.phases": 320}))
    # Each cell presses on every other, so four times the cells are sixteen times the coefficients.
    yield from growth("Elastic coefficients", 16, elastic({}), elastic({"elastic.grid": "fine"}))
    maps = (partial(engine.bevel.sensitivity_map, changed({"sensitivity.points": points})) for points in (32, 101))
    yield from growth("Cells of a map", (101 / 32) ** 2, *maps)
    coarse, fine = (partial(export, changed({"solids.tolerance": um}), ".stl", "pair") for um in (2, 0.2))
    triangles = len(coarse()) // _STL_BYTES, len(fine()) // _STL_BYTES
    yield from growth("Triangles", triangles[1] / triangles[0], coarse, fine)


def growth(name: str, factor: float, usual: Work, large: Work) -> Iterator[Measurement]:
    times = milliseconds(usual, 3), milliseconds(large, 1, warm_up=False)
    for what, (before, after), unit in (("time", times, "ms"), ("memory", (_peak(usual), _peak(large)), "MB")):
        remark = f"{before:.1f} to {after:.1f} {unit}"
        yield Measurement(
            f"{name}: {what}", round(after / before, 1), "×", round(factor, 1), "the work", factor, remark
        )


def _peak(work: Work) -> float:
    """In MB, of Python's objects and NumPy's arrays."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
