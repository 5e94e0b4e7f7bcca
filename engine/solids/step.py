"""STEP files. Open CASCADE is an optional dependency, and is loaded only when one is asked for."""

from engine.errors import refusal
from engine.solids.body import Part

STEP_SUFFIXES = (".step", ".stp")
_COARSEST, _FINEST = 1e-3, 1e-4


def step_bytes(part: Part, tolerance: float) -> bytes:
    """One solid for each body. It is within the tolerance, but never coarser than 1 µm or finer than 0.1 µm."""
    try:
        from engine.solids import brep
    except ImportError as error:
        if (error.name or "").partition(".")[0] == "OCP" and isinstance(error, ModuleNotFoundError):
            raise refusal('STEP needs the step extra. In the checkout, run: pip install -e ".[step]"') from None
        raise refusal(f"The step extra cannot be loaded ({error}). On Debian it needs the package libgl1.") from None
    accuracy = min(max(tolerance, _FINEST), _COARSEST)
    return brep.write({body.name: brep.solid_of(body, accuracy) for body in part.bodies})
