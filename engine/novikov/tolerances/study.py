"""Runs every part of the analysis that a design's rack allows."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Array
from engine.inputs.errors import refusal
from engine.novikov.tolerances.allocation import Allocation, allocate
from engine.novikov.tolerances.contact_ellipse import ContactEllipses, Zone, admissible_zone, ellipses_at
from engine.novikov.tolerances.design import GRADES, TolerancesDesign
from engine.novikov.tolerances.elastic_limits import ElasticCheck, elastic_check
from engine.novikov.tolerances.grades import GradeTable, grade_table
from engine.novikov.tolerances.influence import Influence, influences
from engine.novikov.tolerances.pair import HelicalPair
from engine.novikov.tolerances.scatter import LAWS, METHODS, Histogram, MonteCarloSample, formula_yield
from engine.novikov.tolerances.specimen import Specimen, errors_of, mount_specimen
from engine.novikov.tolerances.tolerance_field import ToleranceField, mean_and_amplitude
from engine.novikov.tolerances.transmission_error import KinematicError, kinematic_error


@dataclass(frozen=True)
class MeshAnalysis:
    """The results that need the rack's full geometry."""

    influences: dict[str, Influence]
    patches: ContactEllipses
    """At the error sum 0 and at both ends of the field, on both lines."""
    computed_zone: Zone | None
    specimen: Specimen
    kinematic: KinematicError | None
    """None if the specimen touches on an edge."""


@dataclass(frozen=True)
class Study:
    design: TolerancesDesign
    pair: HelicalPair
    table: GradeTable
    fields: dict[int, ToleranceField]
    meshing: MeshAnalysis | None
    zone: Zone | None
    yields: dict[int, dict[str, float]]
    """By grade and method. Empty without a zone, as are the allocations."""
    allocations: dict[str, Allocation]
    histograms: dict[str, Histogram]
    elastic: ElasticCheck
    elastic_yields: dict[int, dict[str, float]]
    """The shares of pairs within the elastic limits, by grade and method. Empty without such limits."""
    centered_yields: dict[int, dict[str, float]]
    """The same, after the `centering_shift`."""

    @property
    def grade(self) -> int:
        return self.design.accuracy.grade

    @property
    def field(self) -> ToleranceField:
        return self.fields[self.grade]

    @property
    def limits(self) -> dict[str, Any]:
        return self.table.of_grade(self.grade)

    @property
    def is_zone_typed(self) -> bool:
        return self.design.zone.low is not None

    @property
    def specimen_sums(self) -> Array:
        """(3,): its lowest, mean and highest error sum, in µm."""
        errors = self.design.errors
        mean, amplitude = mean_and_amplitude(
            errors.pinion_shift + errors.wheel_shift,
            errors.center_distance,
            errors.pinion_runout + errors.wheel_runout,
            errors.non_parallelism,
            errors.profile,
            self.pair.rack.contact_angle,
        )
        return np.asarray(mean + amplitude * np.array([-1.0, 0.0, 1.0]))

    def centering_shift(self, grade: int) -> float:
        """The change of T1 + T2, in µm, that centers a grade's field between the elastic limits."""
        assert self.elastic.limits
        return sum(self.elastic.limits) / 2 - self.fields[grade].center


def check_zone(design: TolerancesDesign, pair: HelicalPair) -> None:
    low, high = design.zone.low, design.zone.high
    if low is None and high is None:
        return
    if low is None or high is None:
        raise refusal("Missing. Give both limits of the zone, or neither.", "zone.low" if low is None else "zone.high")
    rack = pair.rack
    least, most = rack.sum_at(np.array([0.0, np.pi / 2]))
    for key, limit in (("zone.low", low), ("zone.high", high)):
        if not least < limit < most:
            text = f"This rack's arcs touch only for error sums from {least:.0f} to {most:.0f} µm."
            raise refusal(text, key, value=limit)


def zone_in_effect(design: TolerancesDesign, computed: Zone | None) -> Zone | None:
    low, high = design.zone.low, design.zone.high
    return computed if low is None or high is None else (low, high)


def run_study(design: TolerancesDesign) -> Study:
    pair, production, grade = HelicalPair.of(design), design.production, design.accuracy.grade
    table = grade_table(pair, design.accuracy.source)
    fields = {each: ToleranceField.of(table.of_grade(each), pair.rack.contact_angle) for each in GRADES}
    meshing = _mesh(design, pair, fields[grade]) if pair.rack.arcs else None
    zone = zone_in_effect(design, meshing.computed_zone if meshing else None)
    elastic = elastic_check(pair, meshing.computed_zone if meshing else None)
    yields, elastic_yields, centered_yields = (dict[int, dict[str, float]]() for _ in range(3))
    allocations, histograms = {}, {}
    for method in METHODS:
        batch = MonteCarloSample.draw(method, production.draws, production.seed) if method in LAWS else None
        if batch:
            histograms[method] = batch.histogram(fields[grade])
        if zone:
            for each, field in fields.items():
                shares = _good_shares(field, zone, elastic.limits, batch)
                for by_grade, share in zip((yields, elastic_yields, centered_yields), shares, strict=False):
                    by_grade.setdefault(each, {})[method] = share
            effects = meshing.influences if meshing else None
            allocations[method] = allocate(table.of_grade(grade), fields[grade], zone, production, batch, effects)
    return Study(
        design,
        pair,
        table,
        fields,
        meshing,
        zone,
        yields,
        allocations,
        histograms,
        elastic,
        elastic_yields,
        centered_yields,
    )


def _good_shares(field: ToleranceField, zone: Zone, limits: Zone | None, batch: MonteCarloSample | None) -> list[float]:
    """In the zone and, if there are elastic limits, within them as the field lies and with it centered."""
    zones = [zone]
    if limits:
        half = (limits[1] - limits[0]) / 2
        zones += [limits, (field.center - half, field.center + half)]
    if batch:
        return batch.good_shares(field, zones)
    return [formula_yield(field.center, field.half_width, each) for each in zones]


def _mesh(design: TolerancesDesign, pair: HelicalPair, field: ToleranceField) -> MeshAnalysis:
    errors = errors_of(design.errors)
    specimen = mount_specimen(pair, errors)
    return MeshAnalysis(
        influences=influences(pair),
        patches=ellipses_at(pair, [0.0, *field.ends]),
        computed_zone=admissible_zone(pair),
        specimen=specimen,
        kinematic=kinematic_error(pair, errors) if specimen.is_on_arc else None,
    )
