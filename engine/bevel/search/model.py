"""The contact model in which searches and maps score their cases."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.bevel.elastic.analysis import refuse_beyond_model
from engine.bevel.elastic.scores import score_elastic
from engine.bevel.elastic.teeth import ElasticTooth, near_teeth
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.hertz.scores import Scores, score_cases
from engine.progress import Progress, silent


@dataclass(frozen=True)
class ContactModel:
    pair: BevelPair
    is_elastic: bool = False
    teeth: tuple[ElasticTooth, ...] = ()
    """A near compliance, which serves for all crownings."""

    @classmethod
    def of(cls, pair: BevelPair, progress: Progress = silent) -> "ContactModel":
        """The one that the design names. Raises DesignError."""
        if pair.design.load.model == "hertz":
            return cls(pair)
        refuse_beyond_model(pair)
        return cls(pair, True, near_teeth(pair, progress) if pair.design.elastic.structure else ())

    def score(self, cases: Cases, tick: Callable[[int], None] = lambda _: None) -> Scores:
        """`tick` is told the size of each finished batch."""
        if self.is_elastic:
            return score_elastic(self.pair, self.teeth, cases, tick)
        return score_cases(self.pair, cases, tick)
