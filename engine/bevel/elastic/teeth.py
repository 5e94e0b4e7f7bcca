"""The structural compliance of both teeth. A new blank takes seconds; its tables then serve any load and mounting, and
nearly any crowning."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from engine.bevel.elastic.blend import Blend, plan_blend
from engine.bevel.elastic.form import LEAST_FILLET, BevelForm
from engine.bevel.elastic.support import Body, Rim
from engine.bevel.geometry.bodies import gear_contour
from engine.bevel.geometry.outline import shaping_keys
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.rim import deepest_rim, held_at_bore, solid_rim
from engine.bevel.geometry.teeth import start_offset
from engine.contact.compliance.elements import TangledError
from engine.contact.compliance.store import cached_compliance, is_kept
from engine.contact.compliance.structure import ToothCompliance, solve_structure
from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, part_of, silent
from engine.threads import one_thread

_FINENESS = {"coarse": 0.5, "normal": 1.0, "fine": 1.4}
# Nearer to 0.5, the elements lock.
_HIGHEST_POISSON_RATIO = 0.45


@dataclass(frozen=True)
class ElasticTooth:
    form: BevelForm
    structure: ToothCompliance
    elastic_modulus: float


def elastic_teeth(pair: BevelPair, progress: Progress = silent) -> tuple[ElasticTooth, ...]:
    """On the design's mesh. The same design always gets the same tables, whatever was solved before."""
    return _teeth(pair, _recipes(pair, pair.design.elastic.mesh), progress)


def teeth_are_ready(pair: BevelPair) -> bool:
    """Whether `elastic_teeth` would answer, or refuse, without solving any finite elements."""
    try:
        return all(recipe.is_ready for recipe in _recipes(pair, pair.design.elastic.mesh))
    except DesignError:
        return True


def tooth_forms(pair: BevelPair) -> list[BevelForm]:
    """The teeth as they are exported, each on what holds it."""
    design, blank, forms = pair.design, pair.geometry.blank, []
    at_bore, given = held_at_bore(design), design.elastic.rim
    if design.elastic.held_at == "bore" and not any(at_bore):
        text = "Neither gear has a bore to be held at. Give one a bore, or hold them at the rim."
        raise refusal(text, "elastic.held_at", "solids.pinion.bore", "solids.wheel.bore")
    for index, tooth in enumerate(pair.geometry.teeth):
        support: Rim | Body
        if at_bore[index]:
            contour = gear_contour(tooth, getattr(design.solids, tooth.name), blank.outer_module)
            support = Body(tooth.outline, tooth.count, contour)
        else:
            solid = solid_rim(tooth)
            least = min(blank.outer_module / 2, solid)
            if given and not least <= given[index] <= deepest_rim(tooth):
                most = deepest_rim(tooth)
                text = f"The {tooth.name}'s rim must be from {least + 0.005:.2f} to {most - 0.005:.2f} mm deep."
                raise refusal(text, "elastic.rim", value=given)
            support = Rim(tooth.outline, tooth.count, given[index] if given else solid)
        forms.append(BevelForm.of(tooth, LEAST_FILLET * blank.outer_module / blank.outer_cone_distance, support))
    return forms


@dataclass(frozen=True)
class _Recipe:
    """How one tooth gets its tables: from a blend, or else from its own finite elements."""

    form: BevelForm
    poisson_ratio: float
    fineness: float
    blend: Blend | None

    @property
    def is_ready(self) -> bool:
        return all(is_kept(self._key(form)) for form in self._blended or [self.form])

    def tables(self, progress: Progress) -> ToothCompliance:
        """Raises TangledError."""
        if self.blend:
            with suppress(TangledError):
                forms = self._blended
                return self.blend.of([self._solved(own, progress, k / len(forms)) for k, own in enumerate(forms)])
        return self._solved(self.form, progress, 0.0)

    @property
    def _blended(self) -> list[BevelForm]:
        return [self.form.crowned(crowning) for crowning in self.blend.crownings] if self.blend else []

    def _key(self, form: BevelForm) -> str:
        crowning = form.tooth.flank.crowning
        values = *form.identity, self.poisson_ratio, self.fineness, *(vars(crowning).values() if crowning else ())
        return hashlib.sha256(np.array(values, float).tobytes()).hexdigest()

    def _solved(self, form: BevelForm, progress: Progress, done: float) -> ToothCompliance:
        def solve() -> ToothCompliance:
            progress(done, f"Finite elements of the {form.tooth.name}")
            with one_thread():
                return solve_structure(form, self.poisson_ratio, form.spacing(self.fineness))

        return cached_compliance(self._key(form), solve)


def _recipes(pair: BevelPair, mesh: str) -> list[_Recipe]:
    recipes = []
    for form, material in zip(tooth_forms(pair), pair.materials, strict=True):
        outline, ratio, blend = form.tooth.outline, material.poisson_ratio, None
        if ratio > _HIGHEST_POISSON_RATIO:
            text = f"The elastic model takes a Poisson's ratio from 0 to {_HIGHEST_POISSON_RATIO}."
            raise refusal(text, f"material.{form.tooth.name}.poisson_ratio", value=ratio)
        if form.takes_crowning and mesh != "fine":
            blend = plan_blend(form, float(start_offset(pair.geometry.blank, outline, sum(outline.face) / 2)))
        recipes.append(_Recipe(form, ratio, _FINENESS[mesh], blend))
    return recipes


def _teeth(pair: BevelPair, recipes: list[_Recipe], progress: Progress) -> tuple[ElasticTooth, ...]:
    teeth = []
    for recipe, material, span in zip(recipes, pair.materials, ((0.0, 0.2), (0.2, 1.0)), strict=True):
        try:
            teeth.append(ElasticTooth(recipe.form, recipe.tables(part_of(progress, *span)), material.elastic_modulus))
        except TangledError:
            raise _distorted(pair, recipe.form) from None
    return tuple(teeth)


def _distorted(pair: BevelPair, form: BevelForm) -> DesignError:
    name, crowning = form.tooth.name, ["crowning.profile"] * form.takes_crowning
    held, key = ("rim", "elastic.rim") if form.is_rim_held else ("body", "elastic.held_at")
    text = f"The {name}'s tooth is too distorted to be meshed with finite elements. "
    text += f"Check its {'crowning, ' * form.takes_crowning}outline and {held}."
    return refusal(text, *crowning, *shaping_keys(pair.design, name), key)
