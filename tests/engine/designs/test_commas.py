"""A comma is a decimal mark. Where it may have been meant to group thousands, every output says so."""

import base64
import io
import json
import re
import zipfile

import openpyxl
import pypdf
import pytest

import engine
from dashapp.cache.results import Results
from dashapp.cli import main
from dashapp.jobs.job import JobInputs
from dashapp.library.archive import import_zip
from dashapp.settings import read_settings
from engine.designs.entries import from_entries, from_link, to_entries, to_link, to_typed_entries
from engine.designs.files import parse_design
from engine.novikov.inspection.template import example_sheet
from tests.helpers.designs import EXAMPLE
from tests.helpers.server import running

WORDS = "a comma is a decimal mark"
WARNING = f'load.pinion_torque = "1,200" is read as 1.2 N·m: {WORDS}. If you mean 1200, leave the comma out.'
LOADS = {
    "bevel-15-30": "pinion_torque",
    "novikov-10-36": "pinion_torque",
    "tolerances-17-75": "normal_force",
    "arched-20-60": "pinion_torque",
    "coupling-46": "torque",
}


def file_text(example="bevel-15-30", load='"1,200"'):
    text, key = engine.dump_design(engine.example_designs()[example]), LOADS[example]
    return re.sub(rf"^{key} = .*", f"{key} = {load}", text, flags=re.MULTILINE).encode()


@pytest.fixture
def path(tmp_path):
    (tmp_path / "pair.toml").write_bytes(file_text())
    return str(tmp_path / "pair.toml")


def on_one_line(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("load.pinion_torque", "1,200", "1200"),
        ("load.pinion_torque", " 1,250 ", "1250"),
        ("load.pinion_torque", "+120,001", "120001"),
        ("sensitivity.x_from", "−1,500", "-1500"),
        ("gears.face_width", "25,400", None),
        ("gears.outer_module", "5,080", None),
        *(("load.pinion_torque", text, None) for text in ("0,125", "1,25", "1,2500", "1200,500", "1 200,500", "1.200")),
    ],
)
def test_a_text_is_in_doubt_if_it_is_allowed_as_thousands_too(key, typed, meant):
    warnings = engine.change_design(EXAMPLE, {key: typed}).warnings()
    assert [re.search(r"mean (\S+),", text)[1] for text in warnings] == [meant] * bool(meant)


@pytest.mark.parametrize("example", LOADS)
def test_every_kind_adds_the_warning_and_changes_nothing_else(example):
    doubtful, plain = (parse_design(file_text(example, load)) for load in ('"1,200"', "1.2"))
    assert (doubtful, hash(doubtful)) == (plain, hash(plain))
    assert (engine.dump_design(doubtful), to_entries(doubtful)) == (engine.dump_design(plain), to_entries(plain))
    summary = engine.analyze(doubtful).summary()
    assert f'load.{LOADS[example]} = "1,200" is read as 1.2 ' in summary["warnings"].pop(0)
    assert summary == engine.analyze(plain).summary()


def test_the_warning_lasts_until_its_input_is_changed():
    design = parse_design(file_text())
    assert engine.change_design(design, {"name": "Other"}).warnings() == [WARNING]
    assert engine.bevel.forge(design).summary()["warnings"][0] == WARNING
    assert engine.change_design(design, {"load.pinion_torque": 1.2}).warnings() == []
    assert engine.change_design(design, {"load": {"pinion_torque": 5}}).warnings() == []
    assert engine.change_design(design, {"load.pinion_torque": "1,200"}).warnings() == [WARNING]


def test_a_refusal_says_how_the_comma_was_read():
    with pytest.raises(engine.DesignError, match=r'stiffness = "14,000".*decimal mark, so this is 14\.'):
        engine.change_design(engine.example_designs()["coupling-46"], {"load.stiffness": "14,000"})
    with pytest.raises(engine.DesignError, match="thousands without a comma"):
        parse_design(file_text(load="1,200"))


@pytest.mark.parametrize("command", ["run", "optimize"])
def test_commands_print_it(command, path, capsys):
    assert main([command, path]) == 0
    assert on_one_line(capsys.readouterr().out).count(WARNING) == 1
    assert main([command, path, "--json"]) == 0
    assert WARNING in json.loads(capsys.readouterr().out)["warnings"]


@pytest.mark.parametrize(
    ("suffix", "read"),
    [
        (".csv", lambda file: file.read_text("utf-8-sig").replace('""', '"')),
        (".xlsx", lambda file: str(list(openpyxl.load_workbook(file)["Notes"].values))),
        (".pdf", lambda file: on_one_line(pypdf.PdfReader(file).pages[0].extract_text())),
    ],
)
def test_tables_and_the_report_hold_it(suffix, read, path, tmp_path):
    assert main(["export", path, "-o", str(file := tmp_path / f"out{suffix}")]) == 0
    assert WARNING in read(file)


@pytest.mark.parametrize("suffix", [".stl", ".step", ".csv"])
def test_a_solid_has_it_on_standard_error(suffix, path, tmp_path, capsys):
    assert main(["export", path, "-o", str(tmp_path / f"out{suffix}"), "--part=wheel-tooth", "--tolerance=20"]) == 0
    assert capsys.readouterr().err == f"flankwise: warning: {WARNING}\n"


def test_an_import_names_the_file(library):
    with zipfile.ZipFile(raw := io.BytesIO(), "w") as archive:
        archive.writestr("axle.toml", file_text())
    assert str(import_zip(library, raw.getvalue(), "", 10)).endswith(f"Warning: axle.toml: {WARNING}")


def test_an_opened_file_reaches_the_form_and_the_link_as_it_was_typed():
    with running() as client:
        file = {"name": "pair.toml", "base64": base64.b64encode(file_text()).decode()}
        entries = client.call("file-problem.is_open", {"opened-file.data": file})["edit"]["data"]["replace"]
    assert entries["load.pinion_torque"] == "1,200"
    assert from_entries(from_link(to_link(entries))).warnings() == [WARNING]


def test_a_number_in_doubt_stays_in_the_link_even_at_its_default():
    design = engine.change_design(engine.example_designs()["tolerances-17-75"], {"production.seed": "1,000"})
    assert to_typed_entries(design) == to_entries(design) | {"production.seed": "1,000"}


def test_a_cached_result_is_served_only_with_its_own_warnings():
    doubtful, plain = (parse_design(file_text(load=load)) for load in ('"1,200"', "1.2"))
    results = Results(read_settings())
    results.put(JobInputs("commas", doubtful).key, engine.analyze(doubtful))
    assert results.get(JobInputs("commas", doubtful).key).summary()["warnings"][0] == WARNING
    assert not results.has(JobInputs("commas", plain).key) and results.get(JobInputs("commas", plain).key) is None


def test_an_inspection_has_it(tmp_path, capsys):
    (design := tmp_path / "pair.toml").write_bytes(file_text("tolerances-17-75"))
    (sheet := tmp_path / "sheet.csv").write_bytes(example_sheet())
    assert main(["inspect", str(design), str(sheet), "-o", str(tmp_path / "out.csv")]) == 0
    assert WORDS in on_one_line(capsys.readouterr().out)
    assert WORDS in (tmp_path / "out.csv").read_text("utf-8-sig")


def test_the_dashboard_shows_it_with_the_verdict():
    with running() as client:
        entries = to_typed_entries(parse_design(file_text()))
        assert WORDS in str(client.call("verdict.children", {"entries.data": entries})["verdict"])
