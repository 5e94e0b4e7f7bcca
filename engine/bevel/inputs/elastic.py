"""The inputs that only the elastic model reads."""

from typing import Annotated

from engine.inputs.fields import Choice, Number, Section, Switch

ASSUMED_EDGE_RADIUS = 0.05
"""In modules."""
_FINENESS = {"coarse": "Coarse", "normal": "Normal", "fine": "Fine"}


class ElasticInputs(Section):
    edge_radius: Annotated[
        float | None,
        Number(
            "Edge radius",
            "Of the tips, toes and heels of both gears. Left out, a twentieth of the module is assumed.",
            "r_e",
            "mm",
            0.002,
            20,
            automatic="assumed",
            why_not_less="On a sharp edge the pressure has no finite value.",
        ),
    ] = None
    held_at: Annotated[
        str | None,
        Choice(
            "Gears held at",
            "Rim: rigid under the rim. Bore: a gear that has one is solved with the whole body that is exported.",
            lambda: {"rim": "Rim", "bore": "Bore"},
            automatic="bore, if any",
            format_2_default=None,
        ),
    ] = "rim"
    rim: Annotated[
        tuple[float, float] | None,
        Number(
            "Rim depth",
            "At the heel, for a gear held at its rim. Below it the body is rigid. Left out, 1.2 tooth heights.",
            "",
            "mm",
            0.05,
            1000,
            pair=True,
            automatic="solid",
        ),
    ] = None
    structure: Annotated[
        bool, Switch("Teeth bend", "Without it only the half-space yields, as in the Hertz model, but with real edges.")
    ] = True
    phases: Annotated[
        int,
        Number(
            "Phases",
            "Evenly over one pitch. A few are added at the peak and at first and last touch.",
            "",
            "",
            8,
            320,
            whole=True,
        ),
    ] = 32
    grid: Annotated[
        str,
        Choice(
            "Contact grid",
            "Strips answer at once, and give way to the normal grid where they do not hold. "
            "Fine has twice the cells of normal each way, and coarse half.",
            lambda: {"strips": "Strips"} | _FINENESS,
            format_2_default="strips",
        ),
    ] = "normal"
    mesh: Annotated[
        str,
        Choice(
            "Tooth mesh",
            "Fine is for checking, and is solved anew for each crowning. Coarse is for a first look.",
            lambda: _FINENESS,
        ),
    ] = "normal"
