"""The work on a Novikov pair that takes over a second."""

from dashapp.jobs.job import Job
from engine import novikov

_BUT_TEETH_AND_RACK = (
    "name",
    "solids.",
    "gears.helix_angle",
    "load.",
    "strength.",
    "running_in.",
    "sizing.",
    "involute.",
    "film.",
    "variants.",
)
ROOT_CHECK = Job("root-check", "novikov", novikov.check_root, _BUT_TEETH_AND_RACK)
_NOT_OF_THE_FLANKS = ("name", "solids.", "load.", "strength.contact_model", "sizing.", "film.", "variants.")
ANALYSIS = Job("novikov-elastic", "novikov", novikov.analyze, ("solids.",), lambda design: design.is_elastic)
CURVES = Job("running-in", "novikov", novikov.running_in_curves, (*_NOT_OF_THE_FLANKS, "involute."))
SURFACES = Job(
    "elastic-surfaces",
    "novikov",
    lambda design, report: novikov.capacity_surfaces(design, "elastic", progress=report),
    _NOT_OF_THE_FLANKS,
)
