"""What the analysis of a bevel design returns."""

import math
from dataclasses import dataclass
from typing import Any

from engine.bevel.bodies import body_faces
from engine.bevel.design import BevelDesign
from engine.bevel.drawing import drawing_data, drawing_tables
from engine.bevel.easeoff import EaseOff
from engine.bevel.geometry import Geometry
from engine.bevel.loading import Loading, Patterns
from engine.bevel.tooth import EDGE_NAMES
from engine.bevel.transmission import Baxter
from engine.contact.hertz import contact_modulus
from engine.findings import Finding, Row, Table
from engine.inputs import GEARS
from engine.materials import Material
from engine.oils import Oil

MODEL_NOTE = "Hertz model: no tooth bending, so wind-up and the risk of tip contact are underrated."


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

    def drawing(self) -> dict[str, Any]:
        """The sizes for a drawing, as plain values in mm and degrees."""
        return drawing_data(self.design, self.geometry)

    def tables(self) -> tuple[Table, ...]:
        fronts, backs = zip(*self._body_faces(), strict=True)
        bores = tuple(getattr(self.design.solids, gear).bore or "none" for gear in GEARS)
        rows = Row("Apex to front face", "", "mm", fronts), Row("Apex to back face", "A", "mm", backs)
        body = Table("Bodies of the solids", (*rows, Row("Bore", "d", "mm", bores)))
        return *drawing_tables(self.drawing(), self.geometry), body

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
        if self.oil:
            sections["lubrication"] = vars(self.oil)
        return {f"{section}.{key}": value for section, values in sections.items() for key, value in values.items()}


@dataclass(frozen=True)
class BevelResult:
    pair: BevelPair
    loading: Loading
    loaded: Patterns
    painted: Patterns
    baxter: Baxter
    ease_off: EaseOff
    backlash: float | None
    """As mounted, in mm along the wheel's outer pitch circle."""
    findings: tuple[Finding, ...]
    """The most urgent first."""

    @property
    def design(self) -> BevelDesign:
        return self.pair.design

    @property
    def geometry(self) -> Geometry:
        return self.pair.geometry

    @property
    def least_margin(self) -> float:
        return float(self.loaded.margins.min())

    @property
    def length_share(self) -> float:
        """The loaded pattern's length over the face width."""
        return self.loaded.length / self.geometry.blank.face_width

    @property
    def edge_contact(self) -> bool:
        return self.least_margin < 0

    @property
    def safety(self) -> float | None:
        """Allowable over peak pressure; None without load. With edge contact it is an upper bound."""
        peak = self.loading.max_pressure
        return self.pair.allowable_pressure / peak if peak else None

    @property
    def verdict(self) -> Finding:
        if self.findings:
            return self.findings[0]
        pressure = "there is no load" if self.safety is None else "the peak pressure is within the allowable"
        return Finding("good", f"The pattern stays clear of every edge, and {pressure}.")

    def assumptions(self) -> list[str]:
        """The assumed and unverified values that this result rests on."""
        notes = []
        if self.pair.weaker_material.caveat:
            notes.append(f"Allowable pressure: {self.pair.weaker_material.caveat}.")
        if self.loading.film is not None and self.pair.oil and self.pair.oil.caveat:
            notes.append(f"Film thickness: {self.pair.oil.caveat}.")
        return notes

    def summary(self) -> dict[str, Any]:
        """Plain values in the units of a design file. Baxter amplitudes are in radians of the wheel."""
        loading, single = self.loading, self.loading.single_contact
        return {
            "kind": self.design.kind,
            "name": self.design.name,
            "model": self.design.load.model,
            "model_note": MODEL_NOTE,
            "geometry": self.pair.drawing(),
            "crowning": {key: float(value) for key, value in vars(self.geometry.crowning).items()},
            "materials": {gear: dict(vars(item)) for gear, item in zip(GEARS, self.pair.materials, strict=True)},
            "contact": {
                "max_pressure": loading.max_pressure,
                "edge_contact": self.edge_contact,
                "allowable_pressure": self.pair.allowable_pressure,
                "safety": self.safety,
                "peak_phase": math.degrees(loading.phases[loading.peak]),
                "single_contact": single and [math.degrees(single.start), math.degrees(single.end)],
                "loaded_contact_ratio": float(loading.phases[-1] - loading.phases[0]) / self.baxter.pitch,
                "max_force": float(loading.force.max()),
                "max_half_length": loading.max_half_length,
                "pattern_length": self.loaded.length,
                "margins": _named_margins(self.loaded),
                "paint_length": self.painted.length,
                "paint_margins": _named_margins(self.painted),
                "baxter_amplitude": self.baxter.amplitude,
                "loaded_amplitude": self.baxter.loaded_amplitude,
                "backlash": self.backlash,
                "max_sliding_speed": loading.max_sliding,
                "min_film_thickness": loading.min_film,
            },
            "verdict": self.verdict.text,
            "warnings": [finding.text for finding in self.findings],
            "assumptions": self.assumptions(),
        }

    def pressure_table(self) -> Table:
        contact, bound = self.summary()["contact"], self.edge_contact
        start, end = contact["single_contact"] or (None, None)
        rows = (
            Row("Peak pressure" + bound * ", at least", "σ_H", "MPa", (contact["max_pressure"],), 1),
            Row("Allowable pressure", "σ_HP", "MPa", (contact["allowable_pressure"],), 1),
            Row("Safety on pressure" + bound * ", at most", "S_H", "", (contact["safety"],), 2),
            Row("Phase of the peak", "", "°", (contact["peak_phase"],), 2),
            Row("Single contact starts", "", "°", (start,), 2),
            Row("Single contact ends", "", "°", (end,), 2),
            Row("Contact ratio under load", "", "", (contact["loaded_contact_ratio"],), 2),
            Row("Largest normal force", "F", "N", (contact["max_force"],), 0),
            Row("Largest half length", "a", "mm", (contact["max_half_length"],), 2),
            Row("Highest sliding speed", "", "m/s", (contact["max_sliding_speed"],), 3),
            Row("Least film thickness", "h_min", "µm", (contact["min_film_thickness"],), 3),
        )
        return Table("Contact under load", rows)

    def margin_table(self) -> Table:
        rows = [
            Row(f"To the {edge}, {state}", "", "mm", tuple(map(float, patterns.margins[:, index])), 2)
            for state, patterns in (("under load", self.loaded), ("under paint", self.painted))
            for index, edge in enumerate(EDGE_NAMES)
        ]
        rows.append(Row("Length under load", "", "mm", (self.loaded.length,), 2))
        rows.append(Row("Length under paint", "", "mm", (self.painted.length,), 2))
        return Table("Margins of the pattern", tuple(rows))

    def transmission_table(self) -> Table:
        baxter = self.baxter
        rows = [
            Row(f"Amplitude {state}", "", unit, (amplitude * factor,), 1)
            for state, amplitude in (
                ("without load", baxter.amplitude),
                ("under load", baxter.loaded_amplitude),
            )
            for unit, factor in baxter.units.items()
        ]
        return Table("Transmission error", (*rows, Row("Backlash as mounted", "", "mm", (self.backlash,), 3)))

    def material_table(self) -> Table:
        materials, oil = self.pair.materials, self.pair.oil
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

    def tables(self) -> tuple[Table, ...]:
        own = self.pressure_table(), self.margin_table(), self.transmission_table()
        return (*own, *self.pair.tables(), self.material_table())


def _named_margins(patterns: Patterns) -> dict[str, dict[str, float]]:
    return {
        gear: dict(zip(EDGE_NAMES, row, strict=True))
        for gear, row in zip(GEARS, patterns.margins.tolist(), strict=True)
    }
