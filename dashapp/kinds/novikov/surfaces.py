"""The capacity surfaces of a design. The slow parts of the last two are kept."""

from functools import lru_cache

from engine import novikov
from engine.novikov.capacity.pair import involute_helix
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.capacity.surfaces import involute_grid, novikov_grid

# These take most of the surfaces' time, and depend on neither stresses nor model. An involute grid is 22 MB.
_novikov_grid, _involute_grid = lru_cache(maxsize=2)(novikov_grid), lru_cache(maxsize=2)(involute_grid)


def surfaces_of(design: novikov.NovikovDesign, model: str | None = None) -> novikov.CapacitySurfaces:
    pairs = _novikov_grid(ElementaryRack.of(design.rack), design.gears.helix_angle)
    return novikov.capacity_surfaces(design, model, (pairs, _involute_grid(involute_helix(design))))
