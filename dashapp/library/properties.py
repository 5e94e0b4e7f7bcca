"""What the team's materials and oils have. Each input is a design's own, so that a design can always take it."""

from dataclasses import replace
from typing import Annotated, Any

from engine.inputs.fields import Section, Text, slots
from engine.inputs.materials import ALLOWABLE_BENDING, MaterialInputs
from engine.inputs.oils import Lubrication


def _as_in(model: type[Section], key: str, **changes: Any) -> Any:
    return replace(slots(model)[key].input, **{"automatic": ""} | changes)


_LABEL = Text("Name", "As it is to stand in designs and reports.", 60)


class MaterialProperties(Section):
    label: Annotated[str, _LABEL]
    elastic_modulus: Annotated[float, _as_in(MaterialInputs, "elastic_modulus")]
    poisson_ratio: Annotated[float, _as_in(MaterialInputs, "poisson_ratio")]
    allowable_pressure: Annotated[float, _as_in(MaterialInputs, "allowable_pressure")]
    allowable_bending: Annotated[float | None, replace(ALLOWABLE_BENDING, automatic="where a design asks for it")] = (
        None
    )


class OilProperties(Section):
    label: Annotated[str, _LABEL]
    viscosity: Annotated[float, _as_in(Lubrication, "viscosity")]
    pressure_viscosity: Annotated[float, _as_in(Lubrication, "pressure_viscosity")]


PROPERTIES: dict[str, type[Section]] = {"material": MaterialProperties, "oil": OilProperties}
