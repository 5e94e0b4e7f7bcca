"""Whether a mesh file can be made, decided before any triangle is built."""

from engine.inputs.errors import DesignError
from engine.solids.body import Part
from engine.solids.inputs import COARSEST_TOLERANCE
from engine.solids.precision import SINGLE_PRECISION, coordinate_resolution
from engine.solids.sampling import MAX_TRIANGLES, Sampling, TooManyTrianglesError, coarsest_tolerance, sample_bodies
from engine.solids.tolerance import refused_tolerance, working_tolerance

# Measured at the limit of triangles: the peak memory of `flankwise export`, in GB.
_MEMORY_AT_LIMIT = {".stl": 2.1, ".obj": 1.6, ".3mf": 1.0, ".glb": 1.0}
# Shares of the tolerance: what the sampling leaves for rounding, and the most that rounding may take.
_SPARE_SHARE, _ROUNDING_SHARE = 0.12, 0.6


def plan_meshes(part: Part, tolerance: float, suffix: str) -> list[Sampling]:
    """Cuts that hold the tolerance, in mm, after the format's rounding. Raises DesignError with one that works."""
    rounding = coordinate_resolution(part, suffix) / 2
    if rounding > _ROUNDING_SHARE * tolerance:
        text = f"At this size, {suffix} rounds the points by {1000 * rounding:.2g} µm, too much for the tolerance."
        raise _refusal(text, part, tolerance, suffix, rounding / _ROUNDING_SHARE)
    try:
        return _sample(part, tolerance, rounding)
    except TooManyTrianglesError:
        text = (
            f"The mesh would have too many triangles: the limit is {MAX_TRIANGLES:,}, "
            f"at which {suffix} takes about {_MEMORY_AT_LIMIT[suffix]:g} GB of memory."
        )
        raise _refusal(text, part, tolerance, suffix, tolerance) from None


def _sample(part: Part, tolerance: float, rounding: float) -> list[Sampling]:
    return sample_bodies(part.bodies, tolerance - rounding if rounding > _SPARE_SHARE * tolerance else tolerance)


def _excess(part: Part, tolerance: float, rounding: float) -> float:
    """By about what factor the tolerance is too fine. The triangles go with its inverse."""
    if rounding > _ROUNDING_SHARE * tolerance:
        return rounding / (_ROUNDING_SHARE * tolerance)
    try:
        _sample(part, tolerance, rounding)
    except TooManyTrianglesError as error:
        return error.count / MAX_TRIANGLES
    return 1.0


def _refusal(text: str, part: Part, tolerance: float, suffix: str, least: float) -> DesignError:
    rounding = coordinate_resolution(part, suffix) / 2
    coarsest = max(map(coarsest_tolerance, part.bodies)) + rounding / _ROUNDING_SHARE
    found = working_tolerance(least, min(coarsest, COARSEST_TOLERANCE / 1000), lambda own: _excess(part, own, rounding))
    advice = f"A tolerance of {1000 * found:g} µm works." if found else "No tolerance helps."
    matters = suffix in SINGLE_PRECISION and rounding > _SPARE_SHARE * tolerance
    if matters and _excess(part, tolerance, coordinate_resolution(part, ".obj") / 2) <= 1:
        advice += " To keep yours, write .obj or .3mf, which have more digits."
    elif any(body.copies > 1 for body in part.bodies):
        advice += " One tooth takes fewer triangles."
    return refused_tolerance(f"{text} {advice}", tolerance)
