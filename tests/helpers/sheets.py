"""Inspection sheets for the tests and the benchmarks."""

import csv
import io
import itertools
import zipfile
from xml.sax.saxutils import escape

import numpy as np
import openpyxl

from engine import DesignError
from engine.novikov.inspection import parse_measurements
from engine.novikov.tolerances.indicators import INDICATORS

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


def read(raw):
    """Each value by its pair, indicator and member."""
    sheet = parse_measurements(raw)
    return {
        (name, *slot): value
        for name, values in zip(sheet.pair_ids, sheet.values.tolist(), strict=True)
        for slot, value in zip(sheet.slots, values, strict=True)
        if not np.isnan(value)
    }


def problems(raw):
    try:
        parse_measurements(raw)
    except DesignError as error:
        return str(error).splitlines()
    raise AssertionError("The sheet was not refused.")


def repacked(raw, change, part="sheet1.xml"):
    with zipfile.ZipFile(io.BytesIO(raw)) as old:
        return zipped({name: [(change if name.endswith(part) else bytes)(old.read(name))] for name in old.namelist()})


def zipped(parts):
    """Each part comes in pieces, so that a large one is never whole in memory."""
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, pieces in parts.items():
            with archive.open(name, "w") as part:
                for piece in pieces:
                    part.write(piece.encode() if isinstance(piece, str) else piece)
    return file.getvalue()


def xlsx_row(cells):
    """Text is inline, and a tuple holds a cell's own XML."""

    def xml(cell):
        if isinstance(cell, str):
            return f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
        return cell[0] if isinstance(cell, tuple) else f"<c><v>{cell}</v></c>"

    return f"<row>{''.join(map(xml, cells))}</row>"


def xlsx_of(rows_xml, strings=(), settings="", after_rows=()):
    """For what openpyxl would not write, or would take minutes to."""
    links = '<Relationship Id="a" Type="/worksheet" Target="sheet1.xml"/>'
    links += '<Relationship Id="b" Type="/sharedStrings" Target="strings.xml"/>'
    sheet = itertools.chain(["<worksheet><sheetData>"], rows_xml, ["</sheetData>"], after_rows, ["</worksheet>"])
    return zipped(
        {
            "xl/_rels/workbook.xml.rels": [f"<Relationships>{links}</Relationships>"],
            "xl/workbook.xml": [f'<workbook><sheets><sheet name="A" r:id="a"/></sheets>{settings}</workbook>'],
            "xl/strings.xml": itertools.chain(["<sst>"], strings, ["</sst>"]),
            "xl/sheet1.xml": sheet,
        }
    )


def ods_row(cells, attributes=""):
    """A tuple holds a cell's own XML."""

    def xml(cell):
        if isinstance(cell, tuple) or cell is None:
            return cell[0] if cell else "<table:table-cell/>"
        kind = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(cell))}</text:p></table:table-cell>"

    return f"<table:table-row {attributes}>{''.join(map(xml, cells))}</table:table-row>"


def ods_of(rows_xml, styles="", tab="A"):
    start = f"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>"
    start += f'<office:body><office:spreadsheet><table:table table:name="{tab}">'
    end = "</table:table></office:spreadsheet></office:body></office:document-content>"
    return zipped({"content.xml": itertools.chain([start], rows_xml, [end])})


def as_xls(rows, edit=None, formats=None):
    """`formats` are by column."""
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("A", cell_overwrite_ok=True)
    styles = {column: xlwt.easyxf(num_format_str=code) for column, code in (formats or {}).items()}
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell is not None:
                sheet.write(number, column, cell, styles.get(column, xlwt.Style.default_style))
    if edit:
        edit(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


EVERY_COLUMN = [key + digit for key, each in INDICATORS.items() for digit in ([""] if each.of_pair else "12")]
_MOST_ROWS = 200_000


def _csv_of(cell, columns=EVERY_COLUMN):
    """As many rows as the limits allow."""
    row = f",{cell}" * len(columns)
    count = min(_MOST_ROWS, 10_400_000 // (len(row) + 7))
    return "\n".join([",".join(["pair_id", *columns]), *(f"{n}{row}" for n in range(count))]).encode()


def _distinct_values():
    numbers = (f"{n / 10_000:.4f}" for n in range(20_000, 10**8, 3))
    return as_csv(
        [["pair_id", *EVERY_COLUMN], *([n, *itertools.islice(numbers, len(EVERY_COLUMN))] for n in range(30_000))]
    )


def _full_xlsx(name=str):
    values = "<c><v>5</v></c>" * len(EVERY_COLUMN)
    rows = (xlsx_row([name(n), (values,)]) for n in range(_MOST_ROWS))
    return xlsx_of(itertools.chain([xlsx_row(["pair_id", *EVERY_COLUMN])], rows))


def _repeated_ods_cell(count):
    return (f'<table:table-cell table:number-columns-repeated="{count}" office:value-type="float" office:value="5"/>',)


def _full_ods():
    """The most values, with ids that take the most memory, and one gear by tooth."""
    rows = (
        ods_row([f"{n:\U0001f600>6}{'x' * 46}", None, _repeated_ods_cell(len(EVERY_COLUMN))])
        for n in range(_MOST_ROWS - 2)
    )
    teeth = [ods_row(["A", tooth, _repeated_ods_cell(len(EVERY_COLUMN))]) for tooth in (1, 2)]
    return ods_of(itertools.chain([ods_row(["pair_id", "tooth", *EVERY_COLUMN]), *teeth], rows))


def _merged_xlsx():
    rows = (xlsx_row([str(n // 2), n % 2, *[5] * 9]) for n in range(_MOST_ROWS))
    merges = (f'<mergeCell ref="{c}{n}:{c}{n + 1}"/>' for n in range(2, _MOST_ROWS + 2, 2) for c in "ACDEFGHIJK")
    head = xlsx_row(["pair_id", "tooth", *EVERY_COLUMN[:7], "T1", "T2"])
    return xlsx_of(itertools.chain([head], rows), after_rows=merges)


def _many_strings():
    strings = (f"<si><t>{n:08x}{'я' * 5}</t></si>" for n in range(3_000_000))
    return xlsx_of([xlsx_row(HEAD), xlsx_row(["A", "pair", "f_a", 5])], strings)


LARGE_SHEETS = {
    "CSV, <5 in every cell": lambda: _csv_of("<5"),
    "CSV, a digit in every cell": lambda: _csv_of("5"),
    "CSV, 200,000 pairs": lambda: _csv_of("5", [*EVERY_COLUMN[:19], "T1", "T2", "f_a"]),
    "CSV, no value twice": _distinct_values,
    "CSV, one endless row": lambda: b"ab," * 3_400_000,
    "XLSX, 200,000 pairs with every value": _full_xlsx,
    "XLSX, a million merged cells": _merged_xlsx,
    "XLSX, three million strings": _many_strings,
    "XLSX, one cell of 190 MB": lambda: xlsx_of(["<row><c><v>", *["5" * 10**6] * 190, "</v></c></row>"]),
    "ODS, 200,000 pairs with every value and long ids": _full_ods,
    "ODS, one row repeated": lambda: ods_of(
        [ods_row([_repeated_ods_cell(999)], 'table:number-rows-repeated="199999"')]
    ),
    "XLS, a far cell in every row": lambda: as_xls(
        [["pair_id", "F_r1", *[None] * 253, "note"], *([n, 5, *[None] * 253, "x"] for n in range(65_535))]
    ),
}
"""Makers of the sheets of up to 10 MB that take the most memory. Some are read, and some are refused."""
