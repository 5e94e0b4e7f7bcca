"""Large sheets stay within their memory, stop at a limit, and can be cancelled."""

import pickle
import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

from engine.novikov.inspection import judge, parse_measurements, report
from engine.novikov.inspection.problems import MOST_PROBLEMS
from tests.helpers.designs import accuracy_design
from tests.helpers.sheets import (
    EVERY_COLUMN,
    HEAD,
    LARGE_SHEETS,
    as_csv,
    as_xls,
    as_xlsx,
    long_rows,
    ods_of,
    ods_row,
    problems,
    xlsx_of,
    xlsx_row,
)

_IN_A_PROCESS = """
import contextlib, pathlib, sys
import dashapp.cli, engine
from engine.novikov.inspection import report

with contextlib.suppress(engine.DesignError):
    inspection = engine.inspect(engine.load_design("engine/examples/tolerances-17-75.toml"), sys.argv[1])
    assert sum(1 for _ in report.standalone_sheet(inspection).rows)
print(pathlib.Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
"""
_QUICK = ("CSV, <5 in every cell", "CSV, one endless row", "ODS, one row repeated")


@pytest.mark.skipif(sys.platform != "linux", reason="The peak is read from /proc.")
@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=() if name in _QUICK else pytest.mark.thorough) for name in LARGE_SHEETS]
)
def test_no_sheet_takes_over_500_mb(name, tmp_path):
    (sheet := tmp_path / "sheet").write_bytes(LARGE_SHEETS[name]())
    assert sheet.stat().st_size <= 10 * 1024**2
    kilobytes = subprocess.check_output([sys.executable, "-c", _IN_A_PROCESS, sheet], cwd=Path(__file__).parents[2])
    assert int(kilobytes) * 1024 < 500e6


@pytest.mark.parametrize("extra", [0, 1, 500])
def test_problems_stop_at_a_cap_and_say_so(extra):
    found = problems(as_csv([HEAD, *([n, "pair", "f_a", "<5"] for n in range(MOST_PROBLEMS + extra))]))
    assert len(found) == MOST_PROBLEMS + bool(extra)
    assert found[-1].startswith("Reading stopped after 1,000 problems" if extra else "Row 1001")


PAST_A_LIMIT = {
    "200,000": lambda: ods_of([ods_row([1], 'table:number-rows-repeated="1000000000"')]),
    "16,384": lambda: ods_of([ods_row([('<table:table-cell table:number-columns-repeated="999999999"/>',), 1])]),
    "20,000,000 cells": lambda: xlsx_of(['<row><c r="XFD1"><v>1</v></c></row>'] * 2000),
    "64 MB of text": lambda: ods_of([ods_row(["x" * 500] * 9, 'table:number-rows-repeated="99999"')]),
    "1,000 worksheets": lambda: ods_of(["</table:table><table:table>"] * 1000),
    "10,500,000 characters": lambda: xlsx_of(
        map(xlsx_row, [["pair_id", "T1"], *([f"{n:x>120}"] for n in range(88_000))])
    ),
    "too long": lambda: b'a,b,"\n",' * 100_000,
    "is damaged": lambda: xlsx_of(["<c>" * 10**6] * 20),
    "damaged": lambda: xlsx_of([f'<row spans="{"1" * 2_000_000}"/>']),
}


@pytest.mark.parametrize("words", PAST_A_LIMIT)
def test_a_small_file_that_would_take_much_memory_is_refused(words):
    assert words in problems(PAST_A_LIMIT[words]())[0]


def test_the_rows_of_a_result_are_not_all_held():
    raw = as_csv([["pair_id", *EVERY_COLUMN], *([n, *[5] * len(EVERY_COLUMN)] for n in range(4000))])
    inspection = judge(accuracy_design(), parse_measurements(raw))
    tracemalloc.start()
    count = sum(1 for _ in report.standalone_sheet(inspection).rows)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 4000
    assert peak < 12e6


def test_the_rows_of_a_result_can_be_indexed_and_sliced():
    inspection = judge(accuracy_design(), parse_measurements(as_csv(long_rows(7200))))
    rows = report.pairs_sheet(inspection, np.arange(600)[::-1]).rows
    assert [row[0] for row in rows] == [f"P{n}" for n in reversed(range(600))]
    assert (len(rows), rows[-1], rows[498:503]) == (600, list(rows)[-1], list(rows)[498:503])
    assert [bool(row[-1]) for row in report.standalone_sheet(inspection).rows[:2]] == [True, False]


def test_an_inspection_can_be_sent_to_another_process():
    raw = as_csv([["pair_id", "tooth", "T2"], ["A", 1, -100], ["A", 2, 45]])
    inspection = judge(accuracy_design(), pickle.loads(pickle.dumps(parse_measurements(raw))))
    assert pickle.loads(pickle.dumps(inspection)).summary() == inspection.summary()


WRITERS = {
    "csv": as_csv,
    "xlsx": lambda rows: xlsx_of(map(xlsx_row, rows)),
    "ods": lambda rows: ods_of(map(ods_row, rows)),
    "xls": as_xls,
}


@pytest.mark.parametrize("kind", WRITERS)
def test_progress_rises(kind):
    shares = []
    parse_measurements(WRITERS[kind](long_rows(6000)), lambda share, _: shares.append(share))
    assert shares == sorted(shares)
    assert (shares[0], len(set(shares)) > 5, 0.8 < shares[-1] <= 1) == (0, True, True)


@pytest.mark.parametrize("write", [*WRITERS.values(), as_xlsx])
@pytest.mark.parametrize("error", [RuntimeError, ValueError, OSError])
def test_what_progress_raises_reaches_the_caller(write, error):
    def cancel(_share, _doing):
        raise error("Cancelled")

    with pytest.raises(error, match=r"^Cancelled$"):
        parse_measurements(write(long_rows(12)), cancel)
