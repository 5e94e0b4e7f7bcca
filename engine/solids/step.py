"""STEP files. Open CASCADE is an optional dependency, and is loaded only when one is asked for."""

import re
from datetime import datetime

from engine.errors import refusal
from engine.solids.body import Part
from engine.version import __version__

STEP_SUFFIXES = (".step", ".stp")
_COARSEST, _FINEST = 1e-3, 1e-4


def step_bytes(part: Part, tolerance: float, title: str = "") -> bytes:
    """One solid for each body. It is within the tolerance, but never coarser than 1 µm or finer than 0.1 µm."""
    try:
        from engine.solids import brep
    except ImportError as error:
        if (error.name or "").partition(".")[0] == "OCP" and isinstance(error, ModuleNotFoundError):
            raise refusal('STEP needs the step extra. In the checkout, run: pip install -e ".[step]"') from None
        raise refusal(f"The step extra cannot be loaded ({error}). On Debian it needs the package libgl1.") from None
    accuracy = min(max(tolerance, _FINEST), _COARSEST)
    content = brep.write({body.name: brep.solid_of(body, accuracy) for body in part.bodies})
    return _signed(content, title, [body.name for body in part.bodies])


def _signed(content: bytes, title: str, names: list[str]) -> bytes:
    """With the design's name and our version in the header, and without the counter that the writer adds to names."""
    safe = "".join(c if re.fullmatch(r"[ -&(-\[\]-~]", c) else f"\\X2\\{min(ord(c), 0xFFFD):04X}\\X0\\" for c in title)
    made = datetime.now().isoformat(timespec="seconds")
    header = f"FILE_NAME('{safe}','{made}',(''),(''),'Open CASCADE','Flankwise {__version__}','');".encode()
    content = re.sub(rb"FILE_NAME\(.*?\);", lambda _: header, content, count=1, flags=re.DOTALL)
    return re.sub(rf"'({'|'.join(names)}) \d+'".encode(), rb"'\1'", content)
