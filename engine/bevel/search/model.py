"""The contact model in which searches and maps score their cases."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.bevel.elastic.analysis import refuse_beyond_model
from engine.bevel.elastic.scores import score_elastic
from engine.bevel.elastic.teeth import ElasticTooth, elastic_teeth
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.hertz.scores import Scores, score_cases
from engine.progress import Progress, silent


@dataclass(frozen=True)
class ContactModel:
    pair: BevelPair
    is_elastic: bool = False
    teeth: tuple[ElasticTooth, ...] = ()
    """The compliance with the design's own crowning, which serves for all others."""

    @classmethod
    def of(cls, pair: BevelPair, progress: Progress = silent) -> "ContactModel":
        """The one that the design names. Raises DesignError."""
        if pair.design.load.model == "hertz":
            return cls(pair)
        refuse_beyond_model(pair)
        return cls(pair, True, elastic_teeth(pair, progress) if pair.design.elastic.structure else ())

    def score(self, cases: Cases, tick: Callable[[int], None] = lambda _: None) -> Scores:
        """`tick` is told the size of each finished batch."""
        if self.is_elastic:
            return score_elastic(self.pair, self.teeth, cases, tick)
        return score_cases(self.pair, cases, tick)

    @property
    def limits_hertz_length(self) -> bool:
        """In format 1 on a grid of cells, `optimize.max_width` means the length of the Hertz model's pattern."""
        design = self.pair.design
        return self.is_elastic and design.format < 2 and design.elastic.grid != "strips"
