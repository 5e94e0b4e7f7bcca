"""The team's own materials and oils. A design takes a copy of the values, and keeps no tie to them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from sqlalchemy import Connection, func, select

from dashapp.library import LibraryError
from dashapp.library.database import Library
from dashapp.library.designs import is_id, new_id
from dashapp.library.properties import PROPERTIES
from dashapp.library.schema import substances
from engine.inputs.fields import Number, slots

MOST_SUBSTANCES = 1000


@dataclass(frozen=True)
class Substance:
    id: str
    kind: str
    version: int
    properties: dict[str, Any]


def listed(library: Library, kind: str | None = None) -> list[Substance]:
    with library.reading() as connection:
        return [each for each in every(connection) if kind in (None, each.kind)]


def store(library: Library, kind: str, typed: Mapping[str, Any], over: tuple[str, int] | None = None) -> Substance:
    """Saves a new one, or replaces `over`: an id, and the version that was opened."""
    with library.writing() as connection:
        return put(connection, kind, checked(kind, typed), over)


def remove(library: Library, substance_id: str) -> Substance:
    with library.writing() as connection:
        gone = _require(connection, substance_id)
        connection.execute(substances.delete().where(substances.c.id == gone.id))
        return gone


def every(connection: Connection) -> list[Substance]:
    rows = sorted(connection.execute(select(substances)), key=lambda row: (row.kind, row.folded_name))
    return [Substance(row.id, row.kind, row.version, row.properties) for row in rows]


def checked(kind: str, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Clean values from typed text or a file."""
    known = slots(PROPERTIES[kind])
    for key, slot in known.items():
        # Only the value is kept, so a warning would be seen once and the number used for years.
        if isinstance(slot.input, Number) and (whole := slot.input.as_thousands(typed.get(key))) is not None:
            raise LibraryError(f"{slot.input.label}: a comma is a decimal mark. Write {whole:g} or {whole / 1000:g}.")
    try:
        given = {key: value for key, value in typed.items() if value is not None and str(value).strip()}
        return PROPERTIES[kind].model_validate(given).model_dump(exclude_none=True)
    except ValidationError as error:
        keys = [str(item["loc"][0]) for item in error.errors()]
        raise LibraryError(
            " ".join(str(known[key].input.refuse()) if key in known else f"{key[:40]!r} is unknown." for key in keys)
        ) from None


def put(
    connection: Connection, kind: str, properties: dict[str, Any], over: tuple[str, int] | None = None
) -> Substance:
    name = properties["label"]
    own = Substance(over[0], kind, over[1] + 1, properties) if over else Substance(new_id(), kind, 1, properties)
    if over and (now := _require(connection, over[0])).version != over[1]:
        theirs = ", ".join(map(str, now.properties.values()))
        raise LibraryError(
            f"Somebody has changed it meanwhile, to: {theirs}. Save again to replace that, or rename yours."
        )
    if connection.scalar(select(substances.c.id).filter_by(kind=kind, folded_name=name.casefold())) not in (
        None,
        own.id,
    ):
        raise LibraryError(f"There is already one named “{name}”. Choose another name, or edit that one.")
    row = vars(own) | {"folded_name": name.casefold()}
    if over:
        connection.execute(substances.update().where(substances.c.id == own.id).values(row))
    elif (connection.scalar(select(func.count()).select_from(substances)) or 0) >= MOST_SUBSTANCES:
        raise LibraryError(f"The library holds at most {MOST_SUBSTANCES} materials and oils.")
    else:
        connection.execute(substances.insert().values(row))
    return own


def _require(connection: Connection, substance_id: str) -> Substance:
    row = connection.execute(select(substances).filter_by(id=substance_id)).first() if is_id(substance_id) else None
    if row is None:
        raise LibraryError("Somebody has removed it meanwhile. You can add it again.")
    return Substance(row.id, row.kind, row.version, row.properties)
