"""A study of tolerances, its draws, and the judging of long sheets, each beside a plain way of doing a part of it."""

import csv
import io
from collections.abc import Iterator
from functools import partial

import numpy as np
import openpyxl
from scipy import stats

import engine
from benchmarks.measure import Measurement, milliseconds
from engine.novikov import TolerancesDesign, TolerancesResult
from engine.novikov.inspection import judge, parse_measurements
from engine.novikov.tolerances.scatter import MonteCarloSample
from engine.novikov.tolerances.specimen import errors_of
from engine.store import keeping_in
from tests.helpers import sheets
from tests.reference_models.novikov_meshing import plain_contact

_DRAWS, _ROWS = 200_000, 100_000


def measure() -> Iterator[Measurement]:
    design = engine.example_designs()["tolerances-17-75"]
    result = engine.analyze(design)
    assert isinstance(design, TolerancesDesign) and isinstance(result, TolerancesResult) and result.zone
    errors, zone = errors_of(design.errors), result.zone
    peer = milliseconds(lambda: [plain_contact(result.pair, errors, 1, 0, n / 500) for n in range(100)], 1)
    time = milliseconds(lambda: engine.analyze(design).summary(), 9)
    yield Measurement("Tolerances, one analysis", time, "ms", 600, "100 contacts by SciPy", peer)
    with keeping_in(lambda _key, _make: result.elastic):
        kept = milliseconds(lambda: engine.analyze(design).summary(), 9)
    yield Measurement("  with its elastic check kept", kept, "ms", 300, "with it solved", time)

    time = milliseconds(lambda: MonteCarloSample.draw("normal", _DRAWS, 1).good_share(result.field, zone), 15)
    yield Measurement(f"Yield, {_DRAWS} draws", time, "ms", 50, "scipy.stats, drawing only", milliseconds(_draw, 5))

    for name, write, read in (("CSV", sheets.as_csv, _read_csv), ("XLSX", sheets.as_xlsx, _read_xlsx)):
        short, long = (write(sheets.long_rows(count)) for count in (_ROWS // 4, _ROWS))
        quarter, time = (milliseconds(partial(_inspect, design, raw), 3) for raw in (short, long))
        peer = milliseconds(partial(read, long), 1, warm_up=False)
        yield Measurement(f"Inspection, {_ROWS} rows of {name}", time, "ms", 3000, "a library, reading only", peer)
        yield Measurement(
            "  a row of those",
            1000 * time / _ROWS,
            "µs",
            round(6000 * quarter / _ROWS),
            "in a quarter of the sheet",
            4000 * quarter / _ROWS,
        )


def _draw() -> None:
    generator = np.random.default_rng(1)
    stats.norm.rvs(size=(5, _DRAWS), random_state=generator)
    stats.rayleigh.rvs(size=(2, _DRAWS), random_state=generator)


def _inspect(design: TolerancesDesign, raw: bytes) -> None:
    judge(design, parse_measurements(raw)).summary()


def _read_csv(raw: bytes) -> object:
    return list(csv.DictReader(io.StringIO(raw.decode())))


def _read_xlsx(raw: bytes) -> object:
    return list(openpyxl.load_workbook(io.BytesIO(raw), read_only=True).worksheets[0].values)
