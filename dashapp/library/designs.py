"""Saved designs. Nothing here overwrites or erases a revision. Every function raises LibraryError."""

import uuid
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, Select, func, select

from dashapp.library import LibraryError
from dashapp.library.database import Library
from dashapp.library.schema import designs, revisions
from engine import change_design, dump_design
from engine.designs.files import parse_design
from engine.inputs.fields import LONGEST_NAME, Design

MOST_LISTED = 500
_LONGEST_QUERY = 200
UNNAMED = "Unnamed design"


@dataclass(frozen=True)
class Revision:
    design_id: str
    number: int
    text: str
    author: str
    note: str
    saved_at: datetime
    """In UTC."""

    def design(self) -> Design:
        """Raises DesignError."""
        return parse_design(self.text.encode())


@dataclass(frozen=True)
class Entry:
    """A saved design, with its latest revision."""

    name: str
    kind: str
    deleted: bool
    latest: Revision

    @property
    def id(self) -> str:
        return self.latest.design_id


@dataclass(frozen=True)
class DesignText:
    """A design as the library stores and finds it."""

    text: str
    name: str
    kind: str
    teeth: str

    @classmethod
    def of(cls, design: Design) -> "DesignText":
        return cls(dump_design(design), design.name or UNNAMED, design.kind, teeth_of(design))

    def head(self, number: int, author: str) -> dict[str, Any]:
        """The design's own row, once this is its latest revision."""
        words = _casefolded(f"{self.name} {self.kind} {self.teeth} {author}")
        return {"latest": number, "name": self.name, "kind": self.kind, "words": words}


@dataclass(frozen=True)
class Saved:
    entry: Entry
    clash: Entry | None = None
    """The design that somebody changed or deleted meanwhile. The save then went to a copy."""


def save(library: Library, design: Design, author: str, over: tuple[str, int] | None = None) -> Saved:
    """Saves a new design, or a revision of `over`: an id, and its latest revision when it was opened."""
    with library.writing() as connection:
        theirs = find(connection, over[0]) if over else None
        if not (over and theirs):
            return Saved(append(connection, new_id(), design, author, ""))
        if not theirs.deleted and (merged := _rebased(connection, design, over[1], theirs.latest)):
            return Saved(append(connection, theirs.id, merged, author, ""))
        copy = named(design, design.name, f" ({author[:30]}'s copy)" if author else " (conflicting copy)")
        return Saved(
            append(connection, new_id(), copy, author, f"Edited from revision {over[1]} of “{theirs.name}”"), theirs
        )


def rename(library: Library, design_id: str, name: str, author: str) -> Entry:
    """The name is part of the design, so this is a revision too. Raises DesignError for a name that is not allowed."""
    if not name.strip():
        raise LibraryError("Type the new name first.")
    with library.writing() as connection:
        design = change_design(_require(connection, design_id).latest.design(), {"name": name})
        return append(connection, design_id, design, author, "Renamed")


def copy(library: Library, design_id: str, author: str) -> Entry:
    with library.writing() as connection:
        source = _require(connection, design_id)
        note = f"Copied from revision {source.latest.number} of “{source.name}”"
        return append(connection, new_id(), named(source.latest.design(), source.name, " (copy)"), author, note)


def restore(library: Library, design_id: str, number: int, author: str) -> Entry:
    """Makes an old revision the latest, as a new one."""
    with library.writing() as connection:
        return append(
            connection,
            design_id,
            _revision(connection, design_id, number).design(),
            author,
            f"Restored revision {number}",
        )


def set_deleted(library: Library, design_id: str, deleted: bool) -> Entry:
    with library.writing() as connection:
        connection.execute(
            designs.update().where(designs.c.id == _require(connection, design_id).id).values(deleted=deleted)
        )
        return _require(connection, design_id)


def entry(library: Library, design_id: str) -> Entry:
    with library.reading() as connection:
        return _require(connection, design_id)


def revision(library: Library, design_id: str, number: int) -> Revision:
    with library.reading() as connection:
        return _revision(connection, design_id, number)


def history(library: Library, design_id: str, most: int = MOST_LISTED) -> list[Revision]:
    """The latest first."""
    with library.reading() as connection:
        asked = select(revisions).where(revisions.c.design_id == _require(connection, design_id).id)
        return [Revision(*row) for row in connection.execute(asked.order_by(revisions.c.number.desc()).limit(most))]


def search(library: Library, query: str = "", deleted: bool = False) -> tuple[list[Entry], int]:
    """The designs with every word in their name, kind, teeth or last author, the latest first; and their number."""
    asked = _entries().where(designs.c.deleted == deleted)
    for word in _casefolded(query[:_LONGEST_QUERY]).split():
        asked = asked.where(designs.c.words.contains(word, autoescape=True))
    with library.reading() as connection:
        rows = connection.execute(asked.order_by(revisions.c.saved_at.desc(), designs.c.id).limit(MOST_LISTED)).all()
        count = connection.scalar(select(func.count()).select_from(asked.subquery())) or 0
    return list(map(_entry, rows)), count


def new_id() -> str:
    return uuid.uuid4().hex


def is_id(text: object) -> bool:
    return isinstance(text, str) and len(text) == 32 and set(text) <= set("0123456789abcdef")


def find(connection: Connection, design_id: str) -> Entry | None:
    row = connection.execute(_entries().where(designs.c.id == design_id)).first() if is_id(design_id) else None
    return _entry(row) if row else None


def append(connection: Connection, design_id: str, design: Design, author: str, note: str) -> Entry:
    """The next revision, inside a writing transaction."""
    before, stored = find(connection, design_id), DesignText.of(design)
    number = before.latest.number + 1 if before else 1
    if before:
        connection.execute(designs.update().where(designs.c.id == design_id).values(stored.head(number, author)))
    else:
        connection.execute(designs.insert().values(id=design_id, deleted=False, **stored.head(number, author)))
    added = Revision(design_id, number, stored.text, author, note, now())
    connection.execute(revisions.insert().values(vars(added)))
    return Entry(stored.name, design.kind, bool(before and before.deleted), added)


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def teeth_of(design: Design) -> str:
    teeth = design.model_dump().get("gears", {}).get("teeth") or ""
    return ":".join(map(str, teeth)) if isinstance(teeth, tuple) else str(teeth)


def _rebased(connection: Connection, design: Design, base: int, latest: Revision) -> Design | None:
    """The design as the revision after `latest`, unless that would undo another's edit. A rename is carried over."""
    if latest.number == base or latest.text == dump_design(design):
        return design
    if not 1 <= base < latest.number:
        return None
    opened, theirs = _revision(connection, latest.design_id, base).design(), latest.design()
    if opened.model_copy(update={"name": theirs.name}) != theirs:
        return None
    return design.model_copy(update={"name": theirs.name}) if design.name == opened.name else design


def _entries() -> Select:  # type: ignore[type-arg]
    is_latest = (revisions.c.design_id == designs.c.id) & (revisions.c.number == designs.c.latest)
    return select(designs.c.name, designs.c.kind, designs.c.deleted, *revisions.c).join_from(
        designs, revisions, is_latest
    )


def _entry(row: Any) -> Entry:
    return Entry(row.name, row.kind, row.deleted, Revision(*row[3:]))


def _require(connection: Connection, design_id: str) -> Entry:
    if found := find(connection, design_id):
        return found
    raise LibraryError("That design is not in this library.")


def _revision(connection: Connection, design_id: str, number: int) -> Revision:
    if not 1 <= number <= _require(connection, design_id).latest.number:
        raise LibraryError(f"That design has no revision {number}.")
    return Revision(*connection.execute(select(revisions).filter_by(design_id=design_id, number=number)).one())


def named(design: Design, name: str, ending: str = "") -> Design:
    start = "".join(filter(str.isprintable, name)).strip() or UNNAMED
    return design.model_copy(update={"name": start[: LONGEST_NAME - len(ending)].strip() + ending})


def _casefolded(text: str) -> str:
    """Here rather than in SQL: SQLite knows the case of ASCII letters only."""
    return "".join(character if character.isprintable() else " " for character in text).casefold()
