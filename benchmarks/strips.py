"""The elastic model by strips: analyses, searches and maps of the 15:30 pair, beside the same work on cells."""

from collections.abc import Iterator
from functools import partial
from itertools import count

import numpy as np

import engine
from benchmarks.measure import Measurement, milliseconds
from benchmarks.scaling import growth
from engine.arrays import Array
from engine.bevel import BevelDesign, ElasticResult, sensitivity_map
from engine.bevel.elastic.scores import score_elastic
from engine.bevel.elastic.teeth import elastic_teeth
from engine.bevel.geometry.assembly import Cases
from tests.helpers.designs import EXAMPLE, changed, varied_contact

# Recorded: two bodies in contact, on one core.
_CALCULIX_PHASE_MS = 212_000
_BOX = {"robust.pinion_axial": 0.1, "robust.wheel_axial": 0.1}
_SEEDS = 110


def measure() -> Iterator[Measurement]:
    design = changed(engine.upgrade_design(EXAMPLE), sensitivity={"points": 21})
    on_cells, steps = changed(design, elastic={"grid": "normal"}), count()

    def analyze_changed(start: BevelDesign) -> None:
        share = 1 + next(steps) / 1000
        changes = {"crowning": {"profile": 0.02 * share}, "load": {"pinion_torque": 120 * share}}
        engine.analyze(changed(start, mounting={"axis_offset": share - 1}, **changes)).summary()

    time, cells = (
        milliseconds(partial(analyze_changed, design), 30),
        milliseconds(partial(analyze_changed, on_cells), 3),
    )
    remark = f"CalculiX takes {_CALCULIX_PHASE_MS / 1000:.0f} s for one phase"
    yield Measurement("Analysis and summary of a changed design", time, "ms", 50, "the normal grid", cells, remark)

    for name, limits, target in (("Elastic optimum", {}, 1), ("The same over a box of errors", _BOX, 4)):
        ours, peer = (
            milliseconds(partial(engine.optimize, changed(own, optimize=limits)), repeats) / 1000
            for own, repeats in ((design, 3), (on_cells, 1))
        )
        yield Measurement(name, ours, "s", target, "checked on cells throughout, beside Hertz's", peer)

    seconds = milliseconds(partial(sensitivity_map, design), 1, warm_up=False) / 1000
    yield Measurement("Elastic map of 21 × 21", seconds, "s", 6, "441 analyses on cells", 441 * cells / 1000)

    phases = (partial(engine.analyze, changed(design, elastic={"phases": number})) for number in (32, 320))
    yield from growth("Phases by strips", 10, *phases)
    pair = engine.bevel.describe_pair(design)
    cases = (Cases.of(design, pair.geometry).vary(profile=np.linspace(0.01, 0.05, number)) for number in (24, 240))
    yield from growth("Cases by strips", 10, *(partial(score_elastic, pair, elastic_teeth(pair), own) for own in cases))
    yield from _agreement()


def _agreement() -> Iterator[Measurement]:
    differences, disagreements, at_edges = [], 0, 0
    for seed in range(_SEEDS):
        design = varied_contact(seed)
        cells, ours = (engine.analyze(changed(design, elastic={"grid": grid})) for grid in ("normal", "strips"))
        assert isinstance(cells, ElasticResult) and isinstance(ours, ElasticResult)
        if ours.grid == "strips":
            differences.append(100 * np.abs(_figures(ours) / _figures(cells) - 1))
            disagreements += ours.edge_contact != cells.edge_contact
            at_edges += cells.edge_contact
    table, remark = np.array(differences), f"{len(differences)} of {_SEEDS} pairs by strips"
    for name, own, target in (
        ("Peak", table[:, 0], 2),
        ("Root stress", table[:, 1:3], 2),
        ("Loaded error", table[:, 3], 5),
    ):
        yield Measurement(
            f"{name} off the normal grid, at worst", own.max(), "%", target, "median", float(np.median(own)), remark
        )
    yield Measurement("Pairs that differ on edge contact", disagreements, "", 0, "pairs with edge contact", at_edges)


def _figures(result: ElasticResult) -> Array:
    return np.array([result.loading.max_pressure, *result.max_root_stress, result.baxter.loaded_amplitude])
