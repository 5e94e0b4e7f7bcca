"""Saved designs as the rows and links that the Library page shows."""

import tomllib
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from dashapp.kinds import WORKSPACES
from dashapp.library import designs
from dashapp.library.database import Library
from dashapp.library.designs import Revision
from dashapp.panels.address import home_of
from engine.designs.entries import entry_text, to_entries, to_link

_MOST_CHANGES = 6


def design_rows(library: Library, query: str, deleted: bool) -> list[Any]:
    """The rows, and a few words on their number."""
    entries, count = designs.search(library, query, deleted)
    rows = [
        _row(entry.latest)
        | {"id": entry.id, "name": entry.name, "name_tip": entry.name, "kind": WORKSPACES[entry.kind].title}
        for entry in entries
    ]
    return [
        rows,
        f"The latest {len(rows)} of {count}: search for the others." if count > len(rows) else f"{count} in all",
    ]


def history_rows(library: Library, design_id: str) -> list[dict[str, Any]]:
    revisions = designs.history(library, design_id)
    inputs, rows = [dict(_flat(tomllib.loads(each.text))) for each in revisions], []
    for revision, now, before in zip_longest(revisions, inputs, inputs[1:]):
        keys = [key for key in now | before if now.get(key) != before.get(key)] if before else []
        changes = [f"{key}: {before.get(key, 'none')} → {now.get(key, 'none')}" for key in keys[:_MOST_CHANGES]]
        changes += [f"{len(keys) - _MOST_CHANGES} more"] * (len(keys) > _MOST_CHANGES)
        words = "; ".join(filter(None, [revision.note, *changes])) or ("No change" if before else "First saved")
        rows.append(_row(revision) | {"id": f"{design_id}.{revision.number}", "changes": words, "changes_tip": words})
    return rows


def open_edit(library: Library, design_id: str, number: int | None) -> dict[str, Any]:
    """The edit that opens a revision, or the latest. A save from there goes on top of the latest."""
    latest = designs.entry(library, design_id).latest
    design = (designs.revision(library, design_id, number) if number else latest).design()
    entries = to_entries(design)
    edit = {"replace": entries, "origin": f"{design_id}.{latest.number}", "path": home_of(design.kind)}
    return edit | {"saved": entries, "older": None if number == latest.number else number}


def comparison_side(library: Library, design_id: str, number: int | None) -> tuple[str, str]:
    """The link and the title of one side of a comparison."""
    revision = designs.revision(library, design_id, int(number)) if number else designs.entry(library, design_id).latest
    design = revision.design()
    return to_link(to_entries(design)), f"{design.name or designs.UNNAMED}, revision {revision.number}"


def _row(revision: Revision) -> dict[str, Any]:
    saved = revision.saved_at.isoformat(timespec="seconds") + "Z"
    return {"design": revision.design_id, "revision": revision.number, "saved": saved, "author": revision.author}


def _flat(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, " / ".join(map(entry_text, value)) if isinstance(value, list) else entry_text(value)
