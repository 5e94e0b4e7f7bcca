"""The elastic contact of the sized pair under its own torque."""

from dataclasses import dataclass, replace

from engine.contact.elastic.pressure import Load
from engine.novikov.capacity.elastic import elastic_flanks, refusing, torque_per_capacity
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.elastic.analysis import FlankContact, OutsideMethodError, face_factor, solve_endless
from engine.novikov.elastic.flanks import HelicalFlanks
from engine.novikov.elastic.grid import COARSE


@dataclass(frozen=True)
class SizedPeak:
    """In MPa."""

    endless: float
    on_face: float
    """Over a mesh cycle, with the real ends of the face."""


def sized_contact(
    size: SizedPair, state: FlankContact | None, center_error: float = 0.0
) -> tuple[HelicalFlanks, FlankContact]:
    """The endless pair, as cut or with the wear of `state`, mounted `center_error` mm wider. Raises DesignError.

    What it returns is in transverse modules, with the smaller gear as gear 1.
    """
    with refusing(size.pair):
        if not size.contacts:
            raise OutsideMethodError(
                f"the face spans only {size.overlap:.2f} axial pitches, so at times no contact lies on it"
            )
        flanks = elastic_flanks(size.pair)
        flanks = replace(flanks, center_distance=flanks.center_distance + center_error / size.transverse_module)
        return flanks, solve_endless(flanks, Load("torque", size.specific_load * torque_per_capacity(size.pair)), state)


def sized_peak(size: SizedPair, state: FlankContact) -> SizedPeak:
    """Raises DesignError."""
    flanks, contact = sized_contact(size, state)
    with refusing(size.pair):
        return SizedPeak(contact.peak, contact.peak * face_factor(flanks, state, contact.torque, size.overlap, COARSE))
