"""Both preforms of a pair: their balance of metal, and whether they and the finished gears leave their dies."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from engine.bevel.forging.allowance import choose_preform, search_settings
from engine.bevel.forging.preform import PLACES, Preform, Section
from engine.bevel.geometry.bodies import gear_contour, toothed_body
from engine.bevel.geometry.draft import draft_angle
from engine.bevel.geometry.pair import describe_pair
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.inputs.allowance import PreformInputs
from engine.bevel.inputs.design import BevelDesign
from engine.inputs.fields import slots
from engine.results.findings import Finding, by_urgency, in_words
from engine.results.tables import Row, Table
from engine.solids.body import ToothedBody

MODEL_NOTE = "A balance of metal only: its flow, flash, shrinkage and spring-back are not modeled."
# In degrees. A flank that runs on as a meridian has a draft of exactly 0, give or take round-off.
_NO_DRAFT = 0.005
_PARAMETERS = {key: slot.input for key, slot in slots(PreformInputs).items()}


@dataclass(frozen=True)
class Draft:
    """The least draft angle, in degrees: between a surface and the direction of ejection, along the gear's axis."""

    angle: float
    place: str

    @classmethod
    def of(cls, body: ToothedBody) -> "Draft":
        along, up = np.meshgrid(np.linspace(0.0, 1.0, 13), np.linspace(0.0, 1.0, 81))
        names, outward = [*(strip.name for strip in body.strips), "tip cone", "root cone"], body.outward()
        sines = {names[f.course]: float((-outward * f.normals(along, up)[2]).min()) for f in body.faces()}
        (root_radius, root_axial, _), (tip_radius, tip_axial, _) = (
            body.strips[-end].at(np.zeros(1), np.full(1, float(end))) for end in (0, 1)
        )
        widening = float((tip_radius - root_radius)[0])
        sines["toe"] = widening / math.hypot(widening, float((tip_axial - root_axial)[0]))
        place = min(sines, key=lambda name: sines[name])
        return cls(float(draft_angle(-sines[place])), place)

    def findings(self, what: str) -> list[Finding]:
        text = f"Negative draft: {what} would lock in its die, by {-self.angle:.2f}° on the {self.place}."
        text += " Raise its lower allowance." * ("preform" in what and self.place in ("flank", "foot"))
        return [Finding("caution", text)] if self.angle < -_NO_DRAFT else []


@dataclass(frozen=True)
class GearForging:
    design: BevelDesign
    module: float
    preform: Preform

    @classmethod
    def of(cls, design: BevelDesign, geometry: Geometry, index: int) -> "GearForging":
        preform = choose_preform(geometry, geometry.teeth[index], design.allowance)
        return cls(design, geometry.blank.outer_module, preform)

    @property
    def name(self) -> str:
        return self.preform.tooth.name

    @cached_property
    def sections(self) -> dict[str, Section]:
        return dict(zip(PLACES, map(self.preform.section, self.preform.distances), strict=True))

    @cached_property
    def volumes(self) -> tuple[float, float]:
        return self.preform.volumes()

    @property
    def shares(self) -> dict[str, float]:
        """The surplus over the finished metal, in each section and by volume."""
        shares = {place: section.surplus / section.finished for place, section in self.sections.items()}
        return shares | {"volume": self.volumes[1] / self.volumes[0]}

    @property
    def is_filled(self) -> bool:
        """Eq. 3.33 holds in the middle, and the tooth as a whole has enough metal."""
        return self.shares["middle"] > self.design.allowance.surplus and self.shares["volume"] > 0

    def body(self) -> ToothedBody:
        """Without the bore, which is cut later, but otherwise on the finished gear's body."""
        preform, own = self.preform, getattr(self.design.solids, self.name)
        *corners, (_, back), _, front = gear_contour(preform.tooth, own, self.module)
        contour = (*corners, (0.0, back), (0.0, front[1]), front)
        return toothed_body(preform.tooth, self.module, contour, preform.outline, preform.allowance)

    @cached_property
    def drafts(self) -> tuple[Draft, Draft]:
        """Of the finished gear and of the preform."""
        return Draft.of(toothed_body(self.preform.tooth, self.module, ())), Draft.of(self.body())

    def balance_findings(self) -> Iterator[Finding]:
        least = self.design.allowance.surplus
        short = [f"{100 * share:.2f} % ({place})" for place, share in self.shares.items() if share <= least]
        if short:
            cause = "is short in places" if self.is_filled else "cannot fill the die"
            yield Finding(
                "caution" if self.is_filled else "danger",
                f"The {self.name}'s preform {cause}: its surplus is {', '.join(short)}, where over {100 * least:g} % "
                "is wanted. Raise its allowances, or leave them to a search that fills it everywhere.",
            )

    def summary(self) -> dict[str, Any]:
        values = *self.preform.depths, *self.preform.allowances
        sections = {
            place: {"cone_distance": distance, "finished_area": each.finished, "signed_areas": list(each.signed)}
            | {"surplus": each.surplus}
            for (place, each), distance in zip(self.sections.items(), self.preform.distances, strict=True)
        }
        return dict(zip(_PARAMETERS, values, strict=True)) | {
            "sections": sections,
            "finished_volume": self.volumes[0],
            "surplus_volume": self.volumes[1],
            "surplus_shares": self.shares,
            "filled": self.is_filled,
            "draft": self.drafts[0].angle,
            "preform_draft": self.drafts[1].angle,
        }

    def table(self) -> Table:
        sections, (finished, surplus) = self.sections.values(), self.volumes
        names = "Shortage toward the tip", "Surplus on the flank", "Shortage toward the root"
        rows = (
            Row("Cone distance", "L", "mm", (*self.preform.distances, ""), 2),
            Row("Finished", "S", "mm², mm³", (*(each.finished for each in sections), finished), 2),
            *(Row(name, f"S_{n + 1}", "mm²", (*(s.signed[n] for s in sections), "")) for n, name in enumerate(names)),
            Row("Balance", "", "mm², mm³", (*(each.surplus for each in sections), surplus)),
            Row("Balance over finished", "", "%", tuple(100 * share for share in self.shares.values()), 2),
        )
        title = f"{self.name.capitalize()}: areas of half a tooth, volume of a whole one"
        return Table(title, rows, (*map(str.capitalize, PLACES), "Volume"))


@dataclass(frozen=True)
class Forging:
    design: BevelDesign
    gears: tuple[GearForging, GearForging]

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The answer, and then the warnings; one that is urgent comes first."""
        short = [finding for gear in self.gears for finding in gear.balance_findings()]
        least = " and ".join(f"{100 * min(gear.shares.values()):.1f} %" for gear in self.gears)
        filled = f"Both preforms fill their dies in every section, with at least {least} to spare"
        drafts = [
            finding
            for gear in self.gears
            for draft, what in zip(
                gear.drafts, (f"the finished {gear.name}", f"the {gear.name}'s preform"), strict=True
            )
            for finding in draft.findings(what)
        ]
        answer = (
            Finding("caution", f"{filled}, but there is negative draft.") if drafts else Finding("good", f"{filled}.")
        )
        return by_urgency([*(short or [answer]), *drafts])

    @property
    def verdict(self) -> Finding:
        return self.findings[0]

    def automatic_values(self) -> dict[str, float]:
        values = dict(
            zip(("step", "upper_cap"), search_settings(self.design.allowance, self.gears[0].module), strict=True)
        )
        for gear in self.gears:
            own = *gear.preform.depths, *gear.preform.allowances
            values |= {f"{gear.name}.{key}": value for key, value in zip(_PARAMETERS, own, strict=True)}
        return {f"allowance.{key}": value for key, value in values.items()}

    def summary(self) -> dict[str, Any]:
        assumed = [f"Least surplus of {100 * self.design.allowance.surplus:g} % assumed."]
        words = in_words(self.design, self.findings, assumed, MODEL_NOTE)
        return words | {gear.name: gear.summary() for gear in self.gears}

    def tables(self) -> tuple[Table, ...]:
        both = [gear.summary() for gear in self.gears]
        rows = [
            Row(item.label, getattr(item, "symbol", ""), "mm", tuple(own[key] for own in both))
            for key, item in _PARAMETERS.items()
        ]
        for key, label in (("draft", "Least draft, finished"), ("preform_draft", "Least draft, preform")):
            rows.append(Row(label, "", "°", tuple(own[key] for own in both), 2))
        return Table("Preforms", tuple(rows)), *(gear.table() for gear in self.gears)


def forge(design: BevelDesign) -> Forging:
    """Raises DesignError if a preform cannot exist, or the search finds none that fills its die."""
    geometry = describe_pair(design).geometry
    return Forging(design, (GearForging.of(design, geometry, 0), GearForging.of(design, geometry, 1)))
