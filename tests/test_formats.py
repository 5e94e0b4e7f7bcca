"""What earlier formats stored must open whole. The files in `formats/` never change; a new format adds a folder."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

import engine
from dashapp.library import designs
from dashapp.library.archive import import_zip
from dashapp.library.database import Library
from engine.designs.entries import from_entries, from_link
from tests.helpers.library_contents import contents

FORMATS = Path(__file__).with_name("formats")


def holds(now, then):
    """A later release may add keys, and must keep every one that was there."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("path", sorted(FORMATS.glob("*/*.toml")), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_design_file_and_its_link(path):
    design, stored = engine.load_design(path), tomllib.loads(path.read_text("utf-8"))
    assert holds(design.model_dump(mode="json"), stored)
    # A link leaves out the defaults, so this fails if one of them changes.
    assert from_entries(from_link(path.with_suffix(".link").read_text().strip())) == design


@pytest.mark.parametrize("folder", sorted(FORMATS.iterdir()), ids=lambda folder: folder.name)
def test_a_database_and_a_zip(folder, library, tmp_path):
    expected = json.loads((folder / "contents.json").read_text("utf-8"))
    copy = Library(f"sqlite:///{shutil.copy(folder / 'library.sqlite', tmp_path)}")
    import_zip(library, (folder / "library.zip").read_bytes(), "", 100)
    for opened in (copy, library):
        assert holds(contents(opened), expected)
        for design_id, entry in expected["designs"].items():
            for number, *_, stored in entry["revisions"]:
                assert holds(designs.revision(opened, design_id, number).design().model_dump(mode="json"), stored)
            assert designs.restore(opened, design_id, 1, "").latest.number == len(entry["revisions"]) + 1
