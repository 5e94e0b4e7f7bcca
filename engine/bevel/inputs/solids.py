"""The inputs of the solids: the bodies under the teeth."""

from typing import Annotated

from engine.inputs.fields import Number
from engine.solids.inputs import Bored, SolidInputs


class BodyInputs(Bored):
    back_face: Annotated[
        float | None,
        Number(
            "Back face",
            "From the apex, along the axis. Left out, the heel's cone runs on for up to two modules.",
            "A",
            "mm",
            0.1,
            200_000,
            automatic="short",
        ),
    ] = None


class BevelSolids(SolidInputs):
    pinion: BodyInputs = BodyInputs()
    wheel: BodyInputs = BodyInputs()
