"""What the elastic model returns."""

from dataclasses import dataclass
from typing import Any

from engine.arrays import Array
from engine.bevel.elastic.confirmation import Confirmation
from engine.bevel.elastic.fillet import FilletStress
from engine.bevel.elastic.stiffness import Stiffness, TorqueSweep
from engine.bevel.geometry.assembly import deflections
from engine.bevel.geometry.rim import held_at_bore
from engine.bevel.result import BevelContact, BevelResult, by_gear_and_edge, margin_rows
from engine.contact.elastic.fields import Fields
from engine.results.digits import significant_digits
from engine.results.tables import Row, Table, columns_table

_NOTE = "Elastic model: {}; shafts and bearings are rigid, and there is no friction."
MODEL_NOTE = _NOTE.format("the teeth bend on a rim that is held")
# By whether the pinion and the wheel are held at their bores.
_BENT_NOTES = {
    (False, False): MODEL_NOTE,
    (True, False): _NOTE.format("the pinion is held at its bore, and the wheel under its rim"),
    (False, True): _NOTE.format("the pinion is held under its rim, and the wheel at its bore"),
    (True, True): _NOTE.format("teeth and bodies yield, and each gear is held at its bore"),
}
_UNBENT_NOTE = "Elastic model without tooth bending: only the half-space yields, on flanks with real edges."
_FROM_HERTZ = ("paint_length", "paint_margins", "backlash", "max_sliding_speed", "min_film_thickness")


@dataclass(frozen=True)
class EdgeLoads:
    """Edge contact, as shares of the whole torque. A section of the band counts once it touches an edge."""

    radius: float
    shares: Array
    """(gear, edge): the most at any phase."""
    share: float
    """The most on all edges together."""
    by_phase: Array
    """On the edges of one pair, at the phases of the result's `loading`."""
    tip_pressure: float | None
    """The peak on a tip's rounding, from a closed form that needs no grid. To two digits."""


@dataclass(frozen=True)
class PressureMaps:
    """One pair's field at the phases of the result's `loading`. Arrays are (phases, sections, rows), in mm and MPa."""

    along: Array
    """The pinion's cone distance, without the last axis."""
    across: Array
    """From the middle of the band, toward the pinion's tip."""
    pressure: Array
    """NaN in the sections that an edge carries."""


@dataclass(frozen=True)
class ElasticResult(BevelContact):
    hertz: BevelResult | None
    """The same design in the Hertz model; None where that refuses it."""
    fields: Fields
    """The cells of all pairs over one pitch; for strips, a half ellipse across each. At an edge they are not exact."""
    maps: PressureMaps
    edges: EdgeLoads
    stiffness: Stiffness
    sweep: TorqueSweep
    root_stress: tuple[Array | None, ...]
    """For each gear, at the phases of `loading`: the greatest tension in MPa in the loaded tooth's fillet."""
    fillet_stress: tuple[FilletStress | None, ...]
    """For each gear: where in the fillet that tension lies."""
    grid: str = "normal"
    """The one that was used. Where strips do not hold, it is "normal"."""
    confirmation: Confirmation | None = None
    """From the normal grid, if that was asked for."""

    @property
    def edge_contact(self) -> bool:
        return self.least_margin <= 0

    @property
    def max_root_stress(self) -> list[float | None]:
        return [None if stress is None else float(stress.max()) for stress in self.root_stress]

    def assumptions(self) -> list[str]:
        notes = self.hertz.assumptions() if self.hertz else super().assumptions()
        if self.design.elastic.edge_radius is None:
            notes.append(f"Edge radius: {self.edges.radius:g} mm assumed.")
        return notes

    def summary(self) -> dict[str, Any]:
        summary, sweep, stiffness = super().summary(), self.sweep, self.stiffness
        hertz = self.hertz.summary()["contact"] if self.hertz else {}
        summary["contact"] |= {key: hertz.get(key) for key in _FROM_HERTZ}
        elastic = {
            "grid": self.grid,
            "edge_radius": self.edges.radius,
            "edge_share": self.edges.share,
            "edge_shares": by_gear_and_edge(self.edges.shares),
            "tip_pressure": self.edges.tip_pressure,
            "root_stress": self.max_root_stress,
            "root_stress_place": [own and own.place for own in self.fillet_stress],
            "mesh_stiffness": stiffness.mean,
            "mesh_stiffness_range": [float(stiffness.tangent.min()), float(stiffness.tangent.max())],
            "single_pair_stiffness": stiffness.single_pair,
            "harmonics": sweep.harmonics[sweep.own].tolist(),
            "against_torque": {
                "torques": sweep.torques.tolist(),
                "loaded_amplitudes": sweep.amplitudes.tolist(),
                "harmonics": sweep.harmonics.tolist(),
            },
        }
        note = _BENT_NOTES[held_at_bore(self.design)] if self.design.elastic.structure else _UNBENT_NOTE
        return summary | {
            "model": "elastic",
            "model_note": note.replace("are rigid", "give as typed") if deflections(self.design) else note,
            "elastic": elastic,
            "hertz": hertz or None,
        }

    def margin_table(self) -> Table:
        rows = [*margin_rows(self.loaded, "under load"), Row("Length under load", "", "mm", (self.loaded.length,), 2)]
        rows += [
            Row("Edge radius", "r_e", "mm", (self.edges.radius,), 3),
            Row("Largest torque share on edges", "", "%", (100 * self.edges.share,), 1),
            Row("Pressure on a tip, about", "", "MPa", (self.edges.tip_pressure,), 0),
        ]
        return Table("Margins to where the edges start", tuple(rows))

    def bending_table(self) -> Table:
        stiffness, width = self.stiffness, self.geometry.blank.face_width
        single = stiffness.single_pair and stiffness.single_pair / width
        rows = (
            Row("Root stress", "σ_F", "MPa", tuple(self.max_root_stress), 0),
            Row("Mesh stiffness, mean", "", "N/µm", (stiffness.mean,), 1),
            Row("The same per face width", "c_γ", "N/mm/µm", (stiffness.mean / width,), 2),
            Row("One pair alone, secant", "c′", "N/mm/µm", (single,), 2),
        )
        return Table("Root stress and stiffness", rows)

    def torque_table(self) -> Table:
        sweep = self.sweep
        digits = significant_digits(float(sweep.torques[0]))
        rows = [
            Row(f"At {torque:.{digits}f} N·m", "", "µrad", tuple(1e6 * value for value in (whole, *harmonics[:3])), 1)
            for torque, whole, harmonics in zip(
                sweep.torques, sweep.amplitudes.tolist(), sweep.harmonics.tolist(), strict=True
            )
        ]
        columns = ("Peak to peak", "1st order", "2nd order", "3rd order")
        return Table(
            "Loaded transmission error against torque, approximately", tuple(rows), columns[: len(rows[0].values)]
        )

    def comparison_table(self) -> Table:
        models = {"Elastic": self, "Hertz": self.hertz}
        columns = [
            [
                own.loading.max_pressure,
                "yes" if own.edge_contact else "no",
                own.loaded.length,
                own.loaded_contact_ratio,
                1e6 * own.baxter.loaded_lag.max(),
                1e6 * own.baxter.loaded_amplitude,
            ]
            if own
            else [None] * 6
            for own in models.values()
        ]
        return columns_table("Both models", _COMPARED, dict(zip(models, columns, strict=True)))

    def contact_tables(self) -> tuple[Table, ...]:
        return *super().contact_tables(), self.bending_table(), self.torque_table(), self.comparison_table()


_COMPARED = (
    ("Peak pressure on the flank", "σ_H", "MPa", 1),
    ("Edge contact", "", "", 0),
    ("Pattern length", "", "mm", 2),
    ("Contact ratio under load", "", "", 2),
    ("Greatest loaded transmission error", "", "µrad", 1),
    ("Loaded transmission error, peak to peak", "", "µrad", 1),
)
