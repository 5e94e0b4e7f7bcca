"""The inputs that every kind of solid shares."""

from typing import Annotated

from engine.inputs.errors import refusal
from engine.inputs.fields import Number, Section
from engine.results.findings import Finding

# In modules: the wall between bore and root that can still be meshed, and the one that is worth a warning.
_LEAST_WALL, _THIN_WALL = 0.1, 1.0
COARSEST_TOLERANCE = 500
BORE = Number("Bore", "The diameter of a plain hole through the gear.", "d", "mm", 0.1, 20_000, automatic="none")


class SolidInputs(Section):
    tolerance: Annotated[
        float,
        Number(
            "Chordal tolerance",
            "How far a triangle may stand off the active flank. Other faces get five times as much.",
            "",
            "µm",
            0.01,
            COARSEST_TOLERANCE,
        ),
    ] = 2.0
    grid_sections: Annotated[
        int, Number("Grid sections", "Of the measuring grid, along the face.", "", "", 2, 101, whole=True)
    ] = 9
    grid_heights: Annotated[
        int, Number("Grid heights", "Of the measuring grid, on each active flank.", "", "", 2, 101, whole=True)
    ] = 5


class Bored(Section):
    bore: Annotated[float | None, BORE] = None


class BoredPair(SolidInputs):
    pinion: Bored = Bored()
    wheel: Bored = Bored()


def check_bore(bore: float | None, root_diameter: float, module: float, gear: str) -> None:
    """Raises DesignError for one that cuts the root."""
    largest = root_diameter - 2 * _LEAST_WALL * module
    if bore and bore > largest:
        fault = "cuts" if bore >= root_diameter else f"leaves less than {_LEAST_WALL} modules under"
        text = f"The bore {fault} the {gear}'s root, whose least diameter is {root_diameter:.2f} mm."
        raise refusal(f"{text} It must be less than {largest:.2f} mm.", f"solids.{gear}.bore", value=bore)


def wall_findings(bore: float | None, root_diameter: float, module: float, gear: str) -> list[Finding]:
    wall = (root_diameter - (bore or 0)) / 2
    text = f"Thin wall: the {gear}'s bore leaves {wall:.2f} mm under the root, less than a module."
    return [Finding("caution", text)] if bore and wall < _THIN_WALL * module else []
