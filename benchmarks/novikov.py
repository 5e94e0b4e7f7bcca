"""All capacity surfaces from nothing, beside a plain NumPy search; and their redrawing by a running server."""

import itertools
from collections.abc import Iterator
from functools import partial

import numpy as np

import engine
from benchmarks.measure import Measurement, milliseconds, peak_megabytes
from engine.designs.entries import to_entries
from tests.helpers.server import Client, running
from tests.reference_models import novikov_capacity as plain_capacity

_OURS = "import engine; engine.novikov.capacity_surfaces(engine.example_designs()['novikov-23-24'])"
_PLAIN = "from tests.reference_models.novikov_capacity import surfaces; surfaces(20, 500, 290, [6])"


def measure() -> Iterator[Measurement]:
    yield Measurement(
        "Surfaces, peak memory of the process", peak_megabytes(_OURS), "MB", 500, "plain NumPy", peak_megabytes(_PLAIN)
    )
    design = engine.example_designs()["novikov-23-24"]
    assert isinstance(design, engine.novikov.NovikovDesign)
    plain, times = [], []
    # In turns, since the speed of a shared machine drifts.
    for _ in range(3):
        slow = milliseconds(lambda: plain.append(plain_capacity.surfaces(20, 500, 290)), 1, warm_up=False)
        times.append((milliseconds(lambda: engine.novikov.capacity_surfaces(design), 3), slow))
    time, peer = np.median(times, axis=0).tolist()
    np.testing.assert_allclose(plain_capacity.stacked(engine.novikov.capacity_surfaces(design)), plain[0], rtol=1e-6)
    remark = f"{peer / time:.1f} times faster, with equal results"
    yield Measurement("Surfaces, uncached", time, "ms", min(900, round(peer / 6)), "plain NumPy", peer, remark)

    with running() as client:
        helix_angles = ({"gears.helix_angle": str(angle)} for angle in itertools.count(21))
        afresh = milliseconds(partial(_redraw, client, helix_angles), 3)
        stresses = ({"strength.allowable_contact": str(stress)} for stress in itertools.count(510, 10))
        models = (
            {"strength.contact_model": model, "name": str(n)}
            for n in range(9)
            for model in ("run_in", "hertz", "paper")
        )
        for name, changes in (("stress", stresses), ("contact model", models)):
            time = milliseconds(partial(_redraw, client, changes), 12)
            yield Measurement(f"Surfaces page, new {name}", time, "ms", 300, "new helix angle", afresh)


def _redraw(client: Client, changes: Iterator[dict[str, str]]) -> None:
    """Both requests of one change, for a design that the server has not seen."""
    entries = to_entries(engine.example_designs()["novikov-10-36"]) | next(changes)
    link = client.call("verdict.children", {"entries.data": entries})["analyzed"]["data"]
    model = entries.get("strength.contact_model") or "paper"
    choices = {"quantity": "limiting", "view": "map", "model": model, "beside": "alone"}
    values = {f"surface-{name}.value": choice for name, choice in choices.items()}
    client.call("surface-figures.data", {"analyzed.data": link} | values)
