"""Points and normals on both flanks of the first tooth, for a measuring machine."""

from collections.abc import Iterator

import numpy as np

from engine.results.sheets import Cell, Sheet
from engine.solids.body import Part, ToothedBody
from engine.solids.inputs import SolidInputs

# A probe cannot touch an edge, so the grid keeps this share of the flank clear of each.
_MARGIN = 0.05
_HEAD = ("Gear", "Flank", "Surface", "Section", "Height", "x, mm", "y, mm", "z, mm", "nx", "ny", "nz")


def flank_grid(part: Part, inputs: SolidInputs) -> Sheet:
    """In the frame of the part's solid. Normals point out of the part's metal."""
    return Sheet("Flank grid", _HEAD, [row for body in part.bodies for row in _rows(body, inputs)])


def _rows(body: ToothedBody, inputs: SolidInputs) -> Iterator[list[Cell]]:
    sections, heights = (np.linspace(_MARGIN, 1 - _MARGIN, n) for n in (inputs.grid_sections, inputs.grid_heights))
    rotation, outward = body.pose[:3, :3], body.outward() * (-1 if body.form == "die" else 1)
    for face in body.faces():
        if face.is_active:
            strip, side = body.strips[face.course], "+" if face.is_falling else "−"
            places = np.meshgrid(sections, heights, indexing="ij")
            along, up = (each.ravel() for each in places)
            points = rotation @ face.points(along, up) + body.pose[:3, 3:]
            values = np.vstack([points.round(6), (outward * rotation @ face.normals(along, up)).round(7)]) + 0.0
            for index, row in enumerate(values.T.tolist()):
                section, height = divmod(index, len(heights))
                yield [body.name, f"azimuth {side}", strip.name, section + 1, height + 1, *row]
