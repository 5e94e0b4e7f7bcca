from pathlib import Path

import pydantic
import pytest

import engine
from engine.designs.entries import from_entries, from_link, to_entries, to_link
from engine.designs.files import parse_design
from tests.helpers.designs import REFERENCE, reference

CLEAN = """format = 1
kind = "bevel"
name = "Сателлит № 3"

[gears]
teeth = [15, 30]
outer_module = 5.0
face_width = 25.0

[load]
pinion_torque = 120.0

[mounting]
pinion_axial = -0.05
"""
FULL = reference(
    outline={"wheel.toe_tip_diameter": 106.0},
    material={"wheel.name": "nitrided-steel-mq"},
    optimize={"centered": False},
    mounting={"pitch_error": 1 / 3},
)


def refusal(raw):
    with pytest.raises(engine.DesignError) as error:
        parse_design(raw.encode() if isinstance(raw, str) else raw)
    return str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    path = tmp_path / "pair.toml"
    path.write_bytes(CLEAN.replace("\n", line_end).encode(encoding))
    design = engine.load_design(path)
    assert design == parse_design(CLEAN.encode())
    assert design.name == "Сателлит № 3"


def test_a_western_code_page_keeps_its_accents():
    assert parse_design(CLEAN.replace("Сателлит № 3", "Größe à 20°").encode("cp1252")).name == "Größe à 20°"


def test_typographic_characters_are_read_and_a_name_keeps_its_own():
    text = CLEAN.replace('"bevel"', "“bevel”").replace("-0.05", "−0.05").replace("teeth =", "teeth\u00a0=")
    design = parse_design(text.replace("№ 3", "– “3”").encode())
    assert (design.mounting.pinion_axial, design.name) == (-0.05, "Сателлит – “3”")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("25.0", "nan", ["gears.face_width = nan", "from 0.5 to 1000 mm"]),
        ("25.0", "inf", ["gears.face_width = inf", "from 0.5 to 1000 mm"]),
        ("25.0", "9" * 400, ["gears.face_width = 999", "from 0.5 to 1000 mm"]),
        ("120.0", "-120.0", ["load.pinion_torque = -120.0", "from 0 to"]),
        ("120.0", "true", ["load.pinion_torque = true", "a number"]),
        ("120.0", "120,5", ["Line 11", "with a point"]),
        ("[15, 30]", "[15.5, 30]", ["gears.teeth = [15.5, 30]", "whole number from 5 to 300"]),
        ("[15, 30]", "15", ["gears.teeth = 15", "[pinion, wheel]"]),
        ("face_width", "face_widht", ["gears.face_widht: Unknown key. Did you mean gears.face_width?"]),
        ("pinion_axial", "shaft_angle", ["mounting.shaft_angle: Unknown key. Did you mean"]),
        ("pinion_axial", "backlash", ["Did you mean gears.backlash?"]),
        ("[load]", "[laod]", ["laod: Unknown key. Did you mean load?", "load.pinion_torque: Missing"]),
        ("format = 1", "format = 3", ["format = 3", "newer", "format 1 or 2"]),
        ("format = 1", "format = true", ["format = true", "format 1"]),
        ("format = 1", "fromat = 1", ["format: Missing", "fromat"]),
        ('"bevel"', '"worm"', ['kind = "worm"', '"bevel"']),
        ("[load]", '[load]\nmodel = "fem"', ['load.model = "fem"', '"hertz"']),
        ('kind = "bevel"', 'kind = "bevel"\ncrowning = 3', ["crowning = 3", "[crowning]"]),
    ],
)
def test_bad_input_names_the_field_and_what_is_allowed(old, new, words):
    message = refusal(CLEAN.replace(old, new))
    for word in words:
        assert word in message


@pytest.mark.parametrize(
    ("raw", "word"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n# only a comment", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not text"),
        (bytes(range(256)), "not text"),
        (b"#" * 100_000, "at most 64 KB"),
        (b"a = " + b"[" * 20_000, "TOML"),
    ],
    ids=["empty", "comment", "image", "bytes", "huge", "nested"],
)
def test_what_is_no_design_is_refused(raw, word):
    assert word in refusal(raw)


def test_a_missing_file_is_a_design_error(tmp_path):
    with pytest.raises(engine.DesignError, match=r"Cannot read .*nothing\.toml"):
        engine.load_design(tmp_path / "nothing.toml")


def test_a_design_is_frozen():
    with pytest.raises(pydantic.ValidationError):
        REFERENCE.gears.face_width = 20


@pytest.mark.parametrize("name", ['a "quoted" \\ name & more = 100 % # [x]', "Пара 9:16", ""])
def test_files_and_links_keep_the_whole_design(name):
    design = engine.change_design(FULL, {"name": name})
    assert parse_design(engine.dump_design(design).encode()) == design
    assert from_entries(from_link(to_link(to_entries(design)))) == design


@pytest.mark.parametrize("text", ["1250,5", " 1250.5 ", "1 250,5", "+1.2505e3"])
def test_typed_numbers(text):
    assert from_entries(to_entries(REFERENCE) | {"load.pinion_torque": text}).load.pinion_torque == 1250.5


@pytest.mark.parametrize("text", ["1,250.5", "12 5", "1_000", "nan", "12 N·m"])
def test_typed_text_that_is_no_clear_number_is_refused(text):
    with pytest.raises(engine.DesignError, match=r"load\.pinion_torque"):
        from_entries(to_entries(REFERENCE) | {"load.pinion_torque": text})


def test_every_bad_entry_is_named_by_its_box():
    with pytest.raises(engine.DesignError) as error:
        from_entries(to_entries(REFERENCE) | {"gears.teeth.1": "x", "gears.mean_addenda.0": "", "gears.backlash": "-1"})
    assert {problem.keys[0] for problem in error.value.problems} == {
        "gears.teeth.1",
        "gears.mean_addenda.0",
        "gears.backlash",
    }


@pytest.mark.parametrize("extra", ["gears=1", "gears.teeth.0.x=1", "gears.teeth.2=1", "name.x=1", "=1", "x" * 9000])
def test_a_mangled_link_is_refused(extra):
    with pytest.raises(engine.DesignError):
        from_entries(from_link(f"{to_link(to_entries(REFERENCE))}&{extra}"))


@pytest.mark.parametrize("name", engine.example_designs())
def test_each_example_passes_the_checks_of_a_users_file(name):
    assert (
        engine.load_design(Path(engine.__file__).with_name("examples") / f"{name}.toml")
        == engine.example_designs()[name]
    )
