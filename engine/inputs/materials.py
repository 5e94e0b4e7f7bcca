"""Gear materials: from the built-in table, typed in, or both."""

from dataclasses import dataclass
from typing import Annotated

from engine.inputs.datafiles import data_table
from engine.inputs.errors import refusal
from engine.inputs.fields import Choice, Number, Section, Text

ALLOWABLE_BENDING = Number(
    "Allowable root stress", "For both gears.", "σ_F", "MPa", 5, 3000, common=True, automatic="the steel's"
)


def _labels() -> dict[str, str]:
    return {key: row["label"] for key, row in data_table("engine.inputs", "materials").items()}


class MaterialInputs(Section):
    name: Annotated[
        str,
        Choice(
            "Material",
            "A row of the built-in table. Values typed below replace its own.",
            _labels,
            sets=("label", "hardness", "allowable_pressure", "elastic_modulus", "poisson_ratio"),
        ),
    ] = "case-hardened-steel"
    label: Annotated[str, Text("Own name", "For a material that is typed in, or taken from the library.", 60)] = ""
    hardness: Annotated[
        float | None,
        Number(
            "Surface hardness",
            "Sets the allowable pressure of case-hardened Cr-Ni steel: 22.56 MPa per HRC.",
            "",
            "HRC",
            45,
            66,
            automatic="table",
        ),
    ] = None
    allowable_pressure: Annotated[
        float | None,
        Number(
            "Allowable pressure",
            "The limit for the peak pressure.",
            "σ_HP",
            "MPa",
            1,
            5000,
            automatic="table",
        ),
    ] = None
    elastic_modulus: Annotated[
        float | None,
        Number("Elastic modulus", "Young's modulus.", "E", "MPa", 1000, 700_000, automatic="table"),
    ] = None
    poisson_ratio: Annotated[
        float | None,
        Number("Poisson's ratio", "Lateral over axial strain.", "ν", "", 0, 0.5, automatic="table"),
    ] = None


class Elasticity(Section):
    elastic_modulus: Annotated[
        float, Number("Elastic modulus", "Young's modulus of both gears.", "E", "MPa", 1000, 700_000)
    ] = 206_000.0
    poisson_ratio: Annotated[float, Number("Poisson's ratio", "Of both gears.", "ν", "", 0, 0.5)] = 0.3

    @property
    def contact_modulus(self) -> float:
        return contact_modulus((self.elastic_modulus,) * 2, (self.poisson_ratio,) * 2)


class MaterialPair(Section):
    pinion: MaterialInputs = MaterialInputs()
    wheel: MaterialInputs = MaterialInputs()


@dataclass(frozen=True)
class Material:
    """Modulus and pressure are in MPa, and hardness in HRC."""

    label: str
    elastic_modulus: float
    poisson_ratio: float
    hardness: float | None
    allowable_pressure: float
    source: str
    caveat: str
    """What is assumed or unverified about the allowable pressure; empty if nothing is."""


def resolve_material(inputs: MaterialInputs, key: str) -> Material:
    """The table's row with the typed values in place. `key` is the section's, for messages."""
    row = data_table("engine.inputs", "materials")[inputs.name]
    by_hardness = "allowable_per_hrc" in row and inputs.allowable_pressure is None
    if inputs.hardness is not None and not by_hardness:
        raise refusal(
            "Hardness only sets the allowable pressure of case-hardened Cr-Ni steel, and only while none "
            "is typed in. Leave it out.",
            f"{key}.hardness",
            value=inputs.hardness,
        )
    values = row | inputs.model_dump(exclude_none=True)
    if by_hardness:
        allowable = row["allowable_per_hrc"] * values["hardness"]
        caveat = f"{row['hardness']} HRC assumed" if inputs.hardness is None else ""
    else:
        allowable = values["allowable_pressure"]
        caveat = "" if row["verified"] or inputs.allowable_pressure else "unverified table value"
    typed = inputs.model_dump(exclude_none=True).keys() - {"name", "label", "hardness"}
    return Material(
        label=inputs.label or row["label"] + (", with typed values" if typed else ""),
        elastic_modulus=float(values["elastic_modulus"]),
        poisson_ratio=float(values["poisson_ratio"]),
        hardness=float(values["hardness"]) if by_hardness else None,
        allowable_pressure=float(allowable),
        source="typed in" if inputs.allowable_pressure else row["source"],
        caveat=caveat,
    )


def contact_modulus(moduli: tuple[float, float], poisson_ratios: tuple[float, float]) -> float:
    """E*, where 1/E* is the sum of (1 − ν²)/E."""
    return 1 / sum((1 - ratio**2) / modulus for modulus, ratio in zip(moduli, poisson_ratios, strict=True))
