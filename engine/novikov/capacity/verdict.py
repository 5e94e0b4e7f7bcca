"""The flags of one pair, in words. None of them alters a value."""

import math
from collections.abc import Iterator

from engine.novikov.capacity.computed import ComputedCapacity
from engine.novikov.capacity.contact import THIN_GAP
from engine.novikov.capacity.design import MODELS, NovikovDesign, RackInputs
from engine.novikov.capacity.elastic import RunningIn
from engine.novikov.capacity.pair import InvolutePair, NovikovPairs
from engine.novikov.capacity.sized_contact import SizedPeak
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.capacity.specific_capacity import AllowableStresses
from engine.results.digits import round_up
from engine.results.findings import Finding

# A width rounded up to the next millimeter is as good as whole.
_SPARE_WIDTH = 1.0
# A formula counts as too high from here: the computed capacity itself scatters by about a tenth.
_OVERSTATED = 1.1
# Of the torque. Less is a row or two of cells at the border of a patch.
_NOTABLE_SHARE = 0.05
_MODEL_NAMES = {"paper": "The paper's model", "run_in": "The model of full running-in", "hertz": "The Hertz model"}


def overstated_models(pair: NovikovPairs, stresses: AllowableStresses, computed: float) -> dict[str, float]:
    """The models in closed form whose t_H is over the computed one, each with the factor."""
    factors = {model: float(pair.contact.capacity(model, stresses)) / computed for model in MODELS}
    return {model: factor for model, factor in factors.items() if factor > _OVERSTATED}


def computed_findings(
    design: NovikovDesign, pair: NovikovPairs, stresses: AllowableStresses, computed: ComputedCapacity
) -> Iterator[Finding]:
    own, used = computed.by_law[design.running_in.law], (design.strength.contact_model, design.sizing.contact_model)
    for model, factor in overstated_models(pair, stresses, own).items():
        if model in used:
            sized = " The pair that it sizes is too small." * bool(
                model == used[1] and own < pair.capacity(model, stresses).limiting
            )
            yield Finding(
                "caution",
                f"{_MODEL_NAMES[model]} overstates the contact capacity about {factor:.2g} times: solved on the exact "
                f"flanks, it is likely {computed.likely:.2g} MPa, and at best {computed.best:.2g}.{sized} "
                "Use the elastic contact model.",
            )
    if design.is_elastic and computed.state.middle_share > _NOTABLE_SHARE:
        yield Finding(
            "caution",
            f"The middle of the flank carries {100 * computed.state.middle_share:.0f} % of the torque at the "
            "contact capacity. "
            "It hardly slides, so it does not wear in, and its pressure is far over the allowable and is not counted. "
            "Expect local yielding or pitting there.",
        )


def depth_findings(size: SizedPair, running_in: RunningIn, stresses: AllowableStresses) -> Iterator[Finding]:
    """The assumed depth grows with the module, and that of real teeth may not."""
    depth = 1000 * running_in.depth * size.transverse_module
    if running_in.is_assumed and depth > 2 * stresses.running_in_cap:
        yield Finding(
            "caution",
            f"Deep running-in: on teeth this large the assumed depth is {float(f'{depth:.2g}'):g} µm, where involute "
            f"teeth are allowed about {stresses.running_in_cap:g}. With less, Novikov teeth carry less.",
        )


def best_case_findings(size: SizedPair, computed: ComputedCapacity) -> Iterator[Finding]:
    """For a pair that is sized by ideal running-in."""
    used = size.utilization or 0.0
    if used <= 1 < (likely := used * size.capacities[size.model] / computed.likely):
        yield Finding(
            "caution",
            f"Sized for the best case: after sliding wear, which is the likely one, the pair is loaded to about "
            f"{100 * likely:.0f} % of its contact capacity. Size it by sliding wear.",
        )


def peak_findings(peak: SizedPeak, stresses: AllowableStresses) -> Iterator[Finding]:
    if peak.on_face > 1.02 * stresses.contact:
        yield Finding(
            "caution",
            f"Over the allowable at the face's ends: as a contact enters or leaves, the sized pair's peak reaches "
            f"{peak.on_face:.0f} MPa, where {stresses.contact:g} MPa is allowed.",
        )


def capacity_findings(
    design: NovikovDesign, pair: NovikovPairs, involute: InvolutePair | None, stresses: AllowableStresses
) -> Iterator[Finding]:
    contact, limiting = pair.contact, pair.capacity(design.strength.contact_model, stresses).limiting
    patch, run_in = contact.patch(limiting), contact.capacity("run_in", stresses)
    pitches = 2 * patch.along * math.sin(pair.helix) / math.pi
    texts = {
        "leaves_arc": f"Patch leaves the arc: at the limiting load it needs {100 * patch.arc_use:.0f} % of the room on "
        "the head. Hertz theory fails, and edge contact is likely. Use more teeth.",
        "too_long": f"Patch too long: at the limiting load it spans {pitches:.2f} "
        "axial pitches, so neighboring contacts merge. Raise the helix angle.",
        "needs_running_in": f"Needs running-in: at the limiting load, teeth as cut reach {patch.pressure:.0f} MPa "
        f"where {stresses.contact:g} MPa is allowed. Hardened flanks run in little.",
        "above_run_in": f"Above the run-in case: the limiting capacity of {limiting:.3g} MPa is more than fully run-in "
        f"teeth carry, {run_in:.3g} MPa. Only the paper's calibrated model gives that much.",
        "thin_gap": f"Thin gap, for information: the relative half gap between the involute parts is "
        f"{pair.mesh.relative_gap:.2g}, under the paper's {THIN_GAP:g}.",
    }
    yield from (
        Finding("caution", texts[key])
        for key, raised in contact.flags(limiting, stresses, design.strength.contact_model).items()
        if raised
    )
    if involute is None:
        yield Finding(
            "caution",
            "No admissible involute pair: at every profile shift these teeth are undercut, interfere, have thin tips "
            "or too little overlap. Use more teeth, or a steeper involute helix.",
        )
    if design.rack != RackInputs():
        yield Finding(
            "caution",
            "Other rack: the paper's contact model and the bending capacity hold constants that were found for the "
            "default rack only. Run the finite-element check: if it reads over 1.5 times the form factor, the bending "
            "capacity is too high.",
        )


def size_findings(size: SizedPair) -> Iterator[Finding]:
    remedy = f"Widen the face to {round_up(size.recommended_width, 2):g} mm"
    if size.utilization is None:
        yield Finding(
            "danger",
            f"Interrupted contact: the face of {size.width:g} mm spans only {size.overlap:.2f} axial pitches, which "
            f"leaves moments without contact. {remedy}.",
        )
    elif size.utilization > 1:
        yield Finding(
            "danger",
            f"Overloaded: the sized pair is loaded to {100 * size.utilization:.0f} % of its capacity. "
            f"{remedy}, or raise the module.",
        )
    whole = math.floor(size.overlap + 1e-9)
    if not whole or size.width - whole * size.axial_pitch > min(_SPARE_WIDTH, 0.05 * size.axial_pitch):
        yield Finding(
            "caution",
            f"Overlap not whole: the face spans {size.overlap:.2f} axial pitches of {size.axial_pitch:.2f} mm, so the "
            "number of contacts varies and part of the width adds no capacity.",
        )
    if (
        size.model != "elastic"
        and size.patch
        and (length := 2 * size.patch.along * size.transverse_module) > size.width / math.cos(size.pair.helix)
    ):
        yield Finding(
            "caution",
            f"Patch too long: in the sized pair it is {length:.1f} mm, longer than the tooth. Widen the face.",
        )
    if size.width > 2 * size.center_distance:
        yield Finding(
            "caution",
            f"Very wide: the sized pair's face is {size.width / size.center_distance:.3g} times its center distance, "
            "and shafts that long will not share the load evenly. Raise the module, the teeth or the helix angle.",
        )
