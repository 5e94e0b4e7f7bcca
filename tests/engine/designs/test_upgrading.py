"""The two formats' defaults, on a model that has every sort of difference."""

from typing import Annotated, Literal

import pytest

import engine
from dashapp.cli import main
from engine.designs.entries import from_entries, to_entries
from engine.designs.examples import upgraded_example
from engine.designs.files import parse_design
from engine.designs.kinds import KINDS
from engine.inputs.fields import Choice, Design, Number, Section
from engine.kind import Kind


def length(label, **more):
    return Number(label, "", "", "mm", 0, 99, **more)


class Belt(Section):
    shape: Annotated[str, Choice("Shape", "", lambda: {"flat": "Flat", "vee": "V"}, format_2_default="vee")] = "flat"
    width: Annotated[float | None, length("Width", automatic="fitted", format_2_default=None)] = 20.0
    sag: Annotated[float | None, length("Sag", automatic="no limit", format_2_default=5.0)] = None
    crown: Annotated[float | None, length("Crown", automatic="table", format_2_automatic="fitted")] = None
    thickness: Annotated[float, length("Thickness")] = 3.0


class BeltDesign(Design):
    kind: Literal["belt"] = "belt"
    belt: Belt = Belt()


DEFAULTS = {1: Belt(), 2: Belt(shape="vee", width=None, sag=5)}


@pytest.fixture(autouse=True)
def belt_kind(monkeypatch):
    monkeypatch.setitem(KINDS, "belt", Kind("belt", BeltDesign, object, lambda _: None, lambda _: None))


def made(format, **belt):
    return engine.make_design({"format": format, "kind": "belt"} | ({"belt": belt} if belt else {}))


@pytest.mark.parametrize("format", [1, 2])
def test_what_is_left_out_takes_its_formats_default(format):
    assert made(format).belt == made(format, width=None, sag=None).belt == DEFAULTS[format]
    assert BeltDesign(format=format, belt=Belt(thickness=3)).belt == DEFAULTS[format]
    assert engine.change_design(made(format, width=7), {"belt.width": None}) == made(format)
    assert to_entries(made(format)) == {"format": str(format), "kind": "belt"}


def test_a_model_without_a_format_is_format_1():
    assert BeltDesign() == made(1)


@pytest.mark.parametrize("format", [1, 2])
@pytest.mark.parametrize("belt", [{}, {"shape": "flat", "width": 20}, {"shape": "vee", "sag": 5}])
def test_files_links_and_changes_keep_the_design(format, belt):
    design = made(format, **belt)
    assert parse_design(engine.dump_design(design).encode()) == design
    assert from_entries(to_entries(design)) == design
    assert engine.change_design(design, {}) == design


def test_a_section_that_is_no_table_is_refused():
    with pytest.raises(engine.DesignError, match="must be a table"):
        engine.make_design({"format": 2, "kind": "belt", "belt": 3})


def test_an_upgrade_moves_only_what_is_at_the_old_default():
    assert engine.upgrade_design(made(1, shape="flat", width=7)) == made(2, width=7)
    assert [(each.key, each.old, each.new) for each in engine.upgrade_changes(made(1))] == [
        ("belt.shape", "Flat", "V"),
        ("belt.width", "20 mm", "fitted"),
        ("belt.sag", "no limit", "5 mm"),
        ("belt.crown", "table", "fitted"),
    ]
    new = made(2, shape="flat")
    assert (engine.upgrade_design(new), engine.upgrade_changes(new)) == (new, [])


@pytest.mark.parametrize("name", engine.example_designs())
def test_every_example_can_be_upgraded(name):
    assert engine.upgrade_design(engine.example_designs()[name]) == upgraded_example(name)


def test_the_command_lists_the_changes_and_writes_the_design(tmp_path, capsys):
    old, new = tmp_path / "old.toml", tmp_path / "new.toml"
    old.write_text(engine.dump_design(made(1)))
    assert main(["upgrade", str(old), "-o", str(new)]) == 0
    assert "Shape (belt.shape): Flat → V" in capsys.readouterr().out
    assert main(["upgrade", str(old)]) == 0
    assert parse_design(capsys.readouterr().out.encode()) == engine.load_design(new) == made(2)
    assert engine.load_design(old) == made(1)
