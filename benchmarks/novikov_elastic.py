"""The elastic model of Novikov teeth: a pair, its running-in, all surfaces, and one patch beside Tamaas."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import engine
from benchmarks.measure import Measurement, milliseconds, peak_megabytes
from benchmarks.tamaas_peer import tamaas_pressure
from engine.arrays import dot, norm
from engine.contact.elastic.pressure import Load, solve_pressure
from engine.novikov.capacity.elastic import elastic_flanks, running_in_states
from engine.novikov.elastic.flanks import HEAD, HelicalFlanks
from engine.novikov.elastic.grid import FINE, NORMAL, make_grid
from engine.novikov.elastic.wear import LAWS

_SURFACES = "import engine; engine.novikov.capacity_surfaces(engine.example_designs()['novikov-10-36{}'])"
# High enough for the patch to be no ellipse, and too low for the middle of the flank to touch.
_PEAK = 750.0


def measure() -> Iterator[Measurement]:
    design = engine.example_designs()["novikov-10-36-elastic"]
    assert isinstance(design, engine.novikov.NovikovDesign)
    pair = engine.novikov.build_pairs(design)[0]

    def run_in(law: str, depth: float, repeats: int, fine: bool = False) -> float:
        return milliseconds(
            lambda: running_in_states(pair, 594, law, [depth], FINE if fine else NORMAL), repeats, warm_up=not fine
        )

    yield Measurement(
        "Novikov, one pair as cut", run_in("archard", 0, 9), "ms", 150, "the fine grid", run_in("archard", 0, 3, True)
    )
    for law in LAWS:
        yield Measurement(
            f"Its running-in curve, {law}",
            run_in(law, 0.008, 3),
            "ms",
            1000,
            "the fine grid",
            run_in(law, 0.008, 1, True),
        )
    by_formula = engine.example_designs()["novikov-10-36"]
    whole, quick = (milliseconds(lambda own=own: engine.analyze(own), 3) for own in (design, by_formula))  # type: ignore[misc]
    yield Measurement("Its whole analysis", whole, "ms", None, "by formulas, with the coarse check", quick)
    every = 145 * 146 / 2 * run_in("archard", 0.004, 3)
    surfaces = milliseconds(lambda: engine.novikov.capacity_surfaces(design), 3)
    yield Measurement("Computed surfaces, uncached", surfaces, "ms", 4000, "every pair in full, estimated", every)
    ours, paper = (peak_megabytes(_SURFACES.format(ending)) for ending in ("-elastic", ""))
    yield Measurement("Peak memory of that process", ours, "MB", 500, "the paper's surfaces", paper)
    peak, peer = _beside_tamaas(elastic_flanks(pair))
    yield Measurement(
        "Peak of a patch, off Tamaas's",
        100 * abs(peak / peer - 1),
        "%",
        2,
        "Tamaas",
        0.0,
        f"{peak:.1f} against {peer:.1f} MPa",
    )


def _beside_tamaas(flanks: HelicalFlanks) -> tuple[float, float]:
    """The patch on the pinion's head, without tooth bending. Tamaas gets its force, and the exact gap laid flat."""
    grid = make_grid(flanks, _PEAK, 0.0, replace(NORMAL, bending=0.0))
    field = solve_pressure([grid.tooth(grid.gaps)[0]], Load("peak", _PEAK), (grid.gaps < 1e-3).astype(np.int8))
    own = np.where(grid.lines == HEAD, field.pressure, 0.0)
    center = int(own.argmax())
    up, along = grid.helicoid.sides[..., grid.rows[center]]
    cosine, stretch = dot(up, along) / (norm(up) * norm(along)), norm(along) / grid.length
    sizes = np.array([2.4, 0.6])
    x, y = np.meshgrid(
        *((np.arange(count) + 0.5 - count / 2) * size / count for size, count in zip(sizes, (192, 128), strict=True)),
        indexing="ij",
    )
    rise = y / np.sqrt(1 - cosine**2)
    places, profile = grid.places[0, center] + rise, flanks.profiles[0]
    meeting = flanks.meet(profile.radius_at(places), grid.z[center] + (x - rise * cosine) / stretch)
    gaps = (meeting.lags - meeting.lags.min()) * flanks.levers(1, meeting.mate_radii)[0]
    gaps = np.where(places < profile.joints[-1], np.minimum(gaps, 0.1), 0.1)
    pressure, _ = tamaas_pressure(gaps, sizes, flanks.modulus, float(own @ grid.areas), 1e-9)
    return float(own.max(where=grid.counted, initial=0)), float(
        pressure.max(where=profile.is_clear_of_edges(places), initial=0)
    )
