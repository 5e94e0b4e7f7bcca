"""One pair of either gearing with its capacity, and the checks of a design."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from engine.arrays import Array, Mask, Real
from engine.inputs.errors import refusal
from engine.novikov.capacity import involute
from engine.novikov.capacity.bending import bending_capacities, form_factors
from engine.novikov.capacity.contact import ContactModels
from engine.novikov.capacity.design import FEWEST_TEETH, HELIX_RANGE, MODELS, MOST_TEETH, Gears, NovikovDesign
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.capacity.specific_capacity import AllowableStresses, Capacity, volume_factor

STRONGEST_HELIX = math.atan(math.sqrt(0.5))
"""Where sin β·cos²β, and with it the bending capacity, is greatest."""
_USUAL_PINION = 18


@dataclass(frozen=True)
class NovikovPairs:
    """One pair, or arrays of them. Only `elastic` depends on the stresses."""

    contact: ContactModels
    form_factors: Array
    elastic: Real = None
    """t_H in the elastic model, once it has been solved for some stresses."""

    @classmethod
    def of(cls, mesh: GearMesh, helix: float) -> "NovikovPairs":
        return cls(ContactModels.of(mesh, helix), form_factors(mesh))

    @property
    def mesh(self) -> GearMesh:
        return self.contact.mesh

    @property
    def helix(self) -> float:
        return self.contact.helix

    @property
    def teeth(self) -> tuple[int, int]:
        """The tooth numbers, for a single pair."""
        return int(self.mesh.teeth[0]), int(self.mesh.teeth[1])

    @property
    def models(self) -> list[str]:
        """Those in which its contact capacity is known."""
        return [*MODELS, *["elastic"] * (self.elastic is not None)]

    def faults(self) -> dict[str, Mask]:
        """Where there is no capacity, by cause."""
        stubby = np.isnan(self.form_factors[0] + self.form_factors[1])
        return self.mesh.faults() | {"the teeth are too stubby for the bending model": stubby}

    def with_helix(self, helix: float) -> "NovikovPairs":
        return NovikovPairs(ContactModels.of(self.mesh, helix), self.form_factors)

    def capacity(self, model: str, stresses: AllowableStresses) -> Capacity:
        root = bending_capacities(self.mesh, self.form_factors, self.helix, stresses.bending)
        return Capacity(
            self.elastic if model == "elastic" else self.contact.capacity(model, stresses), root, self.form_factors
        )

    def limiting_capacities(self, stresses: AllowableStresses) -> dict[str, float]:
        """t in MPa by contact model, for a single pair."""
        return {model: float(self.capacity(model, stresses).limiting) for model in self.models}

    def balanced_helix(self, stresses: AllowableStresses) -> float:
        """Where the paper's t_H equals t_F (eq. 72), up to the strongest helix. Their ratio goes as sin⁴β·cos²β."""

        def shape(helix: float) -> float:
            return math.sin(helix) ** 4 * math.cos(helix) ** 2

        capacity = self.capacity("paper", stresses)
        wanted = float(shape(self.helix) * capacity.contact / capacity.bending)
        if wanted >= shape(STRONGEST_HELIX):
            return STRONGEST_HELIX
        return float(scipy.optimize.brentq(lambda helix: shape(helix) - wanted, 0.0, STRONGEST_HELIX))


def novikov_contact_volume_factor(ratio: float) -> float:
    """ν_H of a Novikov pair: the paper's structure factor in contact."""
    return float(volume_factor(ratio) * ((1 + ratio) / ratio) ** 2)


@dataclass(frozen=True)
class InvolutePair:
    teeth: tuple[int, int]
    helix: involute.Helix
    shifts: tuple[float, float]
    rating: involute.Rating
    mounting: involute.WorkingGeometry
    capacity: Capacity

    def flanks(self, points: int = 40) -> list[Array]:
        """In normal modules."""
        sizes = zip(self.teeth, self.shifts, self.rating.tip_radii, strict=True)
        return [involute.flank(count, shift, float(tip), self.helix, points) for count, shift, tip in sizes]


def involute_pair(
    teeth: tuple[int, int],
    helix_angle: float,
    stresses: AllowableStresses,
    shifts: tuple[float, float] | None,
    section: str,
) -> InvolutePair | None:
    """None if no shifts are admissible. Typed shifts that are not raise DesignError, which names the `section`."""
    helix = involute.Helix(math.radians(helix_angle))
    if (chosen := shifts or involute.best_shifts(teeth, helix, stresses)) is None:
        return None
    rating, mounting = involute.rate_pairs(teeth, chosen, helix)
    if faults := [fault for fault, slack in rating.slack.items() if not slack >= 0]:
        cause = "the teeth are too thin to mesh" if np.isnan(rating.overlap) else " and ".join(faults)
        raise refusal(
            f"With these shifts {cause}. Leave them out for the best ones.", f"{section}.profile_shifts", value=chosen
        )
    return InvolutePair(teeth, helix, chosen, rating, mounting, rating.capacity(*teeth, stresses))


def tooth_numbers(gears: Gears) -> tuple[int, int]:
    if gears.teeth and gears.ratio is None:
        return gears.teeth
    if gears.teeth or gears.ratio is None:
        text = f"Give exactly one of the teeth (each from {FEWEST_TEETH} to {MOST_TEETH}) and the ratio (0.04 to 25)."
        raise refusal(text, "gears.teeth", "gears.ratio")
    step_up = gears.ratio < 1
    ratio = 1 / gears.ratio if step_up else gears.ratio
    pairs = [(z, round(z * ratio)) for z in range(FEWEST_TEETH, MOST_TEETH + 1) if round(z * ratio) <= MOST_TEETH]
    small, large = min(pairs, key=lambda z: (max(abs(z[1] / z[0] / ratio - 1), 0.01), abs(z[0] - _USUAL_PINION)))
    return (large, small) if step_up else (small, large)


def design_stresses(design: NovikovDesign) -> AllowableStresses:
    strength = design.strength
    return AllowableStresses.of(strength.steel, strength.allowable_contact, strength.allowable_bending)


def involute_helix(design: NovikovDesign) -> float:
    """In degrees."""
    own = design.involute.helix_angle
    return design.gears.helix_angle if own is None else checked_helix(own, "involute", spur=True)


def checked_helix(angle: float, section: str, *, spur: bool) -> float:
    if angle < HELIX_RANGE[0] and not (spur and angle == 0):
        text = (
            f"The helix angle must be {'0 for spur teeth, or ' * spur}from {HELIX_RANGE[0]:g}° to {HELIX_RANGE[1]:g}°."
        )
        raise refusal(text, f"{section}.helix_angle", value=angle)
    return angle


def checked_pair(
    design: NovikovDesign, teeth: tuple[int, int], helix_angle: float, section: str = "gears"
) -> NovikovPairs:
    """Raises DesignError if the design's rack makes no working pair with these teeth."""
    with np.errstate(all="ignore"):
        pair = NovikovPairs.of(GearMesh.of(ElementaryRack.of(design.rack), *teeth), math.radians(helix_angle))
        faults = [fault for fault, where in pair.faults().items() if where]
    if faults:
        changed = [f"rack.{key}" for key, value in design.rack if value != type(design.rack).model_fields[key].default]
        raise refusal(f"With this rack and {teeth[0]}/{teeth[1]} teeth, {faults[0]}.", *changed, f"{section}.teeth")
    return pair
