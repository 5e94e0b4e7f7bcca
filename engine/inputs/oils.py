"""Oils: from the built-in table at a temperature, typed in, or both."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from engine.inputs.datafiles import data_table
from engine.inputs.errors import refusal
from engine.inputs.fields import Choice, Number, Section, Text

_ZERO_CELSIUS = 273.15


def _labels() -> dict[str, str]:
    return {key: row["label"] for key, row in data_table("engine.inputs", "oils")["oils"].items()}


class Lubrication(Section):
    oil: Annotated[
        str | None,
        Choice(
            "Oil",
            "With an oil and a speed, the film thickness is computed.",
            _labels,
            automatic="none",
            sets=("label", "viscosity", "pressure_viscosity"),
        ),
    ] = None
    label: Annotated[str, Text("Own name", "For an oil that is typed in, or taken from the library.", 60)] = ""
    temperature: Annotated[
        float,
        Number(
            "Oil temperature",
            "For an oil from the table. For any other temperature, leave this out and type in the two values below.",
            "",
            "°C",
            30,
            100,
            why_not_more="For a hotter oil, leave this out and type in its viscosity and pressure coefficient.",
        ),
    ] = 60.0
    viscosity: Annotated[
        float | None,
        Number("Viscosity", "Dynamic, at the working temperature.", "η", "mPa·s", 0.5, 20_000, automatic="table"),
    ] = None
    pressure_viscosity: Annotated[
        float | None,
        Number(
            "Pressure-viscosity coefficient",
            "At the working temperature.",
            "α_p",
            "1/GPa",
            2,
            60,
            automatic="table",
        ),
    ] = None


@dataclass(frozen=True)
class Oil:
    """`viscosity` is dynamic, in mPa·s, and `pressure_viscosity` is in 1/GPa."""

    label: str
    viscosity: float
    pressure_viscosity: float
    source: str
    caveat: str


def resolve_oil(inputs: Lubrication) -> Oil | None:
    """The oil's properties at the working temperature, or None if the design names no oil."""
    viscosity, coefficient = inputs.viscosity, inputs.pressure_viscosity
    if viscosity is not None and coefficient is not None:
        return Oil(inputs.label or "Typed in", viscosity, coefficient, "typed in", "")
    if inputs.oil is None:
        if viscosity is None and coefficient is None:
            return None
        missing = "viscosity" if viscosity is None else "pressure_viscosity"
        raise refusal(
            "A typed-in oil needs both the viscosity and its pressure coefficient. "
            "Give both, or choose an oil from the table.",
            f"lubrication.{missing}",
        )
    table = data_table("engine.inputs", "oils")
    row = table["oils"][inputs.oil]
    here, known = (
        np.log(inputs.temperature + _ZERO_CELSIUS),
        np.log(np.add(table["temperatures"], _ZERO_CELSIUS)),
    )
    # Walther's law: log log (viscosity + 0.7) is straight in the logarithm of the absolute temperature.
    walther = np.interp(here, known, np.log(np.log(np.add(row["viscosity"], 0.7))))
    return Oil(
        label=inputs.label or f"{row['label']} at {inputs.temperature:g} °C",
        viscosity=viscosity or float(np.exp(np.exp(walther)) - 0.7),
        pressure_viscosity=coefficient or float(np.interp(here, known, row["pressure_viscosity"])),
        source=table["source"],
        caveat="typical oil assumed",
    )
