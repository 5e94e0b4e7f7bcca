"""Novikov or involute: the answer of the elastic model, in words for a reader who is no gear specialist."""

from dataclasses import dataclass
from typing import Any

from engine.novikov.capacity.best_teeth import BestTeeth, Teeth
from engine.novikov.capacity.computed import ALLOWABLE_DOUBT

ABOUT_EQUAL = 0.15
"""In mass. The bending capacity is only good to about this much, so a smaller difference decides nothing."""
_SMALL_PINION = 10
NO_INVOLUTE = (
    "No involute pair can be made with so few teeth, so there is nothing to compare with. "
    "Split a high ratio into two stages, or give the pinion more teeth."
)
UNSOLVED = (
    "The contact of these Novikov teeth could not be computed, so there is no answer: a formula alone gives none."
)


@dataclass(frozen=True)
class Answer:
    """A gain is the Novikov pair's limiting capacity over the involute's. For one torque, its mass is 1 over that."""

    teeth: Teeth
    gains: tuple[float, float] | None
    """Likely and best, with equal teeth. None if no involute pair has those."""
    best_teeth: BestTeeth | None = None
    doubted_gains: tuple[float, float] | None = None
    """The likely gain at each end of `ALLOWABLE_DOUBT`."""
    typed_ratio: float | None = None

    @property
    def best_teeth_gains(self) -> tuple[float, float] | None:
        found = self.best_teeth
        return (found.likely / found.involute, found.best / found.involute) if found else None

    @property
    def sentence(self) -> str:
        clauses = []
        if self.gains:
            clauses.append(f"with equal teeth ({_teeth(self.teeth)}), a Novikov set is {mass_range(*self.gains, True)}")
        if gains := self.best_teeth_gains:
            subject = "it" if clauses else "a Novikov set"
            clauses.append(f"with the best teeth for each, {subject} is {mass_range(*gains, not clauses)}")
        return f"For the same torque and {'; '.join(clauses)}." if clauses else NO_INVOLUTE

    @property
    def on_allowable(self) -> str:
        if not self.doubted_gains:
            return ""
        (low, high), (least, most) = ALLOWABLE_DOUBT, self.doubted_gains
        return (
            f"Both gearings are assumed to bear the same pressure. If Novikov teeth bear {low:g} to {high:g} times "
            f"that, the likely case with equal teeth runs from {mass_change(least)} to {mass_change(most)}."
        )

    @property
    def on_teeth(self) -> str:
        if self.typed_ratio is None:
            return ""
        return (
            f"The teeth {_teeth(self.teeth)} were chosen for the ratio {self.typed_ratio:g}, with the smaller gear as "
            "near to 18 teeth as it allows. Other teeth of that ratio give other sizes, and another answer at equal "
            "teeth."
        )

    @property
    def on_best_teeth(self) -> str:
        if not (found := self.best_teeth):
            return ""
        novikov, fewest = _teeth(found.novikov_teeth), min(*found.novikov_teeth, *found.best_case_teeth)
        novikov += f" (at best {_teeth(found.best_case_teeth)})" * (found.best_case_teeth != found.novikov_teeth)
        shaft = f" Check that a shaft fits a gear of {fewest} teeth." * (fewest < _SMALL_PINION)
        return (
            f"The best teeth are {novikov} for Novikov gears, and {_teeth(found.involute_teeth)} for involute.{shaft}"
        )

    def summary(self) -> dict[str, Any]:
        found = self.best_teeth
        return {
            "gains": self.gains and list(self.gains),
            "gains_by_allowable": self.doubted_gains and list(self.doubted_gains),
            "best_teeth": found
            and {
                "novikov": list(found.novikov_teeth),
                "novikov_at_best": list(found.best_case_teeth),
                "involute": list(found.involute_teeth),
                "gains": list(self.best_teeth_gains or ()),
            },
            "notes": [text for text in (self.on_teeth, self.on_allowable, self.on_best_teeth) if text],
        }


def mass_change(gain: float) -> str:
    """To 5 %, since the method is no finer."""
    if 1 / gain >= 1.95:
        return f"{float(f'{1 / gain:.2g}'):g} times as heavy"
    percent = 5 * round(20 * (1 / gain - 1))
    return f"{abs(percent)} % {'heavier' if percent > 0 else 'lighter'}" if percent else "equally heavy"


def mass_range(likely_gain: float, best_gain: float, names_involute: bool = False) -> str:
    likely, best = mass_change(likely_gain), mass_change(best_gain)
    at_best = f", at best {best}" * (best != likely)
    if abs(1 / likely_gain - 1) < ABOUT_EQUAL or likely_gain <= 1 <= best_gain:
        return f"about the same size{' as an involute set' * names_involute} (likely {likely}{at_best})"
    against = f" {'as' if likely.endswith('as heavy') else 'than'} an involute set"
    return f"likely {likely}{against * names_involute}{at_best}"


def _teeth(teeth: Teeth) -> str:
    return f"{teeth[0]}/{teeth[1]}"
