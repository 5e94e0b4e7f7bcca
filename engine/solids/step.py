"""STEP files. Open CASCADE is an optional dependency, and is loaded only when one is asked for."""

import re
from datetime import datetime

from engine.inputs.errors import DesignError, refusal
from engine.solids.body import Part
from engine.solids.splines import MAX_POLES, Pitch, TooManyPolesError, fit_pitch
from engine.solids.tolerance import refused_tolerance, working_tolerance
from engine.version import __version__

STEP_SUFFIXES = (".step", ".stp")
_COARSEST, _FINEST = 1e-3, 1e-4
_FIT_SHARE = 0.2
# Measured at the limit of control points: the peak memory of `flankwise export` for one gear, in GB.
_MEMORY_AT_LIMIT = 1.4


def step_bytes(part: Part, tolerance: float, title: str = "") -> bytes:
    """One solid for each body. It is within the tolerance, but never coarser than 1 µm or finer than 0.1 µm."""
    try:
        pitches = _fit(part, tolerance)
    except TooManyPolesError as error:
        raise _too_many_poles(part, tolerance, error) from None
    try:
        from engine.solids import brep
    except ImportError as error:
        if (error.name or "").partition(".")[0] == "OCP" and isinstance(error, ModuleNotFoundError):
            raise refusal('STEP needs the step extra. In the checkout, run: pip install -e ".[step]"') from None
        raise refusal(f"The step extra cannot be loaded ({error}). On Debian it needs the package libgl1.") from None
    fitted = zip(part.bodies, pitches, strict=True)
    content = brep.write({body.name: brep.solid_of(body, pitch, _accuracy(tolerance)) for body, pitch in fitted})
    return _signed(content, title, [body.name for body in part.bodies])


def _accuracy(tolerance: float) -> float:
    return min(max(tolerance, _FINEST), _COARSEST)


def _fit(part: Part, tolerance: float) -> list[Pitch]:
    """One pitch of every body: that takes little memory, and tells whether any is too large."""
    return [fit_pitch(body, _FIT_SHARE * _accuracy(tolerance)) for body in part.bodies]


def _too_many_poles(part: Part, tolerance: float, error: TooManyPolesError) -> DesignError:
    def excess(tried: float) -> float:
        try:
            _fit(part, tried)
        except TooManyPolesError as own:
            return own.count / MAX_POLES
        return 1.0

    found = working_tolerance(_accuracy(tolerance), _COARSEST, excess)
    text = (
        f"The {error.name} would need too many control points: the limit is {MAX_POLES:,}, "
        f"at which a gear takes about {_MEMORY_AT_LIMIT:g} GB of memory."
    )
    if not found:
        return refusal(f"{text} No tolerance helps: export one tooth, or a mesh.")
    return refused_tolerance(f"{text} A tolerance of {1000 * found:g} µm works.", tolerance)


def _signed(content: bytes, title: str, names: list[str]) -> bytes:
    """With the design's name and our version in the header, and without the counter that the writer adds to names."""
    safe = "".join(c if re.fullmatch(r"[ -&(-\[\]-~]", c) else f"\\X2\\{min(ord(c), 0xFFFD):04X}\\X0\\" for c in title)
    made = datetime.now().isoformat(timespec="seconds")
    header = f"FILE_NAME('{safe}','{made}',(''),(''),'Open CASCADE','Flankwise {__version__}','');".encode()
    content = re.sub(rb"FILE_NAME\(.*?\);", lambda _: header, content, count=1, flags=re.DOTALL)
    return re.sub(rf"'({'|'.join(names)}) \d+'".encode(), rb"'\1'", content)
