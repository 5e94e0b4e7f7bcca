"""A quick solution's deciding phases, solved again on the normal grid."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.bevel.elastic.by_cells import GRIDS, ByCells
from engine.bevel.elastic.contact_bands import ContactBands
from engine.bevel.elastic.cycle import Cycle
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.geometry.pair import BevelPair
from engine.progress import silent

# In modules. The grids differ by far less, so an edge that is farther off needs no second look.
_NEAR = 0.1


@dataclass(frozen=True)
class Confirmation:
    """The worst at the phase of the peak, and at those where the pattern comes nearest to an edge."""

    max_pressure: float
    margins: Array
    """(gear, edge), in mm."""
    edge_shares: Array
    """(gear, edge): of the torque."""


def confirm_on_cells(pair: BevelPair, mesh: BevelMesh, cycle: Cycle) -> Confirmation:
    """Raises NotConvergedError."""
    margins = _margins(cycle.contact).reshape(-1, len(cycle.fields.phases))
    nearest = margins.argmin(1)[margins.min(1) < _NEAR * pair.geometry.blank.outer_module]
    states = np.unique([cycle.contact.flank_pressure.max((1, 2)).argmax(), *nearest])
    cells = ByCells(pair, mesh, GRIDS["normal"], silent).contact(cycle.fields.phases[states])
    shares = cells.shares(cells.edge_parts).sum(-1).max(-1)
    return Confirmation(float(cells.flank_pressure.max()), np.maximum(_margins(cells).min(-1), 0.0), shares)


def _margins(contact: ContactBands) -> Array:
    """(gear, edge, states), of the pairs that carry."""
    return np.asarray(contact.margins.min(-1).min(-1, where=contact.bands.loaded.any(-1), initial=np.inf))
