"""A bevel pair as drawn, without its contact."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from engine.bevel.geometry.bodies import body_faces
from engine.bevel.geometry.checks import geometry_findings, refuse_impossible
from engine.bevel.geometry.drawing import drawing_data, drawing_tables
from engine.bevel.geometry.rim import solid_rim
from engine.bevel.geometry.teeth import Geometry, make_geometry
from engine.bevel.inputs.design import LINE_CONTACT, BevelDesign
from engine.bevel.inputs.elastic import ASSUMED_EDGE_RADIUS
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS
from engine.inputs.materials import Material, contact_modulus, resolve_material
from engine.inputs.oils import Oil, resolve_oil
from engine.results.findings import Finding, by_urgency
from engine.results.tables import Row, Table

_LEAST_PAINT = 0.0001


@dataclass(frozen=True)
class BevelPair:
    """A pair that can exist, whether or not it meshes well."""

    design: BevelDesign
    geometry: Geometry
    materials: tuple[Material, Material]
    oil: Oil | None
    findings: tuple[Finding, ...]

    @property
    def contact_modulus(self) -> float:
        pinion, wheel = self.materials
        return contact_modulus(
            (pinion.elastic_modulus, wheel.elastic_modulus), (pinion.poisson_ratio, wheel.poisson_ratio)
        )

    @property
    def edge_radius(self) -> float:
        return self.design.elastic.edge_radius or ASSUMED_EDGE_RADIUS * self.geometry.blank.outer_module

    @property
    def weaker_material(self) -> Material:
        return min(self.materials, key=lambda material: material.allowable_pressure)

    @property
    def allowable_pressure(self) -> float:
        return self.weaker_material.allowable_pressure

    @property
    def verdict(self) -> Finding:
        return (
            self.findings[0]
            if self.findings
            else Finding("good", "No undercut, interference, thin tip or low clearance.")
        )

    def with_findings(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """Its own and those of its contact. A fault in the geometry is the cause of the others, so it comes first."""
        return by_urgency(
            [*self.findings, *findings] if self.verdict.level == "danger" else [*findings, *self.findings]
        )

    def drawing(self) -> dict[str, Any]:
        """The sizes for a drawing, as plain values in mm and degrees."""
        return drawing_data(self.design, self.geometry)

    def tables(self) -> tuple[Table, ...]:
        fronts, backs = zip(*self._body_faces(), strict=True)
        bores = tuple(getattr(self.design.solids, gear).bore or "none" for gear in GEARS)
        rows = Row("Apex to front face", "", "mm", fronts), Row("Apex to back face", "A", "mm", backs)
        body = Table("Bodies of the solids", (*rows, Row("Bore", "d", "mm", bores)))
        return *drawing_tables(self.drawing(), self.geometry), body

    def material_table(self) -> Table:
        materials, oil = self.materials, self.oil
        rows = [
            Row("Material", "", "", tuple(material.label for material in materials)),
            Row("Elastic modulus", "E", "MPa", tuple(material.elastic_modulus for material in materials), 0),
            Row("Poisson's ratio", "ν", "", tuple(material.poisson_ratio for material in materials), 2),
            Row(
                "Allowable pressure",
                "σ_HP",
                "MPa",
                tuple(material.allowable_pressure for material in materials),
                0,
            ),
            Row(
                "Source",
                "",
                "",
                tuple(f"{m.source}; {m.caveat}" if m.caveat else m.source for m in materials),
            ),
        ]
        if oil:
            rows += [
                Row("Oil", "", "", (oil.label,)),
                Row("Viscosity", "η", "mPa·s", (oil.viscosity,), 1),
                Row("Pressure-viscosity coefficient", "α_p", "1/GPa", (oil.pressure_viscosity,), 1),
                Row("Source", "", "", (oil.source,)),
            ]
        return Table("Materials and oil", tuple(rows))

    def _body_faces(self) -> list[tuple[float, float]]:
        module = self.geometry.blank.outer_module
        return [body_faces(tooth, getattr(self.design.solids, tooth.name), module) for tooth in self.geometry.teeth]

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""
        drawing = self.drawing()
        sizes = ("outer_module", "diametral_pitch", "profile_shift", "mean_addenda")
        sections = {"gears": {key: drawing[key] for key in sizes}, "crowning": vars(self.geometry.crowning)}
        for name, tooth, material in zip(GEARS, self.geometry.teeth, self.materials, strict=True):
            sections |= {f"outline.{name}": tooth.outline.dimensions(), f"material.{name}": vars(material)}
        sections |= {
            f"solids.{name}": {"back_face": back} for name, (_, back) in zip(GEARS, self._body_faces(), strict=True)
        }
        sections["elastic"] = {"edge_radius": self.edge_radius, "rim": list(map(solid_rim, self.geometry.teeth))}
        if self.oil:
            sections["lubrication"] = vars(self.oil)
        return {f"{section}.{key}": value for section, values in sections.items() for key, value in values.items()}


def describe_pair(design: BevelDesign) -> BevelPair:
    """The pair as drawn, without its contact. Raises DesignError if it cannot exist."""
    BevelDesign.require(design)
    if design.load.model == "hertz":
        require_point_contact(design)
    geometry = make_geometry(design)
    refuse_impossible(design, geometry)
    materials = (
        resolve_material(design.material.pinion, "material.pinion"),
        resolve_material(design.material.wheel, "material.wheel"),
    )
    findings = by_urgency(geometry_findings(design, geometry))
    return BevelPair(design, geometry, materials, resolve_oil(design.lubrication), findings)


def require_point_contact(design: BevelDesign) -> None:
    if design.crowning.paint < _LEAST_PAINT:
        text = f"Compound thickness must be at least {_LEAST_PAINT} mm. {LINE_CONTACT} "
        text += "Searches need it too; only an elastic analysis takes less."
        raise refusal(text, "crowning.paint", value=design.crowning.paint)
