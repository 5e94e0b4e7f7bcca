"""What the analysis of a bevel design returns."""

import math
from dataclasses import dataclass
from typing import Any

from engine.arrays import Array
from engine.bevel.geometry.easeoff import EaseOff
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import EDGE_NAMES
from engine.bevel.hertz.loading import Loading, Patterns
from engine.bevel.hertz.transmission import Baxter
from engine.bevel.inputs.design import BevelDesign
from engine.inputs.fields import GEARS
from engine.results.findings import Finding
from engine.results.tables import Row, Table

MODEL_NOTE = "Hertz model: no tooth bending, so wind-up and the risk of tip contact are underrated."


@dataclass(frozen=True)
class BevelContact:
    """The results that the Hertz and the elastic model have in common."""

    pair: BevelPair
    loading: Loading
    loaded: Patterns
    """The contact pattern under load."""
    baxter: Baxter
    """The transmission error, without load and under load."""
    ease_off: EaseOff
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
    def loaded_contact_ratio(self) -> float:
        return float(self.loading.phases[-1] - self.loading.phases[0]) / self.baxter.pitch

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

    def automatic_values(self) -> dict[str, Any]:
        return self.pair.automatic_values()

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
                "loaded_contact_ratio": self.loaded_contact_ratio,
                "max_force": float(loading.force.max()),
                "max_half_length": loading.max_half_length,
                "pattern_length": self.loaded.length,
                "margins": by_gear_and_edge(self.loaded.margins),
                "baxter_amplitude": self.baxter.amplitude,
                "loaded_amplitude": self.baxter.loaded_amplitude,
            },
            "verdict": self.verdict.text,
            "warnings": self.design.warnings() + [finding.text for finding in self.findings],
            "assumptions": self.assumptions(),
        }

    def pressure_table(self) -> Table:
        contact, bound = self.summary()["contact"], self.edge_contact
        start, end = contact["single_contact"] or (None, None)
        # The elastic model takes sliding and film from the Hertz model.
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
            Row("Minimum film thickness", "h_min", "µm", (contact["min_film_thickness"],), 3),
        )
        return Table("Contact under load", rows)

    def margin_table(self) -> Table:
        raise NotImplementedError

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
        return Table(
            "Transmission error",
            (*rows, Row("Backlash as mounted", "", "mm", (self.summary()["contact"]["backlash"],), 3)),
        )

    def contact_tables(self) -> tuple[Table, ...]:
        return self.pressure_table(), self.margin_table(), self.transmission_table()

    def tables(self) -> tuple[Table, ...]:
        return (*self.contact_tables(), *self.pair.tables(), self.pair.material_table())


@dataclass(frozen=True)
class BevelResult(BevelContact):
    """Of the Hertz model."""

    painted: Patterns
    """The unloaded pattern, as marking compound shows it."""
    backlash: float | None
    """As mounted, in mm along the wheel's outer pitch circle."""

    def summary(self) -> dict[str, Any]:
        summary = super().summary()
        summary["contact"] |= {
            "paint_length": self.painted.length,
            "paint_margins": by_gear_and_edge(self.painted.margins),
            "backlash": self.backlash,
            "max_sliding_speed": self.loading.max_sliding,
            "min_film_thickness": self.loading.min_film,
        }
        return summary | {"model": "hertz", "model_note": MODEL_NOTE}

    def margin_table(self) -> Table:
        rows = [*margin_rows(self.loaded, "under load"), *margin_rows(self.painted, "unloaded")]
        rows.append(Row("Length under load", "", "mm", (self.loaded.length,), 2))
        rows.append(Row("Unloaded length", "", "mm", (self.painted.length,), 2))
        return Table("Margins of the pattern", tuple(rows))


def margin_rows(patterns: Patterns, state: str) -> list[Row]:
    margins = zip(EDGE_NAMES, patterns.margins.T.tolist(), strict=True)
    return [Row(f"To the {edge}, {state}", "", "mm", tuple(values), 2) for edge, values in margins]


def by_gear_and_edge(values: Array) -> dict[str, dict[str, float]]:
    return {gear: dict(zip(EDGE_NAMES, row, strict=True)) for gear, row in zip(GEARS, values.tolist(), strict=True)}
