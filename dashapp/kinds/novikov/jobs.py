"""The work on a Novikov pair that takes over a second."""

from dashapp.jobs.job import Job
from engine import novikov

_BUT_TEETH_AND_RACK = (
    "name",
    "solids.",
    "gears.helix_angle",
    "load.",
    "strength.",
    "sizing.",
    "involute.",
    "film.",
    "variants.",
)
ROOT_CHECK = Job("root-check", "novikov", novikov.check_root, _BUT_TEETH_AND_RACK)
