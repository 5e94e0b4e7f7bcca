"""The structural compliance of both teeth. It takes seconds, and holds for any crowning, load and mounting."""

import hashlib
from dataclasses import dataclass
from functools import partial

from engine.bevel.elastic.form import LEAST_FILLET, BevelForm
from engine.bevel.geometry.outline import shaping_keys
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.rim import deepest_rim, solid_rim
from engine.contact.compliance.elements import TangledError
from engine.contact.compliance.sector import Spacing
from engine.contact.compliance.store import cached_compliance
from engine.contact.compliance.structure import ToothCompliance, solve_structure
from engine.inputs.errors import refusal
from engine.progress import Progress, silent

_FINENESS = {"coarse": 0.5, "normal": 1.0, "fine": 1.4}
# Nearer to 0.5, the elements lock.
_HIGHEST_POISSON_RATIO = 0.45


@dataclass(frozen=True)
class ElasticTooth:
    form: BevelForm
    structure: ToothCompliance
    elastic_modulus: float


def tooth_forms(pair: BevelPair) -> list[BevelForm]:
    blank, given, forms = pair.geometry.blank, pair.design.elastic.rim, []
    for index, tooth in enumerate(pair.geometry.teeth):
        rim, least = given[index] if given else solid_rim(tooth), min(blank.outer_module / 2, solid_rim(tooth))
        if not least <= rim <= deepest_rim(tooth):
            text = (
                f"The {tooth.name}'s rim must be from {least + 0.005:.2f} to {deepest_rim(tooth) - 0.005:.2f} mm deep."
            )
            raise refusal(text, "elastic.rim", value=given)
        forms.append(BevelForm.of(tooth, LEAST_FILLET * blank.outer_module / blank.outer_cone_distance, rim))
    return forms


def near_teeth(pair: BevelPair, progress: Progress = silent) -> tuple[ElasticTooth, ...]:
    """Good enough for a search or a first look."""
    return elastic_teeth(pair, progress)


def elastic_teeth(pair: BevelPair, progress: Progress = silent) -> tuple[ElasticTooth, ...]:
    teeth, fineness = list[ElasticTooth](), _FINENESS[pair.design.elastic.mesh]
    for form, material in zip(tooth_forms(pair), pair.materials, strict=True):
        name, ratio = form.tooth.name, material.poisson_ratio
        if ratio > _HIGHEST_POISSON_RATIO:
            text = f"The elastic model takes a Poisson's ratio from 0 to {_HIGHEST_POISSON_RATIO}."
            raise refusal(text, f"material.{name}.poisson_ratio", value=ratio)
        progress(len(teeth) / 2, f"Finite elements of the {name}")
        key = hashlib.sha256(repr([float(value) for value in (*form.identity, ratio, fineness)]).encode()).hexdigest()
        try:
            structure = cached_compliance(key, partial(solve_structure, form, ratio, Spacing.even(fineness)))
        except TangledError:
            text = f"The {name}'s tooth is too distorted to be meshed with finite elements. Check its outline and rim."
            raise refusal(text, *shaping_keys(pair.design, name), "elastic.rim") from None
        teeth.append(ElasticTooth(form, structure, material.elastic_modulus))
    return tuple(teeth)
