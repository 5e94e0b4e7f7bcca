"""The work on a coupling that can take over a second."""

from dashapp.jobs.job import Job
from engine.coupling import compare_flanks

FLANK_COMPARISON = Job("flank-comparison", "coupling", compare_flanks, ("name", "solids.", "gears.sleeve_width"))
