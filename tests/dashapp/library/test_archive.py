"""The library as a zip."""

import io
import json
import zipfile

import pytest

import engine
from dashapp.cli import main
from dashapp.library import LibraryError, designs, substances
from dashapp.library.archive import export_zip, import_zip
from dashapp.library.database import Library
from tests.helpers.designs import EXAMPLE, example
from tests.helpers.library_contents import contents

TEXT = engine.dump_design(EXAMPLE)
OIL = {"label": "75W-90 at 80 °C", "viscosity": 22.0, "pressure_viscosity": 14.0}


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, raw in files.items():
            archive.writestr(name, raw)
    return content.getvalue()


def unzipped(raw):
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def source(tmp_path):
    library = Library(f"sqlite:///{tmp_path}/source.sqlite")
    first = designs.save(library, EXAMPLE, "a").entry
    designs.rename(library, first.id, "../Пара й <b>", "b")
    designs.set_deleted(library, designs.copy(library, first.id, "c").id, True)
    designs.save(library, engine.example_designs()["coupling-46"], "d")
    substances.store(library, "oil", OIL)
    return library


def test_a_library_goes_out_and_in_whole_and_only_once(source, library, tmp_path, capsys):
    (tmp_path / "in.zip").write_bytes(export_zip(source))
    assert main(["library", "import", str(tmp_path / "in.zip")]) == 0
    assert "Designs added: 3" in capsys.readouterr().out
    assert contents(library) == contents(source)
    assert main(["library", "export", str(tmp_path / "out.zip")]) == 0
    again = (tmp_path / "out.zip").read_bytes()
    assert unzipped(again) == unzipped(export_zip(source)) and not any(".." in name for name in unzipped(again))
    assert import_zip(library, again, "", 100).known == 3 and contents(library) == contents(source)


def test_a_zip_that_was_unpacked_and_packed_again_reads_the_same(source, library):
    files = {
        "My library\\" + name.replace("/", "\\").replace("й", "и\u0306"): raw.decode()
        .replace("\n", "\r\n")
        .encode("utf-16")
        for name, raw in unzipped(export_zip(source)).items()
    }
    import_zip(library, zipped(files | {"__MACOSX/._a.toml": b"\0\5", "Thumbs.db": b"\0", "empty/": b""}), "", 100)
    assert contents(library) == contents(source)


def test_names_in_unmarked_utf8_and_a_missing_file_or_index(source, library):
    files = unzipped(export_zip(source))
    with pytest.raises(LibraryError, match=r"lists designs/Пара.*not in the zip"):
        import_zip(library, zipped({name: raw for name, raw in files.items() if "designs/Пара" not in name}), "", 100)
    # The same number of bytes, and no mark of UTF-8.
    plain = {name.encode().decode("ascii", "replace").replace("\ufffd", "#"): name for name in files}
    raw = zipped({stand_in: files[name] for stand_in, name in plain.items()})
    for stand_in, name in plain.items():
        raw = raw.replace(stand_in.encode(), name.encode())
    import_zip(library, raw, "", 100)
    assert contents(library) == contents(source)
    empty = Library("sqlite:///" + str(source._engine.url.database) + "2")
    assert (
        import_zip(empty, zipped({name: raw for name, raw in files.items() if name != "library.json"}), "", 100).added
        == 2
    )


def test_a_library_that_is_not_there_is_no_backup(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("FLANKWISE_DATA_DIR", str(tmp_path / "wrong"))
    assert main(["library", "export", str(tmp_path / "out.zip")]) == 2 and "no library" in capsys.readouterr().err


def test_an_import_adds_later_revisions_and_overwrites_nothing(source, library):
    import_zip(library, export_zip(source), "", 100)
    bevel, coupling = (designs.search(source, kind)[0][0] for kind in ("bevel", "coupling"))
    designs.rename(source, coupling.id, "Later", "")
    for own, torque in ((source, 1), (library, 2)):
        designs.save(own, example(load={"pinion_torque": torque}), "", (bevel.id, 2))
    substances.store(source, "oil", OIL | {"viscosity": 30}, (substances.listed(source)[0].id, 1))
    done = import_zip(library, export_zip(source), "", 100)
    assert (done.extended, done.copied, done.substances) == (1, 1, 1)
    assert sorted(e.latest.design().load.pinion_torque for e in designs.search(library, "bevel")[0]) == [1, 2]
    assert [each.properties["viscosity"] for each in substances.listed(library)] == [22, 30]
    before = contents(library)
    import_zip(library, export_zip(source), "", 100)
    assert contents(library) == before


def test_loose_design_files_need_no_index(library):
    raw = zipped({"a/Axle.TOML": TEXT.replace('name = "Biryukov 15:30"\n', ""), "b.toml": TEXT, "c.toml": TEXT})
    assert (import_zip(library, raw, "", 100).added, import_zip(library, raw, "", 100).added) == (2, 0)
    assert sorted(entry.name for entry in designs.search(library)[0]) == ["Axle", "Biryukov 15:30"]


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        (b"", "not a zip"),
        (zipped({"a.toml": TEXT})[:-30], "not a zip"),
        (zipped({"readme.txt": "x"}), "no design files"),
        (zipped({"a.toml": TEXT, "b.toml": TEXT.replace("= 25.0", "= -1")}), r"b\.toml: gears.face_width = -1"),
        (zipped({"a.toml": TEXT, "big.toml": b" " * 20_000_000}), r"big\.toml: The file is too large"),
        (zipped({f"{n}.toml": TEXT for n in range(11)}), "11 design files, and at most 10"),
        (zipped({"a.toml": TEXT, "library.json": '{"format": 2}'}), "newer Flankwise"),
        (zipped({"a.toml": TEXT, "library.json": "{"}), "library.json cannot be read"),
        (
            zipped(
                {"a.toml": TEXT, "library.json": json.dumps({"format": 1, "substances": {"oil": [{"label": "x"}]}})}
            ),
            "Viscosity must",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_zip_is_named_and_imports_nothing(raw, words, tmp_path):
    library = Library(f"sqlite:///{tmp_path}/own.sqlite")
    with pytest.raises(LibraryError, match=words):
        import_zip(library, raw, "", 10)
    assert designs.search(library) == ([], 0)
