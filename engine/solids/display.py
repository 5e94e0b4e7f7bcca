"""One pitch of a toothed body as a coarse surface, for the 3D views."""

from itertools import pairwise

import numpy as np

from engine.arrays import Array
from engine.solids.body import ToothedBody, cartesian
from engine.solids.patches import Surface, join_grids

_ACROSS = np.linspace(-1.0, 1.0, 3)


def display_pitch(body: ToothedBody, sections: int, active_rows: int, other_rows: int) -> Surface:
    """The first tooth, the root land after it and the body under both, in mm in the gear's own frame.

    The grid is fixed and far coarser than a solid's, since a view is sent again with every edit: `sections` along the
    face, by `active_rows` on each active strip and `other_rows` on the rest. Without a contour the ends are flat discs.
    """
    along = np.linspace(0.0, 1.0, sections)[:, None]
    strips = []
    for index, strip in enumerate(body.strips):
        # Neighboring strips share a row, so that the whole side shades as one smooth surface.
        up = np.linspace(0.0, 1.0, active_rows if strip.is_active else other_rows)[bool(index) :]
        strips.append(np.broadcast_arrays(along, *strip.at(along, up))[1:])
    radius, axial, half = np.concatenate(strips, axis=2)
    middle, pitch = body.middle(along) + 0 * along, 2 * np.pi / body.count

    grids: list[Array] = [
        cartesian(radius, axial, middle - half),
        cartesian(radius, axial, middle + half)[:, ::-1],
        cartesian(radius[:, -1:], axial[:, -1:], middle + half[:, -1:] * _ACROSS),
        cartesian(radius[:, :1], axial[:, :1], middle + np.column_stack([half[:, 0], pitch - half[:, 0]])),
    ]
    for end, side in ((0, 1), (-1, -1)):
        azimuth = middle[end] + side * half[end, :, None] * _ACROSS
        grids.append(cartesian(radius[end, :, None], axial[end, :, None], azimuth))

    toe, heel = ((radius[end, 0], axial[end, 0]) for end in (0, -1))
    contour = body.contour or ((0.0, heel[1]), (0.0, toe[1]))
    for index, line in enumerate(pairwise([heel, *contour, toe])):
        radii, axials = np.transpose(line)[:, :, None]
        end = 0 if index == len(contour) else -1
        root = half[end, 0]
        if radii.any():
            grids.append(cartesian(radii, axials, middle[end] + np.array([-root, 0.0, root, pitch - root])))
    return join_grids(*grids)
