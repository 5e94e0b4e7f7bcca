"""The analysis of one Novikov design."""

from dataclasses import replace

from engine.inputs.errors import DesignError
from engine.novikov.capacity.answer import Answer
from engine.novikov.capacity.best_teeth import best_teeth
from engine.novikov.capacity.computed import ComputedCapacity, allowable_factors
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.elastic import running_in_states, with_elastic
from engine.novikov.capacity.film import inlet_angle, oil_film
from engine.novikov.capacity.gear_sets import compare_sets
from engine.novikov.capacity.pair import (
    InvolutePair,
    NovikovPairs,
    checked_pair,
    design_stresses,
    involute_helix,
    involute_pair,
    tooth_numbers,
)
from engine.novikov.capacity.result import NovikovResult, TypedPair
from engine.novikov.capacity.sized_contact import SizedPeak, sized_peak
from engine.novikov.capacity.sizing import SizedPair, check_sizing, chosen_size, size_options
from engine.novikov.capacity.variants import CapacityFactors, variant_columns
from engine.novikov.capacity.verdict import (
    best_case_findings,
    capacity_findings,
    computed_findings,
    depth_findings,
    peak_findings,
    size_findings,
)
from engine.novikov.elastic.grid import COARSE, NORMAL, Resolution
from engine.progress import Progress, silent
from engine.results.findings import Finding, by_urgency


def build_pairs(design: NovikovDesign) -> tuple[NovikovPairs, InvolutePair | None, dict[str, CapacityFactors]]:
    """The design's two pairs and its variants. Raises DesignError for inputs that cannot exist together.

    It solves nothing, so the variants of an elastic design are as cut here.
    """
    NovikovDesign.require(design)
    teeth = tooth_numbers(design.gears)
    pair = checked_pair(design, teeth, design.gears.helix_angle)
    check_sizing(pair, design.sizing)
    inlet_angle(float(pair.mesh.relative_gap), design.film)
    involute = involute_pair(
        teeth, involute_helix(design), design_stresses(design), design.involute.profile_shifts, "involute"
    )
    model = design.strength.contact_model
    return pair, involute, variant_columns(design, "hertz" if model == "elastic" else model)


def describe(design: NovikovDesign) -> TypedPair:
    NovikovDesign.require(design)
    return TypedPair(design, design_stresses(design), *build_pairs(design))


def analyze(design: NovikovDesign, progress: Progress = silent) -> NovikovResult:
    """A design in the elastic model takes a few seconds. Any other is checked against it on the coarse grid."""
    typed = describe(design)
    stresses, involute, running_in = typed.stresses, typed.involute, typed.running_in
    progress(0.0, "Running the teeth in")
    pair, computed, chosen, peak, flags = _sized(typed)
    answer = None
    if computed:
        answer = Answer(pair.teeth, _gains(typed, computed.likely, computed.best), typed_ratio=design.gears.ratio)
    if design.is_elastic and answer and computed:
        progress(0.4, "Finding the best teeth")
        found = best_teeth(design, pair, computed, stresses, running_in)
        progress(0.7, "Varying the allowable pressure")
        factors = allowable_factors(pair, stresses.contact, running_in)
        doubted = _gains(typed, *(factor * computed.likely for factor in factors)) if factors else None
        answer = replace(answer, best_teeth=found, doubted_gains=doubted)
    progress(0.8, "Sizing")
    return NovikovResult(
        design=design,
        stresses=stresses,
        pair=pair,
        involute=involute,
        variants=variant_columns(design, design.strength.contact_model) if design.is_elastic else typed.variants,
        sizes=size_options(chosen, pair, stresses, lambda turned: _rated_for_sizes(typed, turned, COARSE)),
        comparison=compare_sets(design, pair, involute, stresses, computed, answer),
        film=oil_film(float(pair.mesh.relative_gap), design.film),
        flags=flags,
        computed=computed,
        peak=peak,
    )


def size_design(design: NovikovDesign) -> tuple[SizedPair, tuple[Finding, ...]]:
    """The sized pair and the flags, without the comparison."""
    _, _, chosen, _, flags = _sized(describe(design))
    return chosen, flags


def _sized(
    typed: TypedPair,
) -> tuple[NovikovPairs, ComputedCapacity | None, SizedPair, SizedPeak | None, tuple[Finding, ...]]:
    design, pair, stresses, running_in = typed.design, typed.pair, typed.stresses, typed.running_in
    computed, peak, findings = None, None, list[Finding]()
    try:
        computed = ComputedCapacity.of(pair, stresses.contact, running_in, NORMAL if design.is_elastic else COARSE)
    except DesignError as error:
        if design.is_elastic:
            raise
        findings.append(Finding("caution", f"{error.problems[0].text} So these capacities could not be checked."))
    if computed:
        findings += computed_findings(design, pair, stresses, computed)
        pair = replace(pair, elastic=computed.by_law[running_in.law]) if design.is_elastic else pair
    chosen = chosen_size(design, pair, stresses, lambda turned: _rated_for_sizes(typed, turned, NORMAL))
    if design.is_elastic:
        findings += depth_findings(chosen, running_in, stresses)
    if computed and chosen.model == "elastic" and chosen.contacts:
        if running_in.law == "ideal":
            findings += best_case_findings(chosen, computed)
        state = computed.state
        if chosen.pair is not pair:
            state = running_in_states(chosen.pair, stresses.contact, running_in.law, [running_in.depth])[-1]
        try:
            peak = sized_peak(chosen, state)
            findings += peak_findings(peak, stresses)
        except DesignError as error:
            findings.append(Finding("caution", f"The sized pair's peak is not known. {error.problems[0].text}"))
    flags = by_urgency([*size_findings(chosen), *findings, *capacity_findings(design, pair, typed.involute, stresses)])
    return pair, computed, chosen, peak, flags


def _rated_for_sizes(typed: TypedPair, pair: NovikovPairs, resolution: Resolution) -> NovikovPairs:
    is_elastic = typed.design.sizing.contact_model == "elastic"
    return with_elastic(pair, typed.stresses, typed.running_in, resolution) if is_elastic else pair


def _gains(typed: TypedPair, first: float, second: float) -> tuple[float, float] | None:
    """For two values of t_H."""
    if typed.involute is None:
        return None
    bending, involute = (
        float(typed.pair.capacity("hertz", typed.stresses).bending),
        float(typed.involute.capacity.limiting),
    )
    return min(first, bending) / involute, min(second, bending) / involute
