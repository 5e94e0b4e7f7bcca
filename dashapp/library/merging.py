"""Adds the designs of a zip to the library. It writes in bulk, since a web thread waits for it."""

import hashlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, select

from dashapp.library import designs, schema, substances
from dashapp.library.database import Library
from dashapp.library.designs import DesignText, Revision
from engine.designs.files import parse_design

_IDS_A_QUERY, _MOST_WARNINGS = 500, 5


@dataclass(frozen=True)
class IncomingRevision:
    design: DesignText
    author: str
    note: str
    saved_at: str
    """In UTC, as ISO 8601."""


@dataclass(frozen=True)
class Incoming:
    """What a zip holds, checked."""

    histories: list[tuple[str, list[IncomingRevision], bool]]
    """Each design's id, its revisions, and whether it is deleted."""
    loose: list[tuple[DesignText, str]]
    """Files outside the index: named after the file if need be, and with their text before that."""
    substances: list[tuple[str, dict[str, Any]]]
    warnings: tuple[str, ...]
    """About numbers in doubt. The library keeps only the values, so this is the one chance to give them."""


@dataclass(frozen=True)
class Imported:
    added: int
    extended: int
    copied: int
    """Designs that differ from the library's own of the same origin, and were added beside them."""
    known: int
    substances: int
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        parts = {
            "designs added": self.added,
            "brought up to date": self.extended,
            "added beside a design that has changed here": self.copied,
            "here already": self.known,
            "materials and oils added": self.substances,
        }
        counts = "; ".join(f"{words}: {count}" for words, count in parts.items() if count or words == "designs added")
        lines = [f"Imported. {counts.capitalize()}.", *(f"Warning: {text}" for text in self.warnings[:_MOST_WARNINGS])]
        if (more := len(self.warnings) - _MOST_WARNINGS) > 0:
            lines.append(f"There are {more} more such warnings.")
        return "\n".join(lines)


def merge(library: Library, incoming: Incoming, author: str) -> Imported:
    """Adds what the library lacks, and changes nothing that it has."""
    with library.writing() as connection:
        batch, counts = _Batch(connection), Counter[str]()
        batch.look_up([design_id for design_id, _, _ in incoming.histories])
        counts.update(batch.add(*history) for history in incoming.histories)
        batch.write()
        known = set(connection.scalars(select(schema.revisions.c.text)) if incoming.loose else ())
        for design, unnamed in incoming.loose:
            if {design.text, unnamed} & known:
                counts["known"] += 1
            else:
                known.add(design.text)
                revision = IncomingRevision(design, author, "Imported", designs.now().isoformat())
                counts[batch.add(designs.new_id(), [revision], False)] += 1
        batch.write()
        added = sum(_add_substance(connection, *each) for each in incoming.substances)
    return Imported(counts["added"], counts["extended"], counts["copied"], counts["known"], added, incoming.warnings)


class _Batch:
    def __init__(self, connection: Connection) -> None:
        self._connection, self._texts = connection, defaultdict[str, list[str]](list)
        self._new_designs: dict[str, dict[str, Any]] = {}
        self._new_revisions: list[dict[str, Any]] = []

    def look_up(self, ids: list[str]) -> None:
        """Reads the revisions that the library has of these designs. Any other id counts as new."""
        table, ids = schema.revisions, sorted(set(ids) - self._texts.keys())
        for start in range(0, len(ids), _IDS_A_QUERY):
            asked = select(table).where(table.c.design_id.in_(ids[start : start + _IDS_A_QUERY]))
            for row in self._connection.execute(asked.order_by(table.c.number)):
                self._texts[row.design_id].append(row.text)

    def add(self, design_id: str, theirs: list[IncomingRevision], deleted: bool) -> str:
        """Says what became of the design."""
        ours = self._texts[design_id]
        if not all(_is_same(text, each.design.text) for text, each in zip(ours, theirs, strict=False)):
            # An id from the content makes a second import of the same zip find this copy.
            content = design_id + "".join(each.design.text for each in theirs)
            copy_id = hashlib.sha256(content.encode()).hexdigest()[:32]
            self.look_up([copy_id])
            outcome = self.add(copy_id, theirs, deleted)
            return "copied" if outcome == "added" else outcome
        had = len(ours)
        if len(theirs) <= had:
            return "known"
        for number, each in enumerate(theirs[had:], had + 1):
            saved_at = datetime.fromisoformat(each.saved_at)
            self._new_revisions.append(
                vars(Revision(design_id, number, each.design.text, each.author, each.note, saved_at))
            )
            ours.append(each.design.text)
        head = theirs[-1].design.head(len(theirs), theirs[-1].author)
        if had and design_id not in self._new_designs:
            self._connection.execute(schema.designs.update().where(schema.designs.c.id == design_id).values(head))
        else:
            self._new_designs.setdefault(design_id, {"id": design_id, "deleted": deleted}).update(head)
        return "extended" if had else "added"

    def write(self) -> None:
        for table, rows in (
            (schema.designs, list(self._new_designs.values())),
            (schema.revisions, self._new_revisions),
        ):
            if rows:
                self._connection.execute(table.insert(), rows)
        self._new_designs, self._new_revisions = {}, []


def _is_same(ours: str, theirs: str) -> bool:
    """An older release wrote fewer keys for the same design."""
    return ours == theirs or parse_design(ours.encode()) == parse_design(theirs.encode())


def _add_substance(connection: Connection, kind: str, properties: dict[str, Any]) -> bool:
    """One whose name is taken by other values gets a number."""
    ours = {
        each.properties["label"].casefold(): each.properties
        for each in substances.every(connection)
        if each.kind == kind
    }
    label, number = properties["label"], 1
    while (known := ours.get(label.casefold())) is not None:
        if known | {"label": ""} == properties | {"label": ""}:
            return False
        number += 1
        label = f"{properties['label'][:52]} ({number})"
    substances.put(connection, kind, properties | {"label": label})
    return True
