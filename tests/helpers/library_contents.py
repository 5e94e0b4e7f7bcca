"""All that a library holds, as plain values."""

import tomllib

from dashapp.library import designs, substances


def contents(library):
    entries = [entry for deleted in (False, True) for entry in designs.search(library, deleted=deleted)[0]]
    return {
        "designs": {
            entry.id: {
                "name": entry.name,
                "deleted": entry.deleted,
                "revisions": [
                    [each.number, each.author, each.note, each.saved_at.isoformat(), tomllib.loads(each.text)]
                    for each in designs.history(library, entry.id)
                ],
            }
            for entry in entries
        },
        "substances": [[each.kind, each.properties] for each in substances.listed(library)],
    }
