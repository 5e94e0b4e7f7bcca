"""What the analysis of one Novikov design returns."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Array
from engine.novikov.capacity.bending import ROOT_ANGLES, root_stresses
from engine.novikov.capacity.computed import ComputedCapacity
from engine.novikov.capacity.design import MODELS, NovikovDesign
from engine.novikov.capacity.elastic import RunningIn
from engine.novikov.capacity.film import OilFilm
from engine.novikov.capacity.gear_sets import GearSetComparison
from engine.novikov.capacity.pair import (
    STRONGEST_HELIX,
    InvolutePair,
    NovikovPairs,
    involute_helix,
)
from engine.novikov.capacity.sized_contact import SizedPeak
from engine.novikov.capacity.sizing import SizedPair, SizeOptions
from engine.novikov.capacity.specific_capacity import AllowableStresses, Capacity
from engine.novikov.capacity.surfaces import SERIES, series_index
from engine.novikov.capacity.tables import summary_tables
from engine.novikov.capacity.variants import CapacityFactors
from engine.novikov.capacity.verdict import (
    overstated_models,
)
from engine.results.digits import round_up
from engine.results.findings import Finding, by_urgency
from engine.results.tables import Table

MODEL_NOTE = "Concept design, not a rating to a standard."
_MODEL_CAVEATS = {
    "paper": "The paper's model is calibrated.",
    "run_in": "Full run-in is optimistic.",
    "hertz": "As cut is pessimistic.",
}


@dataclass(frozen=True)
class TypedPair:
    """What follows from a design without solving its contact."""

    design: NovikovDesign
    stresses: AllowableStresses
    pair: NovikovPairs
    involute: InvolutePair | None
    """None if no profile shifts are admissible."""
    variants: dict[str, CapacityFactors]

    @property
    def running_in(self) -> RunningIn:
        return RunningIn.of(self.design, self.stresses)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return ()

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""
        teeth = self.pair.teeth
        values = {
            "gears.teeth": list(teeth),
            "gears.ratio": teeth[1] / teeth[0],
            "strength.allowable_contact": self.stresses.contact,
            "strength.allowable_bending": self.stresses.bending,
            "running_in.depth": self.running_in.depth,
            "involute.helix_angle": involute_helix(self.design),
            "involute.profile_shifts": self.involute and list(self.involute.shifts),
        }
        for name, column in self.variants.items():
            own = column.summary()
            values |= {f"variants.{name}.{key}": own[key] for key in ("teeth", "helix_angle", "profile_shifts")}
        return values


@dataclass(frozen=True)
class NovikovResult(TypedPair):
    sizes: SizeOptions
    comparison: GearSetComparison
    film: OilFilm
    flags: tuple[Finding, ...]
    """The most urgent first."""
    computed: ComputedCapacity | None = None
    """The elastic model's t_H. For a design in other models it is from the coarse grid, or None if it is refused."""
    peak: SizedPeak | None = None
    """Of the sized pair, if that is sized in the elastic model."""

    @property
    def capacity(self) -> Capacity:
        return self.pair.capacity(self.design.strength.contact_model, self.stresses)

    @property
    def steel(self) -> str:
        """The steel's name, or its allowable stresses, for a sentence."""
        strength, stresses = self.design.strength, self.stresses
        is_preset = stresses == AllowableStresses.of(strength.steel) and strength.steel != "general"
        return f"{strength.steel} steel" if is_preset else f"steel for {stresses.contact:g} / {stresses.bending:g} MPa"

    def ratio(self, quantity: str = "limiting", model: str | None = None) -> float | None:
        """Novikov over involute, in "contact", "bending" or "limiting"."""
        capacity = self.pair.capacity(model or self.design.strength.contact_model, self.stresses)
        return float(getattr(capacity, quantity) / getattr(self.involute.capacity, quantity)) if self.involute else None

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The comparison with the involute and the flags, the most urgent first."""
        answer = self.comparison.answer
        if self.involute is None:
            text = f"The Novikov pair carries {self.capacity.limiting:.3g} MPa, and no involute pair has these teeth."
        elif answer and answer.gains:
            likely, best = (f"{gain:.2g}" for gain in answer.gains)
            text = f"In the same volume, Novikov teeth likely carry {likely} times the involute's torque"
            text += f", and at best {best} times." if self.running_in.depth else ", as cut."
        else:
            paper, run_in, hertz = (self.ratio(model=model) for model in MODELS)
            text = (
                f"By formulas alone, Novikov teeth carry {run_in:.2f} times the involute's torque in the same "
                "volume if "
                f"fully run in, {hertz:.2f} times as cut, and {paper:.2f} times by the paper's model."
            )
        return by_urgency([Finding("caution" if self.flags else "good", text), *self.flags])

    @property
    def verdict(self) -> Finding:
        return self.findings[0]

    def assumptions(self, *models: str) -> list[str]:
        """For these contact models, or for the design's two."""
        used = dict.fromkeys(models or (self.design.strength.contact_model, self.design.sizing.contact_model))
        return [
            *(_MODEL_CAVEATS[model] for model in used if model != "elastic"),
            *[self._on_running_in()] * bool(self.computed),
            "Bending ±15 %; involute baseline and tip clearance assumed.",
        ]

    @property
    def depth_in_micrometers(self) -> float:
        """Of the running-in, on the sized pair."""
        return 1000 * self.running_in.depth * self.sizes.chosen.transverse_module

    def _on_running_in(self) -> str:
        depth, standing = self.running_in.depth, "assumed" if self.running_in.is_assumed else "as typed"
        microns = float(f"{self.depth_in_micrometers:.2g}")
        words = f"Running-in of {depth:g} modules ({microns:g} µm) {standing}" if depth else "Flanks as cut"
        return f"{words}; the involute's allowable pressure assumed." + " Sliding wear ±20 %." * bool(depth)

    def root_stresses(self) -> tuple[Array, Array]:
        """The angles θ along the root in radians, shape (n,), and the stress factor Y(θ), shape (2 gears, n)."""
        return ROOT_ANGLES, np.array(list(root_stresses(self.pair.mesh))).T

    def automatic_values(self) -> dict[str, Any]:
        size = self.sizes.chosen
        return super().automatic_values() | {
            "sizing.normal_module": size.module,
            "sizing.center_distance": size.center_distance,
            "sizing.face_width": round_up(size.width, 2),
        }

    @cached_property
    def named_tables(self) -> dict[str, Table]:
        return summary_tables(self.summary())

    def tables(self) -> tuple[Table, ...]:
        return tuple(self.named_tables.values())

    def summary(self) -> dict[str, Any]:
        sizes, sets, film = self.sizes, self.comparison, self.film
        involute = CapacityFactors.of_involute(
            self.involute, self.pair.teeth, involute_helix(self.design), self.stresses
        )
        return {
            "kind": self.design.kind,
            "name": self.design.name,
            "verdict": self.verdict.text,
            "warnings": self.design.warnings() + [finding.text for finding in self.flags],
            "assumptions": self.assumptions(),
            "model_note": MODEL_NOTE,
            "novikov": self._novikov(),
            "involute": involute.summary(),
            "ratios": {quantity: self.ratio(quantity) for quantity in ("contact", "bending", "limiting")},
            "variants": {name: column.summary() for name, column in self.variants.items()},
            "computed": self._computed(),
            "geometry": self._geometry(),
            "sizing": _size(sizes.chosen)
            | {"standard": [*map(_size, sizes.standard)], "adjusted": [*map(_size, sizes.adjusted)]},
            "comparison": {
                "sentence": sets.sentence(),
                "novikov": {model: gears.summary() for model, gears in sets.novikov.items()},
                "involute": sets.involute and sets.involute.summary(),
                "computed": {case: gears.summary() for case, gears in sets.computed.items()},
            }
            | (sets.answer.summary() if sets.answer else {}),
            "film": {
                "inlet_angle": math.degrees(film.angles[-1]),
                "max_pressure": float(film.closed_form.max()),
                "max_pressure_integrated": float(film.integrated.max()),
            },
        }

    def _novikov(self) -> dict[str, Any]:
        pair, stresses, model = self.pair, self.stresses, self.design.strength.contact_model
        capacity = self.capacity
        patch, strongest = (
            pair.contact.patch(capacity.limiting),
            pair.with_helix(STRONGEST_HELIX).capacity("hertz", stresses),
        )
        return CapacityFactors.of_novikov(pair, model, stresses).summary() | {
            "contact_model": model,
            "contact_capacities": {name: float(pair.capacity(name, stresses).contact) for name in pair.models},
            "series": SERIES[int(series_index(capacity))],
            "balanced_helix_angle": math.degrees(pair.balanced_helix(stresses)),
            "strongest_helix_angle": math.degrees(STRONGEST_HELIX),
            "bending_loss_percent": float(100 * (1 - capacity.bending / strongest.bending)),
            "as_cut_pressure": float(patch.pressure),
            "arc_use": float(patch.arc_use),
            "flags": [key for key, raised in pair.contact.flags(capacity.limiting, stresses, model).items() if raised],
        }

    def _computed(self) -> dict[str, Any] | None:
        if not (computed := self.computed):
            return None
        running_in, peak = self.running_in, self.peak
        return {
            "grid": "normal" if self.design.is_elastic else "coarse",
            "depth": running_in.depth,
            "depth_in_micrometers": self.depth_in_micrometers,
            "depth_is_assumed": running_in.is_assumed,
            "law": running_in.law,
            "contact_capacities": computed.by_law,
            "edge_share": computed.state.edge_share,
            "middle_share": computed.state.middle_share,
            "overstated": overstated_models(self.pair, self.stresses, computed.by_law[running_in.law]),
            "sized_pressure": peak and peak.endless,
            "sized_pressure_on_face": peak and peak.on_face,
        }

    def _geometry(self) -> dict[str, Any]:
        """In transverse modules and degrees."""
        mesh, contact = self.pair.mesh, self.pair.contact
        values = {
            "working_pressure_angle": np.degrees(mesh.working_angle),
            "center_distance": mesh.center_distance,
            "thinning": mesh.thinning,
            "tip_radii": mesh.tip_radii,
            "root_radii": mesh.root_radii,
            "head_starts": np.degrees(mesh.head_start),
            "head_ends": np.degrees(mesh.head_end),
            "gap": mesh.gap,
            "relative_gap": mesh.relative_gap,
            "rack_gap": mesh.rack.gap,
            "phase_overlap": mesh.rack.phase_overlap,
            "profile_radius": contact.profile_radius,
            "length_radius": contact.length_radius,
        }
        return {key: np.asarray(value).tolist() for key, value in values.items()}


def _size(size: SizedPair) -> dict[str, Any]:
    """In mm and degrees."""
    mesh, scale = size.pair.mesh, size.transverse_module
    return {
        "contact_model": size.model,
        "normal_module": size.module,
        "helix_angle": size.helix_angle,
        "center_distance": size.center_distance,
        "required_width": size.required_width(),
        "required_widths": {model: size.required_width(model) for model in size.capacities},
        "required_overlap": size.required_overlap,
        "recommended_width": size.recommended_width,
        "face_width": size.width,
        "overlap": size.overlap,
        "contacts": size.contacts,
        "utilization": size.utilization,
        "reference_diameters": (mesh.teeth * scale).tolist(),
        "tip_diameters": (2 * mesh.tip_radii * scale).tolist(),
        "root_diameters": (2 * mesh.root_radii * scale).tolist(),
    }
