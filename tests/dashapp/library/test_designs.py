"""Saved designs, materials and oils, on both databases."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

import engine
from dashapp.library import LibraryError, designs, schema, substances
from dashapp.library.database import Library, open_library
from dashapp.settings import read_settings
from tests.helpers.designs import EXAMPLE, example

STEEL = {"label": "18CrNiMo7-6", "elastic_modulus": "206 000", "poisson_ratio": "0,3", "allowable_pressure": 1500}


def at(torque):
    return example(load={"pinion_torque": torque})


def torques(library, design_id):
    return [each.design().load.pinion_torque for each in designs.history(library, design_id)]


def names(library, query="", **more):
    return sorted(entry.name for entry in designs.search(library, query, **more)[0])


def test_every_kind_comes_back_whole(library):
    for design in engine.example_designs().values():
        assert designs.entry(library, designs.save(library, design, "").entry.id).latest.design() == design


def test_each_save_rename_and_restore_is_a_revision(library):
    first = designs.save(library, at(1), "a").entry
    assert designs.save(library, at(2), "b", (first.id, 1)).clash is None
    assert designs.rename(library, first.id, " Ось №2 ", "c").name == "Ось №2"
    assert designs.restore(library, first.id, 1, "d").latest.design() == at(1)
    assert torques(library, first.id) == [1, 2, 2, 1]
    assert [each.author for each in designs.history(library, first.id)] == list("dcba")
    copy = designs.copy(library, first.id, "e")
    assert (copy.name, torques(library, copy.id)) == ("Biryukov 15:30 (copy)", [1])


def test_a_deletion_can_be_undone(library):
    own = designs.save(library, at(1), "").entry
    designs.set_deleted(library, own.id, True)
    assert (names(library), names(library, deleted=True)) == ([], [own.name])
    late = designs.save(library, at(2), "", (own.id, 1))
    assert late.clash.deleted and names(library) == [late.entry.name]
    assert designs.set_deleted(library, own.id, False) == own


def test_of_many_who_edit_one_design_one_wins_and_the_others_are_told(library):
    start = designs.save(library, at(0), "").entry
    with ThreadPoolExecutor(6) as pool:
        saves = list(pool.map(lambda n: designs.save(library, at(n), f"user {n}", (start.id, 1)), range(1, 7)))
    (winner,) = [saved for saved in saves if saved.clash is None]
    assert all(saved.clash == winner.entry for saved in saves if saved is not winner)
    kept = [entry.latest.design().load.pinion_torque for entry in designs.search(library)[0]]
    assert sorted(kept) == [1, 2, 3, 4, 5, 6] and len(torques(library, start.id)) == 2


def test_a_save_after_a_rename_is_no_clash(library):
    own = designs.save(library, at(1), "").entry
    designs.rename(library, own.id, "Axle", "")
    saved = designs.save(library, at(2), "", (own.id, 1))
    assert (saved.clash, saved.entry.name, torques(library, own.id)) == (None, "Axle", [2, 1, 1])


def test_search_takes_words_as_text_in_any_script(library):
    texts = ["Шестерня ДИФФЕРЕНЦИАЛА", "100% _done_", "x'); DROP TABLE designs; --", "Straße\\"]
    for name in texts:
        designs.save(library, engine.change_design(EXAMPLE, {"name": name}), "Ülo")
    for query, found in (("дифференциала шест", 0), ("%", 1), ("_", 1), ("');", 2), ("STRASSE\\\0", 3)):
        assert names(library, query) == [texts[found]]
    assert names(library, "15:30 bevel ülo") == sorted(texts) and names(library, "coupling") == []


def test_what_is_not_there_or_not_allowed_is_named(library):
    own = designs.save(library, EXAMPLE, "").entry
    for call, words in (
        (lambda: designs.entry(library, "nonsense\0"), "not in this library"),
        (lambda: designs.restore(library, own.id, 10**30, ""), "no revision"),
        (lambda: designs.rename(library, own.id, " ", ""), "new name"),
        (lambda: designs.rename(library, own.id, "x" * 121, ""), "at most 120"),
    ):
        with pytest.raises((LibraryError, engine.DesignError), match=words):
            call()
    assert designs.entry(library, own.id) == own
    assert designs.save(library, EXAMPLE, "", ("f" * 32, 3)).entry.latest.number == 1, "A link from another server."


def test_materials_are_added_edited_and_removed(library):
    steel = substances.store(library, "material", STEEL | {"allowable_bending": " "})
    assert steel.properties == STEEL | {"elastic_modulus": 206_000, "poisson_ratio": 0.3}
    harder = substances.store(library, "material", STEEL | {"allowable_pressure": 1650}, (steel.id, 1))
    for typed, over, words in (
        (STEEL, (steel.id, 1), "changed it meanwhile, to: .*1650"),
        (STEEL | {"label": "18crnimo7-6"}, None, "already one named"),
        (STEEL | {"poisson_ratio": "3"}, None, "Poisson's ratio must be a number from 0 to 0.5"),
        (STEEL | {"label": ""}, None, "Name must be"),
    ):
        with pytest.raises(LibraryError, match=words):
            substances.store(library, "material", typed, over)
    assert substances.listed(library) == [harder] and substances.listed(library, "oil") == []
    substances.remove(library, steel.id)
    assert substances.listed(library) == []


def test_a_material_with_a_comma_in_doubt_is_asked_about(library):
    with pytest.raises(LibraryError, match=r"Write 1500 or 1\.5\."):
        substances.store(library, "material", STEEL | {"allowable_pressure": "1,500"})


def test_the_migrations_give_the_schema_once_however_many_start_together(library):
    others = [open_library.__wrapped__(read_settings()) for _ in range(4)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(Library.check, others))
    with library.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": "flankwise_version"})
        assert context.get_current_revision() == schema.VERSION
        assert compare_metadata(context, schema.metadata) == []


def test_a_library_of_a_newer_release_is_left_alone(library):
    with library.writing() as connection:
        connection.exec_driver_sql("UPDATE flankwise_version SET version_num = '999'")
    with pytest.raises(LibraryError, match="newer Flankwise"):
        designs.save(open_library.__wrapped__(read_settings()), EXAMPLE, "")


def test_a_damaged_file_is_named_and_kept(tmp_path):
    (path := tmp_path / "library.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(LibraryError, match="damaged"):
        designs.save(Library(f"sqlite:///{path}"), EXAMPLE, "")
    assert path.read_bytes() == b"not a database" * 100
