"""A database that another application uses too, and libraries of the first release."""

import pytest
from sqlalchemy import MetaData, create_engine, inspect

from dashapp.library import LibraryError, designs, schema
from dashapp.library.database import FILE_NAME, Library, open_library
from dashapp.settings import read_settings
from tests.helpers.designs import EXAMPLE
from tests.helpers.library_contents import contents

ALEMBIC = "CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY)"


@pytest.fixture
def other(library):
    """The other application's connection."""
    settings = read_settings()
    if settings.database_url:
        engine = create_engine(settings.database_url)
    else:
        settings.data_folder.mkdir()
        engine = create_engine(create_engine("sqlite://").url.set(database=str(settings.data_folder / FILE_NAME)))
    with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
        yield connection
    engine.dispose()


@pytest.fixture
def restarted(library):
    yield (opened := open_library.__wrapped__(read_settings()))
    opened.close()


def stamp(connection, version):
    connection.exec_driver_sql(ALEMBIC)
    connection.exec_driver_sql(f"INSERT INTO alembic_version VALUES ('{version}')")


def everything(connection):
    (found := MetaData()).reflect(connection)
    return {name: connection.execute(table.select()).all() for name, table in found.tables.items()}


def as_first_release(library, connection, version="1"):
    designs.save(library, EXAMPLE, "A")
    saved = contents(library)
    connection.exec_driver_sql("DROP TABLE flankwise_version")
    stamp(connection, version)
    return saved


@pytest.mark.parametrize("version", ["ae1027a6acf3", "0007", "1", "2"])
def test_another_applications_version_is_neither_read_nor_changed(version, library, other, restarted):
    stamp(other, version)
    entry = designs.save(library, EXAMPLE, "").entry
    assert designs.revision(restarted, entry.id, 1).design() == EXAMPLE
    assert everything(other)["alembic_version"] == [(version,)]


def test_a_new_library_leaves_alembics_table_to_others(library, other):
    library.check()
    assert set(inspect(other).get_table_names()) == {"flankwise_version", *schema.metadata.tables}


@pytest.mark.parametrize("version", ["1", "ae1027a6acf3"], ids=["as left", "stamped over"])
def test_a_library_of_the_first_release_opens_whole_and_unchanged(version, library, other, restarted):
    saved = as_first_release(library, other, version)
    before = everything(other)
    assert contents(restarted) == saved
    assert everything(other) == before
    assert designs.save(restarted, EXAMPLE, "B").entry.latest.author == "B"


def test_its_first_upgrade_moves_it_to_our_own_table(library, other, restarted, monkeypatch):
    saved = as_first_release(library, other)
    monkeypatch.setattr(schema, "VERSION", "next")
    assert contents(restarted) == saved
    assert everything(other)["flankwise_version"] == everything(other)["alembic_version"] == [("1",)]


def test_our_tables_under_a_later_number_are_refused_and_left_alone(library, other, restarted):
    as_first_release(library, other, "2")
    before = everything(other)
    with pytest.raises(LibraryError, match="newer Flankwise"):
        restarted.check()
    assert everything(other) == before


@pytest.mark.parametrize("version", ["1", "ae1027a6acf3"])
@pytest.mark.parametrize("names", [["revisions"], ["designs", "revisions", "substances"]])
def test_another_applications_tables_with_our_names_are_named_and_left_alone(names, version, library, other):
    stamp(other, version)
    for name in names:
        other.exec_driver_sql(f"CREATE TABLE {name} (id INTEGER, name TEXT)")
        other.exec_driver_sql(f"INSERT INTO {name} VALUES (1, 'theirs')")
    before = everything(other)
    with pytest.raises(LibraryError, match=f"needs: {', '.join(names)}. Nothing was changed"):
        designs.save(library, EXAMPLE, "")
    assert everything(other) == before


@pytest.mark.parametrize("database", ["postgresql"], indirect=True)
def test_a_schema_of_its_own_gets_round_such_tables(other):
    other.exec_driver_sql("CREATE TABLE designs (id INTEGER); CREATE SCHEMA gears")
    library = Library(read_settings().database_url + "?options=-csearch_path%3Dgears")
    assert designs.save(library, EXAMPLE, "").entry.latest.design() == EXAMPLE
    library.close()
    assert everything(other) == {"designs": []}
