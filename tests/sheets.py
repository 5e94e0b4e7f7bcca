"""Inspection sheets for the tests and the benchmarks."""

import csv
import io

import numpy as np
import openpyxl

HEAD = ["pair_id", "member", "indicator", "value_um"]
# A complex for each norm, well within grade 7 but not within grade 6.
GOOD = {
    "pinion": {"F_r": 50.5, "F_p": 40, "f_pt": -12.25, "F_beta": 7, "T": -20},
    "wheel": {"F_r": 44, "F_p": 70.5, "f_pt": 15, "F_beta": 6.5, "T": 10},
    "pair": {"f_a": -30, "f_x": 10},
}


def rows_of(pair_id, members=GOOD):
    return [[pair_id, member, key, value] for member, values in members.items() for key, value in values.items()]


def as_csv(rows, delimiter=",", encoding="utf-8", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, edit=None):
    book = openpyxl.Workbook(write_only=edit is None)
    sheet = book.active if edit else book.create_sheet()
    for row in rows:
        sheet.append(row)
    if edit:
        edit(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def long_rows(count):
    """The header, and this many rows of scattered values."""
    usual, factors = rows_of(""), np.random.default_rng(0).uniform(0, 1.6, count).tolist()
    rows = [(n // len(usual), usual[n % len(usual)], factor) for n, factor in enumerate(factors)]
    return [HEAD, *([f"P{pair}", *row[1:3], round(row[3] * factor, 2)] for pair, row, factor in rows)]
