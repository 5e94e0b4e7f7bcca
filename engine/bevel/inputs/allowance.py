"""The inputs of the forging allowance."""

from typing import Annotated

from engine.inputs.fields import Choice, Number, Section


def _length(label: str, text: str, symbol: str, low: float, high: float, automatic: str = "by rule") -> Number:
    return Number(label, text, symbol, "mm", low, high, automatic=automatic)


class PreformInputs(Section):
    """Depths count from the finished tip, at the pattern's center. An allowance is on each flank, along its arc."""

    tip_drop: Annotated[
        float | None, _length("Tip lowered by", "Left out, a tenth of the outer module.", "h_1", 0, 50)
    ] = None
    upper_depth: Annotated[
        float | None,
        _length("Upper depth", "Below the finished tip. Left out, a third of the lower.", "h_2", 0.001, 200),
    ] = None
    lower_depth: Annotated[
        float | None,
        _length("Lower depth", "Left out, a quarter module above the end of the involute.", "h_3", 0.001, 200),
    ] = None
    tip_allowance: Annotated[
        float | None, _length("Allowance at the tip", "On each flank; usually negative.", "dh_1", -20, 20)
    ] = None
    upper_allowance: Annotated[
        float | None, _length("Upper allowance", "On each flank, at the upper depth.", "dh_2", -20, 20, "searched")
    ] = None
    lower_allowance: Annotated[
        float | None, _length("Lower allowance", "On each flank, at the lower depth.", "dh_3", -20, 20, "searched")
    ] = None


class AllowanceInputs(Section):
    surplus: Annotated[
        float,
        Number("Least surplus", "Of metal, as a share of the finished tooth. The default is assumed.", "k", "", 0, 0.5),
    ] = 0.01
    balance: Annotated[
        str,
        Choice(
            "Search until",
            "Where the surplus must be reached. The thesis asks for the middle section only.",
            lambda: {"everywhere": "Filled everywhere", "middle": "Filled in the middle"},
        ),
    ] = "everywhere"
    step: Annotated[
        float | None, _length("Step", "Of the search. Left out, 0.1 mm; less under module 5.", "Δdh", 0.001, 5)
    ] = None
    upper_cap: Annotated[
        float | None,
        _length(
            "Cap on the upper",
            "Beyond it the lower allowance rises. Left out, 0.5 mm; less under module 5.",
            "dh_2",
            0,
            20,
        ),
    ] = None
    pinion: PreformInputs = PreformInputs()
    wheel: PreformInputs = PreformInputs()
